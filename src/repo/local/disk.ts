import {
  closeSync,
  type Dirent,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
} from 'node:fs';
import { join } from 'node:path';
import { once } from '../../util/collections.js';
import { readableText } from '../../util/text.js';
import { matchGitIgnored } from '../git-ignore.js';
import { MAX_BLOB_BYTES } from '../repository.js';
import { blobSha, EXECUTABLE_MODE, FILE_MODE, SUBMODULE_MODE, SYMLINK_MODE, type TreeEntry } from '../tree.js';

/** A file's bytes or a symlink's target; `undefined` when it is unreadable or too large. */
export function readFromDisk(root: string, { path, mode }: Pick<TreeEntry, 'path' | 'mode'>): Uint8Array | undefined {
  let descriptor: number | undefined;
  try {
    if (mode === SYMLINK_MODE) return readlinkSync(join(root, path), 'buffer');
    descriptor = openSync(join(root, path), 'r');
    const { size } = fstatSync(descriptor);
    if (size > MAX_BLOB_BYTES) return undefined;
    const bytes = Buffer.allocUnsafe(size);
    return readSync(descriptor, bytes, 0, size, 0) === size ? bytes : readFileSync(descriptor);
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The entry that git would make for what is on disk. A folder here is a repository of its own. */
export function entryOnDisk(root: string, path: string): TreeEntry | undefined {
  const mode = modeOnDisk(join(root, path));
  if (!mode) return undefined;
  // Most files are never compared or parsed, so they are hashed only when asked.
  const sha = once(() => blobSha(readFromDisk(root, { path, mode }) ?? Buffer.from(`unreadable ${path}`)));
  return {
    path,
    mode,
    get sha() {
      return sha();
    },
  };
}

/** The paths in a folder that is no git repository, less those that its `.gitignore` files name. */
export function listFolder(root: string): string[] {
  const paths: string[] = [];
  const visit = (folder: string, inherited: ReadonlyMap<string, string>): void => {
    const prefix = folder === '' ? '' : `${folder}/`;
    const items = readFolder(join(root, folder));
    const hasOwn = items.some((item) => item.name === '.gitignore' && item.isFile());
    const own = hasOwn ? readFromDisk(root, { path: `${prefix}.gitignore`, mode: FILE_MODE }) : undefined;
    const ignoreFiles = own ? new Map([...inherited, [folder, readableText(own) ?? '']]) : inherited;
    const isIgnored = matchGitIgnored(ignoreFiles);
    for (const item of items) {
      const path = prefix + item.name;
      if (item.name === '.git' || isIgnored(item.isDirectory() ? `${path}/` : path)) continue;
      if (!item.isDirectory()) paths.push(path);
      else if (item.name !== 'node_modules') visit(path, ignoreFiles);
    }
  };
  visit('', new Map());
  return paths.sort();
}

function readFolder(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch {
    return [];
  }
}

function modeOnDisk(file: string): string | undefined {
  try {
    const stats = lstatSync(file);
    if (stats.isSymbolicLink()) return SYMLINK_MODE;
    if (stats.isDirectory()) return existsSync(join(file, '.git')) ? SUBMODULE_MODE : undefined;
    if (!stats.isFile()) return undefined;
    return stats.mode & 0o100 ? EXECUTABLE_MODE : FILE_MODE;
  } catch {
    return undefined;
  }
}
