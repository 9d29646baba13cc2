import type { BlameRange } from '../../repo/repository.js';
import type { TreeEntry } from '../../repo/tree.js';
import type { RepositoryApi } from './api.js';
import { COMMIT_FIELDS, type CommitNode, commitOfNode } from './commits.js';
import { type EntryNode, entryOfNode, type FolderReader, isFolder } from './folders.js';
import { literal } from './graphql.js';

interface BlameNode {
  readonly blame: {
    readonly ranges: readonly {
      readonly startingLine: number;
      readonly endingLine: number;
      readonly commit: CommitNode;
    }[];
  };
}

const ENTRIES_PER_QUERY = 250;
const BLAMES_PER_QUERY = 8;

/** The file at a path in a commit, or `null` when there is none. */
export async function fetchEntry(
  api: RepositoryApi,
  readFolder: FolderReader,
  commit: string,
  path: string,
): Promise<TreeEntry | null> {
  const fromRest = async (): Promise<TreeEntry | undefined> => {
    let entry: TreeEntry | undefined;
    let folder: string | undefined = commit;
    for (const name of path.split('/')) {
      entry = folder ? (await readFolder(folder)).find((child) => child.path === name) : undefined;
      folder = entry && isFolder(entry) ? entry.sha : undefined;
    }
    return entry && { ...entry, path };
  };
  const entry = await api.ask<{ file: EntryNode | null }, TreeEntry | undefined>({
    field: `object(oid: ${literal(commit)}) { ... on Commit { file(path: ${literal(path)}) { oid mode size } } }`,
    share: 1 / ENTRIES_PER_QUERY,
    fromGraphql: (node) => (node ? (node.file ? entryOfNode(path, node.file) : undefined) : fromRest()),
    fromRest,
  });
  return entry && !isFolder(entry) ? entry : null;
}

/** REST has no blame. */
export function fetchBlame(api: RepositoryApi, head: string, path: string): Promise<BlameRange[] | undefined> {
  const blame = `blame(path: ${literal(path)}) { ranges { startingLine endingLine commit { ${COMMIT_FIELDS} } } }`;
  return api.ask<BlameNode, BlameRange[] | undefined>({
    field: `object(oid: ${literal(head)}) { ... on Commit { ${blame} } }`,
    share: 1 / BLAMES_PER_QUERY,
    slow: { kind: 'blame', topic: path },
    fromGraphql: (node) =>
      node?.blame.ranges.map(({ startingLine, endingLine, commit }) => ({
        startLine: startingLine,
        endLine: endingLine,
        commit: commitOfNode(commit),
      })),
    fromRest: async () => undefined,
  });
}
