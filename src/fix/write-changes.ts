import { lstatSync, mkdirSync, renameSync, rmdirSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { readFromDisk } from '../repo/local/disk.js';
import { replaceFile, replaceSymlink } from '../repo/local/replace-file.js';
import type { FileChange } from '../repo/repository.js';
import { SYMLINK_MODE } from '../repo/tree.js';
import { ancestorsOf } from '../util/paths.js';
import { messageOf } from '../util/usage-error.js';

export interface WriteFailure {
  readonly path: string;
  readonly reason: string;
}

/** Writes a plan's changes into a checkout. Each file is replaced in one step, and one that fails stops no other. */
export function writeChanges(root: string, changes: readonly FileChange[]): WriteFailure[] {
  return changes.flatMap((change) => {
    try {
      writeChange(root, change);
      return [];
    } catch (error) {
      return [{ path: change.path, reason: messageOf(error) }];
    }
  });
}

function writeChange(root: string, { status, path, before, after }: FileChange): void {
  const file = join(root, path);
  const stat = (name: string): Stats | undefined => lstatSync(join(root, name), { throwIfNoEntry: false });
  const ways = [path, before?.path ?? path].flatMap((name) => [name, ...ancestorsOf(name).slice(0, -1)]);
  const isLink = after?.mode === SYMLINK_MODE;
  if (ways.some((name) => stat(name)?.isSymbolicLink() && !(isLink && name === path)))
    throw new Error('it lies behind a symlink');
  if (status !== 'modified' && stat(path)) throw new Error('a file of that name is in the way');
  const old = before && stat(before.path);
  if (before && !old) throw new Error('it is not in the checkout, which may be a sparse one');
  if (before?.bytes && Buffer.compare(before.bytes, readFromDisk(root, before) ?? Buffer.of()) !== 0) {
    throw new Error('it changed while the fixes were planned');
  }
  mkdirSync(dirname(file), { recursive: true });
  if (before && status === 'renamed') {
    renameSync(join(root, before.path), file);
    removeEmptyFolders(root, before.path);
  }
  if (!after?.bytes || after.sha === before?.sha) return;
  if (isLink) replaceSymlink(file, after.bytes);
  else replaceFile(file, after.bytes, old?.mode);
}

function removeEmptyFolders(root: string, path: string): void {
  try {
    for (const folder of ancestorsOf(path).slice(0, -1)) rmdirSync(join(root, folder));
  } catch {
    // The first folder that still holds something ends the climb.
  }
}
