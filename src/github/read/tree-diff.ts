import { differingEntries } from '../../repo/changes.js';
import type { TreeEntry } from '../../repo/tree.js';
import type { RepositoryApi } from './api.js';
import { type FolderReader, fetchListing, isFolder } from './folders.js';

/** The files that differ between two commits, as each has them. A modified file is in both lists. */
export interface TreeDiff {
  readonly before: TreeEntry[];
  readonly after: TreeEntry[];
}

/**
 * Goes down only into folders whose hashes differ, so many commits can share one query for each level.
 * `null` when more than `maxFolders` differ.
 */
export async function diffTrees(
  readFolder: FolderReader,
  base: string | undefined,
  head: string,
  maxFolders: number,
): Promise<TreeDiff | null> {
  const diff: TreeDiff = { before: [], after: [] };
  let level: Pair[] = [{ prefix: '', before: base, after: head }];
  for (let count = 1; level.length > 0; count += level.length) {
    if (count > maxFolders) return null;
    level = (await Promise.all(level.map((pair) => diffFolder(readFolder, pair, diff)))).flat();
  }
  return diff;
}

/** Takes two requests however much differs. `null` when a tree is too large to be listed at once. */
export async function diffListings(
  api: RepositoryApi,
  base: string | undefined,
  head: string,
): Promise<TreeDiff | null> {
  const [before, after] = await Promise.all([
    base ? fetchListing(api, base, 'true') : { tree: [], truncated: false },
    fetchListing(api, head, 'true'),
  ]);
  if (before.truncated || after.truncated) return null;
  const files = (own: readonly TreeEntry[], other: readonly TreeEntry[]): TreeEntry[] =>
    differing(own, other).filter((entry) => !isFolder(entry));
  return { before: files(before.tree, after.tree), after: files(after.tree, before.tree) };
}

function differing(own: readonly TreeEntry[], other: readonly TreeEntry[]): TreeEntry[] {
  return differingEntries(own, new Map(other.map((entry) => [entry.path, entry])));
}

interface Pair {
  readonly prefix: string;
  before?: string;
  after?: string;
}

async function diffFolder(readFolder: FolderReader, pair: Pair, diff: TreeDiff): Promise<Pair[]> {
  const [before = [], after = []] = await Promise.all(
    [pair.before, pair.after].map((sha) => (sha ? readFolder(sha) : [])),
  );
  const below = new Map<string, Pair>();
  const collect = (side: 'before' | 'after', own: readonly TreeEntry[], other: readonly TreeEntry[]): void => {
    for (const entry of differing(own, other)) {
      const path = pair.prefix + entry.path;
      if (isFolder(entry)) below.set(path, { prefix: `${path}/`, ...below.get(path), [side]: entry.sha });
      else diff[side].push({ ...entry, path });
    }
  };
  collect('before', before, after);
  collect('after', after, before);
  return [...below.values()];
}
