import pLimit from 'p-limit';
import { Tree, type TreeEntry } from '../../repo/tree.js';
import { getOrCreate } from '../../util/collections.js';
import { compareText } from '../../util/paths.js';
import { unlessStatus } from '../errors.js';
import type { RepositoryApi } from './api.js';
import { createFolderReader } from './folders.js';
import type { Stored } from './stored.js';
import { diffTrees } from './tree-diff.js';
import { walkTree } from './tree-walk.js';

type Row = [path: string, mode: string, sha: string, size: number | null];

interface Anchor {
  readonly commit: string;
  readonly rows: readonly Row[];
}

/** A larger tree is kept once, as the anchor, and other commits are read as their difference from it. */
const MAX_LISTED_FILES = 20_000;
const MAX_FOLDERS_FROM_ANCHOR = 300;

export function createTreeReader(api: RepositoryApi, stored: Stored): (commit: string) => Promise<Tree> {
  const readFolder = createFolderReader(api);
  const trees = new Map<string, Promise<Tree>>();
  // One at a time, so that the second tree of a change finds the first as its anchor.
  const inTurn = pLimit(1);
  let anchor: { commit: string; entries: readonly TreeEntry[] } | undefined;

  async function fromAnchor(commit: string): Promise<readonly TreeEntry[] | undefined> {
    const kept = anchor ? undefined : await stored.get<Anchor>('tree-anchor');
    if (kept) anchor = { commit: kept.commit, entries: kept.rows.map(entryOfRow) };
    if (!anchor || anchor.commit === commit) return anchor?.entries;
    const from = anchor.commit;
    // A forced push may have taken the anchor's commit away.
    const diff = await stored.forever(`tree-diff:${from}:${commit}`, () =>
      unlessStatus([404, 422], diffTrees(readFolder, from, commit, MAX_FOLDERS_FROM_ANCHOR)),
    );
    if (!diff) return undefined;
    const replaced = new Set(diff.before.map(({ path }) => path));
    return inOrder(anchor.entries.filter(({ path }) => !replaced.has(path)).concat(diff.after));
  }

  async function fetchWhole(commit: string): Promise<readonly TreeEntry[]> {
    const entries = inOrder(await walkTree(api, readFolder, commit));
    const rows = entries.map(({ path, mode, sha, size }): Row => [path, mode, sha, size ?? null]);
    if (entries.length <= MAX_LISTED_FILES) await stored.set(`tree:${commit}`, rows);
    else {
      anchor = { commit, entries };
      await stored.set('tree-anchor', { commit, rows });
    }
    return entries;
  }

  async function read(commit: string): Promise<Tree> {
    const listed = (await stored.get<Row[]>(`tree:${commit}`))?.map(entryOfRow);
    return new Tree(listed ?? (await inTurn(async () => (await fromAnchor(commit)) ?? fetchWhole(commit))), commit);
  }

  return (commit) => getOrCreate(trees, commit, () => read(commit));
}

function entryOfRow([path, mode, sha, size]: Row): TreeEntry {
  return { path, mode, sha, size: size ?? undefined };
}

function inOrder(entries: TreeEntry[]): TreeEntry[] {
  return entries.sort((left, right) => compareText(left.path, right.path));
}
