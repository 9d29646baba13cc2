import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../util/usage-error.js';

/** A folder of the repository that holds a path: the current one, unless the path lies elsewhere. */
export function directoryFor(path: string): string {
  return below(process.cwd(), path) === undefined ? existingStart(resolve(path)).folder : '.';
}

/** A path as typed, from the repository's root. It need not exist. */
export function repositoryPath(root: string, path: string): string {
  const inside = below(root, path);
  if (inside === undefined) throw new UsageError(`${path} is outside the repository at ${root}.`);
  return inside;
}

function below(root: string, path: string): string | undefined {
  const { folder, rest } = existingStart(resolve(path));
  const way = relative(realpathSync(root), join(realpathSync(folder), rest));
  return way.split(sep)[0] === '..' || isAbsolute(way) ? undefined : way.replaceAll(sep, '/');
}

function existingStart(path: string): { folder: string; rest: string } {
  if (existsSync(`${path}${sep}`) || dirname(path) === path) return { folder: path, rest: '' };
  const { folder, rest } = existingStart(dirname(path));
  return { folder, rest: join(rest, basename(path)) };
}
