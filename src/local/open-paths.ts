import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { type LocalRepository, openLocalRepository } from '../repo/local/local-repository.js';
import { UsageError } from '../util/usage-error.js';

const PROJECT_FILES = ['.github', 'package.json', 'pyproject.toml', 'Cargo.toml', 'go.mod'];

/** The repository that holds some files or folders, as they were typed. */
export async function openRepositoryOf(paths: readonly string[]): Promise<LocalRepository> {
  const folders = paths.map((path) => existingFolder(resolve(path)));
  const repository = await openLocalRepository(folders[0] ?? '.');
  if (repository.kind !== 'folder') return repository;
  const shared = upFrom(folders[0] ?? process.cwd()).find((above) =>
    folders.every((one) => below(above, one) !== undefined),
  );
  const root = projectAround(shared ?? process.cwd());
  const wider = root === folders[0] ? repository : await openLocalRepository(root);
  // A folder that git ignores stays a plain one.
  return wider.kind === 'folder' ? wider : repository;
}

/** With no git to tell where a project starts, its own files do. The search ends at the current folder. */
function projectAround(folder: string): string {
  const current = process.cwd();
  const way = upFrom(folder).filter((above) => below(current, above) !== undefined);
  const isProject = (above: string): boolean =>
    PROJECT_FILES.some((name) => existsSync(join(above, name))) ||
    (above === current && readdirSync(above).some((name) => /^readme\b/i.test(name)));
  return way.find(isProject) ?? folder;
}

function existingFolder(path: string): string {
  return upFrom(path).find((above) => existsSync(`${above}${sep}`)) ?? path;
}

function upFrom(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...upFrom(dirname(path))];
}

/** A path as typed, from the repository's root. It need not exist. */
export function repositoryPath(root: string, path: string): string {
  const inside = below(root, path);
  if (inside === undefined) throw new UsageError(`${path} is outside the repository at ${root}.`);
  return inside;
}

/** A folder of the repository that holds a path: the current one, unless the path lies elsewhere or in a clone below. */
export function directoryFor(path: string): string {
  const folder = existingFolder(resolve(path));
  if (below(process.cwd(), path) === undefined) return folder;
  return upFrom(folder).find((above) => below(process.cwd(), above) && existsSync(join(above, '.git'))) ?? '.';
}

function below(root: string, path: string): string | undefined {
  const folder = existingFolder(resolve(path));
  const way = relative(realpathSync(root), join(realpathSync(folder), relative(folder, resolve(path))));
  return way.split(sep)[0] === '..' || isAbsolute(way) ? undefined : way.replaceAll(sep, '/');
}
