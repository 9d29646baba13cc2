import { isDefined } from '../../util/collections.js';
import { compareText, isWithin } from '../../util/paths.js';
import { SUBMODULE_MODE, SYMLINK_MODE, type TreeEntry } from '../tree.js';
import { entryOnDisk } from './disk.js';
import type { Git } from './git.js';

/** What is staged. */
export async function listIndex(git: Git): Promise<TreeEntry[]> {
  return (await listFiles(git, [])).staged;
}

/** Tracked files as they are on disk, and new ones that are not ignored. Clean files keep the index's SHA. */
export async function listWorkingTree(git: Git): Promise<TreeEntry[]> {
  const { staged, listed } = await listFiles(git, ['--modified', '--others', '--exclude-standard']);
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

/** In a merge conflict, the last side listed stands for the file. */
async function listFiles(git: Git, flags: readonly string[]): Promise<{ staged: TreeEntry[]; listed: string[] }> {
  const entries = new Map<string, TreeEntry>();
  const listed: string[] = [];
  // Each record starts with a tag: `?` for a new file, `C` for one that differs from the index.
  for (const record of await git.records(['ls-files', '-t', '--stage', ...flags, '-z'])) {
    const path = record.slice(record[0] === '?' ? 2 : record.indexOf('\t') + 1);
    if (record[0] === '?' || record[0] === 'C') listed.push(path);
    else entries.set(path, { path, mode: record.slice(2, 8), sha: record.slice(9, record.indexOf(' ', 9)) });
  }
  return { staged: [...entries.values()], listed };
}
