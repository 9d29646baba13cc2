import { loadSettings } from '../config/settings.js';
import { createWorkspace, type Workspace } from '../engine/workspace.js';
import { createInlineParser } from '../facts/inline-parser.js';
import { NO_CACHE } from '../repo/cache.js';
import { cacheFileFor, openFileCache } from '../repo/local/file-cache.js';
import { type LocalRepository, openLocalRepository } from '../repo/local/local-repository.js';
import type { Tree } from '../repo/tree.js';
import { UsageError } from '../repo/usage-error.js';

export interface LocalTarget {
  /** By default the current folder. */
  readonly directory?: string;
  /** A commit to read in place of the working tree. */
  readonly head?: string;
  /** Look only at what changed since the merge base with this commit. */
  readonly base?: string;
  /** Read the index in place of the working tree. The base is then `HEAD`, unless another is named. */
  readonly staged?: boolean;
  /** False neither reads nor writes the cache. */
  readonly cache?: boolean;
  readonly now?: Date;
  readonly onProgress?: (step: string) => void;
}

export interface LocalRun {
  readonly repository: LocalRepository;
  readonly workspace: Workspace;
  readonly head: Tree;
  /** The tree of the merge base. */
  readonly base?: Tree;
}

/** Opens a repository on this machine for one piece of work, and saves the cache after it. */
export async function withLocalRun<Result>(
  target: LocalTarget,
  work: (run: LocalRun) => Promise<Result>,
): Promise<Result> {
  const repository = await openLocalRepository(target.directory ?? '.');
  const [head, namedBase] = await Promise.all([
    readHead(repository, target),
    target.base === undefined ? undefined : repository.resolve(target.base).then((sha) => repository.tree(sha)),
  ]);
  // Before the first commit there is nothing to compare with, so all that is staged is checked.
  const baseTip = namedBase ?? (target.staged && head.commit ? await repository.tree(head.commit) : undefined);
  const [base, settings] = await Promise.all([
    baseTip && readMergeBase(repository, baseTip, head),
    loadSettings(repository, baseTip ?? head),
  ]);
  const cache = target.cache === false ? undefined : openFileCache(cacheFileFor(repository.root));
  const workspace = createWorkspace({
    repository,
    settings,
    cache: cache ?? NO_CACHE,
    parser: createInlineParser(),
    now: target.now ?? new Date(),
    allowsPrivateNetwork: true,
    onProgress: target.onProgress,
  });
  try {
    return await work({ repository, workspace, head, base });
  } finally {
    cache?.save();
  }
}

async function readHead(repository: LocalRepository, { head, staged }: LocalTarget): Promise<Tree> {
  if (head !== undefined) return repository.tree(await repository.resolve(head));
  return staged ? repository.stagedTree() : repository.workingTree();
}

async function readMergeBase(repository: LocalRepository, baseTip: Tree, head: Tree): Promise<Tree> {
  const sha = baseTip.commit && head.commit && (await repository.mergeBase(baseTip.commit, head.commit));
  if (!sha) throw new UsageError('The base and the head share no history. A shallow clone may need to fetch more.');
  return sha === baseTip.commit ? baseTip : repository.tree(sha);
}
