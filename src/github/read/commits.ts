import type { Commit } from '../../repo/repository.js';

export interface ListedCommit extends Commit {
  /** In milliseconds since the epoch. It is what `since` goes by. */
  readonly committedAt: number;
  readonly isMerge: boolean;
}

export interface CommitNode {
  readonly oid: string;
  readonly message: string;
  readonly committedDate: string;
  readonly author: { readonly name: string | null; readonly date: string | null } | null;
  readonly parents: { readonly nodes: readonly { readonly oid: string }[] };
}

export interface RestCommit {
  readonly sha: string;
  readonly parents: readonly { readonly sha: string }[];
  readonly commit: {
    readonly message: string;
    readonly author: { readonly name: string; readonly date: string } | null;
    readonly committer: { readonly date: string };
  };
}

/** Of GitHub's dates, only `author.date` here keeps the author's own offset. */
export const COMMIT_FIELDS: string =
  'oid message committedDate author { name date } parents(first: 2) { nodes { oid } }';

export function commitOfNode({ oid, message, committedDate, author, parents }: CommitNode): ListedCommit {
  return {
    sha: oid,
    parent: parents.nodes[0]?.oid,
    date: author?.date ?? committedDate,
    author: author?.name ?? '',
    // As git has it: the first paragraph, on one line.
    subject: (message.trim().split(/\r?\n\r?\n/, 1)[0] ?? '')
      .split('\n')
      .map((line) => line.trimEnd())
      .join(' '),
    committedAt: Date.parse(committedDate),
    isMerge: parents.nodes.length > 1,
  };
}

export function commitOfRest({ sha, parents, commit }: RestCommit): ListedCommit {
  const nodes = parents.map((parent) => ({ oid: parent.sha }));
  return commitOfNode({ ...commit, oid: sha, committedDate: commit.committer.date, parents: { nodes } });
}
