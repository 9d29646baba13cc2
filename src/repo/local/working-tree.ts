import { isDefined } from '../collections.js';
import { compareText, isWithin } from '../paths.js';
import { SUBMODULE_MODE, SYMLINK_MODE, type TreeEntry } from '../tree.js';
import { entryOnDisk } from './disk.js';
import type { Git } from './git.js';

/** What is staged. In a merge conflict, the last side listed stands for the file. */
export async function listIndex(git: Git): Promise<TreeEntry[]> {
  const entries = new Map<string, TreeEntry>();
  for (const record of await git.records(['ls-files', '--stage', '-z'])) {
    const path = record.slice(record.indexOf('\t') + 1);
    entries.set(path, { path, mode: record.slice(0, 6), sha: record.slice(7, record.indexOf(' ', 7)) });
  }
  return [...entries.values()];
}

/** Tracked files as they are on disk, and new ones that are not ignored. Clean files keep the index's SHA. */
export async function listWorkingTree(git: Git): Promise<TreeEntry[]> {
  const [staged, listed] = await Promise.all([
    listIndex(git),
    git.records(['ls-files', '--modified', '--others', '--exclude-standard', '-z']),
  ]);
  if (listed.length === 0) return staged;
  const dirty = new Set(listed.map((path) => path.replace(/\/$/, '')));
  for (const entry of staged) if (entry.mode === SUBMODULE_MODE) dirty.delete(entry.path);
  const onDisk = [...dirty].map((path) => entryOnDisk(git.directory, path)).filter(isDefined);
  // A tracked folder that was replaced by a symlink must not be read through it.
  const newLinks = onDisk.filter((entry) => entry.mode === SYMLINK_MODE);
  return [...staged.filter((entry) => !dirty.has(entry.path)), ...onDisk]
    .filter((entry) => !newLinks.some((link) => link !== entry && isWithin(entry.path, link.path)))
    .sort((left, right) => compareText(left.path, right.path));
}
