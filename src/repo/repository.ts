import type { Tree, TreeEntry } from './tree.js';

/** Where a repository lives on GitHub, when that is known. */
export interface Origin {
  /** The web host, such as `github.com`. */
  readonly host: string;
  readonly owner: string;
  readonly name: string;
  readonly defaultBranch?: string;
}

export interface FileChange {
  readonly status: 'added' | 'removed' | 'modified' | 'renamed';
  /** The path after the change; for a removed file, the path that it had. */
  readonly path: string;
  readonly before?: TreeEntry;
  readonly after?: TreeEntry;
}

export interface Commit {
  readonly sha: string;
  /** The first parent. */
  readonly parent?: string;
  /** The author date in ISO 8601, with the author's own offset. */
  readonly date: string;
  readonly author: string;
  readonly subject: string;
}

export interface BlameRange {
  readonly startLine: number;
  readonly endLine: number;
  readonly commit: Commit;
}

export interface CommitQuery {
  readonly since?: Date;
  readonly limit: number;
  /** Set when the answer is not worth a request of its own, nor a failed job. */
  readonly isOptional?: boolean;
}

/**
 * The past of one commit.
 *
 * Calls made in the same tick are answered together, so ask with `Promise.all`, not one by one in a loop.
 * `undefined` means that the answer cannot be had (a spent budget, an unreadable object): treat it as unverifiable.
 */
export interface History {
  /** Two histories with the same id give the same answers. */
  readonly id: string;
  /** Whether older commits are cut off. The commit at the cut is left out of every answer: its changes are unknown. */
  isShallow(): Promise<boolean>;
  /** A hint that questions will probably come, so that slow reading can start beside other work. */
  readAhead?(): void;
  /** Commits that touched a file or folder (`''` for all), newest first. Skips merges and does not follow renames. */
  commits(path: string, query: CommitQuery): Promise<readonly Commit[] | undefined>;
  /** Where the branch stood at a time, or `null` when it is younger. */
  commitBefore(time: Date): Promise<string | null | undefined>;
  /** The file at a path in a commit, or `null` when there is none. */
  entryAt(commit: string, path: string): Promise<TreeEntry | null | undefined>;
  /** What a commit changed against its first parent, with renames. */
  changes(commit: string): Promise<readonly FileChange[] | undefined>;
  /** Which commit last wrote each line of a file. Slow: ask only about files that already look wrong. */
  blame(path: string): Promise<readonly BlameRange[] | undefined>;
  /** Every file that a commit ever removed or renamed away. The API cannot list them. */
  removedPaths(): Promise<ReadonlySet<string> | undefined>;
  /** Where they cannot be listed: the files of some commits, by default a few from past weeks and years. */
  olderFiles?(at?: readonly Commit[]): Promise<readonly string[] | undefined>;
}

export interface Repository {
  /** Set when files and history cost requests, so that a wide search must keep to a budget. */
  readonly isRemote?: boolean;
  origin(): Promise<Origin | undefined>;
  /** The commit that a branch, tag or SHA names. Throws a `UsageError` when there is none. */
  resolve(revision: string): Promise<string>;
  /** `undefined` when the two commits share no history. */
  mergeBase(base: string, head: string): Promise<string | undefined>;
  tree(commit: string): Promise<Tree>;
  /**
   * A file's bytes, or a symlink's target. `undefined` when it is unreadable or larger than `MAX_BLOB_BYTES`.
   * Calls made in the same tick are answered together.
   */
  read(entry: TreeEntry): Promise<Uint8Array | undefined>;
  /** Where reads cost requests: takes one request now for files that may later be read a few at a time. */
  readAhead?(entries: readonly TreeEntry[]): Promise<void>;
  /** With no commit, as before the first one, the history is empty. */
  history(commit: string | undefined): History;
}

export const MAX_BLOB_BYTES: number = 4 * 1024 * 1024;
