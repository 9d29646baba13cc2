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
  readonly entries: readonly TreeEntry[];
}

/** The store copies a value several times on its way, so an anchor is kept in pieces. */
interface Piece {
  readonly commit: string;
  readonly rows: readonly Row[];
  readonly isLast: boolean;
}

const ROWS_PER_PIECE = 5000;
/** A larger tree is kept once, as the anchor, and other commits are read as their difference from it. */
const MAX_LISTED_FILES = 20_000;
const MAX_ENTRIES_IN_A_LISTING = 100_000;
/** A job's first tree is a recent one, and past this becomes the anchor. Its later ones may be of any age. */
const MAX_FOLDERS_FROM_ANCHOR = { first: 300, later: 3000 };

export function createTreeReader(api: RepositoryApi, stored: Stored): (commit: string) => Promise<Tree> {
  const readFolder = createFolderReader(api);
  const trees = new Map<string, Promise<Tree>>();
  // One at a time, so that the second tree of a change finds the first as its anchor.
  const inTurn = pLimit(1);
  let anchor: Anchor | undefined;

  async function fromAnchor(commit: string, isFirst: boolean): Promise<readonly TreeEntry[] | undefined> {
    anchor ??= await readAnchor(stored);
    if (!anchor || anchor.commit === commit) return anchor?.entries;
    const from = anchor.commit;
    const most = MAX_FOLDERS_FROM_ANCHOR[isFirst ? 'first' : 'later'];
    // A forced push may have taken the anchor's commit away.
    const diff = await stored.forever(`tree-diff:${from}:${commit}:${most}`, () =>
      unlessStatus([404, 422], diffTrees(readFolder, from, commit, most)),
    );
    if (!diff) return undefined;
    const replaced = new Set(diff.before.map(({ path }) => path));
    return inOrder(anchor.entries.filter(({ path }) => !replaced.has(path)).concat(diff.after));
  }

  async function fetchWhole(commit: string, isFirst: boolean): Promise<readonly TreeEntry[]> {
    const entries = inOrder(await walkTree(api, readFolder, commit));
    if (isFirst) await stored.set('too-large-to-list', entries.length > MAX_ENTRIES_IN_A_LISTING);
    if (entries.length <= MAX_LISTED_FILES) await stored.set(`tree:${commit}`, entries.map(rowOf));
    else if (isFirst || !anchor) {
      anchor = { commit, entries };
      await writeAnchor(stored, anchor);
    }
    return entries;
  }

  async function read(commit: string, isFirst: boolean): Promise<Tree> {
    const listed = (await stored.get<Row[]>(`tree:${commit}`))?.map(entryOfRow);
    return new Tree(
      listed ?? (await inTurn(async () => (await fromAnchor(commit, isFirst)) ?? fetchWhole(commit, isFirst))),
      commit,
    );
  }

  return (commit) => getOrCreate(trees, commit, () => read(commit, trees.size === 0));
}

/** Whether the last tree that was read whole had more files than GitHub lists at once. */
export async function isTooLargeToList(stored: Stored): Promise<boolean> {
  return (await stored.get<boolean>('too-large-to-list')) === true;
}

/** Where each listing takes tens of megabytes, they go one at a time. */
export function withListingsInTurn(api: RepositoryApi, stored: Stored): RepositoryApi {
  const inTurn = pLimit(1);
  return {
    ...api,
    async get<Data>(path: string, parameters: { recursive?: string } = {}) {
      const get = (): Promise<Data> => api.get(path, parameters);
      return parameters.recursive && (await isTooLargeToList(stored)) ? inTurn(get) : get();
    },
  };
}

/** `undefined` unless every piece is there, and of one commit. */
async function readAnchor(stored: Stored): Promise<Anchor | undefined> {
  const entries: TreeEntry[] = [];
  for (let commit: string | undefined; ; ) {
    const piece = await stored.get<Piece>(`tree-anchor:${entries.length}`);
    commit ??= piece?.commit;
    if (!piece || piece.commit !== commit) return undefined;
    entries.push(...piece.rows.map(entryOfRow));
    if (piece.isLast) return { commit, entries };
  }
}

async function writeAnchor(stored: Stored, { commit, entries }: Anchor): Promise<void> {
  for (let start = 0; start < entries.length; start += ROWS_PER_PIECE) {
    const end = start + ROWS_PER_PIECE;
    const piece: Piece = { commit, rows: entries.slice(start, end).map(rowOf), isLast: end >= entries.length };
    await stored.set(`tree-anchor:${start}`, piece);
  }
}

function rowOf({ path, mode, sha, size }: TreeEntry): Row {
  return [path, mode, sha, size ?? null];
}

function entryOfRow([path, mode, sha, size]: Row): TreeEntry {
  return { path, mode, sha, size: size ?? undefined };
}

function inOrder(entries: TreeEntry[]): TreeEntry[] {
  return entries.sort((left, right) => compareText(left.path, right.path));
}
