import { existsSync } from 'node:fs';
import { loadSettings } from '../config/settings.js';
import { createWorkspace, type Workspace } from '../engine/workspace.js';
import { createInlineParser } from '../facts/inline-parser.js';
import { PARSER_VERSION } from '../facts/version.js';
import { cacheFileFor, type FileCache, openFileCache } from '../repo/local/file-cache.js';
import { type LocalRepository, openLocalRepository } from '../repo/local/local-repository.js';
import type { Tree } from '../repo/tree.js';
import { NO_CACHE } from '../util/cache.js';
import { UsageError } from '../util/usage-error.js';
import { openRepositoryOf, repositoryPath } from './open-paths.js';

/** From here on, reading the docs takes long enough for git to read the history on another core meanwhile. */
const MANY_FILES = 300;

export interface LocalTarget {
  /** By default the current folder. */
  readonly directory?: string;
  /** Files and folders as they were typed, in place of `directory`. */
  readonly paths?: readonly string[];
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
  /** The files and folders that were asked for, from the repository's root. */
  readonly paths: readonly string[];
  /** The tree of the merge base. */
  readonly base?: Tree;
}

/** Opens a repository on this machine for one piece of work, and saves the cache after it. */
export async function withLocalRun<Result>(
  target: LocalTarget,
  work: (run: LocalRun) => Promise<Result>,
): Promise<Result> {
  const repository = await (target.paths
    ? openRepositoryOf(target.paths)
    : openLocalRepository(target.directory ?? '.'));
  const cache = target.cache === false ? undefined : openFileCache(cacheFileFor(repository.root), PARSER_VERSION);
  try {
    return await work(await openRun(repository, target, cache));
  } finally {
    repository.git.stop();
    cache?.save();
  }
}

/** Reads the trees and the config as they are now. The caller stops git and saves the cache. */
export async function openRun(repository: LocalRepository, target: LocalTarget, cache?: FileCache): Promise<LocalRun> {
  const reading = Promise.all([readHead(repository, target), readTip(repository, target)]);
  repository.historyCache = cache?.past();
  // Git is at work meanwhile.
  cache?.load();
  const [head, tip] = await reading;
  const base = tip && (await readMergeBase(repository, tip, head));
  const paths = target.paths?.map((typed) => knownPath(repository, typed, [head, base])) ?? [repository.folder];
  const settings = await loadSettings(repository, tip ?? head);
  if (!base && head.entries.length >= MANY_FILES) readPastAhead(repository, head);
  const workspace = createWorkspace({
    repository,
    settings,
    cache: cache ?? NO_CACHE,
    parser: createInlineParser(),
    now: target.now ?? new Date(),
    allowsPrivateNetwork: true,
    onProgress: target.onProgress,
  });
  return { repository, workspace, head, base, paths };
}

/** A hook runner may name a file that the change removes. */
function knownPath({ root }: LocalRepository, typed: string, trees: readonly (Tree | undefined)[]): string {
  const path = repositoryPath(root, typed);
  const found = trees.map((tree) => (path === '' ? path : tree?.find(path))).find((one) => one !== undefined);
  if (found === undefined && !existsSync(typed)) throw new UsageError(`${typed} is not a folder or a file.`);
  return found ?? path;
}

function readPastAhead(repository: LocalRepository, { commit, isCommitted }: Tree): void {
  repository.history(commit).readAhead?.();
  if (commit !== undefined && !isCommitted) repository.tree(commit).catch(() => {});
}

async function readHead(repository: LocalRepository, { head, staged }: LocalTarget): Promise<Tree> {
  if (head !== undefined) return repository.tree(await repository.resolve(head));
  return staged ? repository.stagedTree() : repository.workingTree();
}

/** Before the first commit there is nothing to compare with, so all that is staged is checked. */
async function readTip(repository: LocalRepository, { base, head, staged }: LocalTarget): Promise<Tree | undefined> {
  const revision = base ?? (staged ? (head ?? repository.head) : undefined);
  return revision === undefined ? undefined : repository.tree(await repository.resolve(revision));
}

async function readMergeBase(repository: LocalRepository, tip: Tree, head: Tree): Promise<Tree> {
  const sha = tip.commit && head.commit && (await repository.mergeBase(tip.commit, head.commit));
  if (!sha) throw new UsageError(`The base and the head share no history.${repository.shallowHint()}`);
  return sha === tip.commit ? tip : repository.tree(sha);
}
