import { LRUCache } from 'lru-cache';
import type { TreeEntry } from '../../repo/tree.js';
import type { RepositoryApi } from './api.js';
import { literal } from './graphql.js';

export const FOLDER_MODE = '040000';

/** The files and folders directly in a tree, or at the root of a commit. Each path is a bare name. */
export type FolderReader = (sha: string) => Promise<readonly TreeEntry[]>;

export interface EntryNode {
  readonly oid: string;
  readonly mode: number;
  readonly size: number;
}

interface FolderNode {
  readonly entries?: readonly (EntryNode & { readonly name: string })[] | null;
  readonly tree?: FolderNode;
}

export interface Listing {
  readonly tree: readonly TreeEntry[];
  readonly truncated: boolean;
}

const FOLDERS_PER_QUERY = 150;
const REMEMBERED_FOLDERS = 3000;
const ENTRIES = 'entries { name oid mode size }';

export function createFolderReader(api: RepositoryApi): FolderReader {
  const recent = new LRUCache<string, Promise<readonly TreeEntry[]>>({
    max: REMEMBERED_FOLDERS,
    memoMethod: (sha) => fetchFolder(api, sha),
  });
  return (sha) => recent.memo(sha);
}

export function isFolder(entry: TreeEntry): boolean {
  return entry.mode === FOLDER_MODE;
}

export function entryOfNode(path: string, { oid, mode, size }: EntryNode): TreeEntry {
  return { path, mode: mode.toString(8).padStart(6, '0'), sha: oid, size };
}

export async function fetchListing(api: RepositoryApi, sha: string, recursive?: 'true'): Promise<Listing> {
  const listing = await api.get<Listing>('/git/trees/{tree_sha}', { tree_sha: sha, recursive });
  return {
    tree: listing.tree.map(({ path, mode, sha, size }) => ({ path, mode, sha, size })),
    truncated: listing.truncated,
  };
}

function fetchFolder(api: RepositoryApi, sha: string): Promise<readonly TreeEntry[]> {
  const fromRest = async (): Promise<readonly TreeEntry[]> => {
    const { tree, truncated } = await fetchListing(api, sha);
    if (truncated) throw new Error('A folder holds more files than GitHub will list.');
    return tree;
  };
  return api.ask<FolderNode, readonly TreeEntry[]>({
    field: `object(oid: ${literal(sha)}) { ... on Tree { ${ENTRIES} } ... on Commit { tree { ${ENTRIES} } } }`,
    share: 1 / FOLDERS_PER_QUERY,
    fromGraphql: (node) => (node?.tree ?? node)?.entries?.map((entry) => entryOfNode(entry.name, entry)) ?? fromRest(),
    fromRest,
  });
}
