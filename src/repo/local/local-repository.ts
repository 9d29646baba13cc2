import DataLoader from 'dataloader';
import type { Cache } from '../../util/cache.js';
import { getOrCreate, isDefined, once } from '../../util/collections.js';
import { UsageError } from '../../util/usage-error.js';
import type { History, Origin, Repository } from '../repository.js';
import { Tree, type TreeEntry } from '../tree.js';
import { discover, type Location } from './discover.js';
import { entryOnDisk, listFolder, readFromDisk } from './disk.js';
import type { Git } from './git.js';
import { readOrigin, readShallowCuts } from './git-folder.js';
import { EMPTY_HISTORY, openLocalHistory } from './local-history.js';
import { findCommit, isParentOf, readBlobs } from './objects.js';
import { createTreeReader } from './tree-objects.js';
import { listIndex, listWorkingTree } from './working-tree.js';

/** Opens the repository that holds a folder. */
export async function openLocalRepository(directory: string): Promise<LocalRepository> {
  return new LocalRepository(await discover(directory));
}

export class LocalRepository implements Repository {
  readonly git: Git;
  readonly kind: Location['kind'];
  /** The folder that was opened, from the repository's root. */
  readonly folder: string;
  readonly tree: (commit: string) => Promise<Tree>;
  /** Where the answers of history are kept between runs. */
  historyCache?: Cache;
  readonly #location: Location;
  readonly #onDisk = new WeakSet<TreeEntry>();
  readonly #histories = new Map<string, History>();
  readonly #blobs = new DataLoader<string, Uint8Array | undefined>((shas) => readBlobs(this.git, shas), {
    cache: false,
    maxBatchSize: 2000,
  });

  constructor(location: Location) {
    this.git = location.git;
    this.tree = createTreeReader(location.git);
    this.kind = location.kind;
    this.folder = location.folder;
    this.#location = location;
  }

  get root(): string {
    return this.git.directory;
  }

  /** What `HEAD` named when the repository was opened. `undefined` before the first commit. */
  get head(): string | undefined {
    return this.#location.head;
  }

  readonly origin: () => Promise<Origin | undefined> = once(async () =>
    this.kind === 'folder' ? undefined : readOrigin(this.#location.gitFolder),
  );

  async resolve(revision: string): Promise<string> {
    if (this.kind === 'folder') throw new UsageError(`${this.root} is not a git repository, so it has no ${revision}.`);
    const commit = revision === 'HEAD' ? this.#location.head : await findCommit(this.git, revision);
    if (commit) return commit;
    throw new UsageError(`No commit is named ${revision} in ${this.root}.${await this.#whyMissing(revision)}`);
  }

  /** A sentence to add to an error, where it may be the cause. */
  shallowHint(): string {
    const isShallow = readShallowCuts(this.#location.gitFolder).size > 0;
    return isShallow ? ' This clone is shallow, and `git fetch --unshallow` brings the rest.' : '';
  }

  async #whyMissing(revision: string): Promise<string> {
    const remote = /^([\w.-]+)\//.exec(revision)?.[1];
    const remotes = (await this.git.attempt(['remote']))?.split('\n').filter(Boolean) ?? [];
    if (remote && remotes.includes(remote)) return ` It may need \`git fetch ${remote}\`.${this.shallowHint()}`;
    if (this.head === undefined) return ' The repository has no commits yet.';
    return remote ? ` It has no such branch, and no remote named ${remote}.` : this.shallowHint();
  }

  async mergeBase(base: string, head: string): Promise<string | undefined> {
    if (base === head || (await isParentOf(this.git, base, head))) return base;
    return (await this.git.attempt(['merge-base', base, head]))?.trim();
  }

  /** The files on disk. A bare clone has none, so there it is the tree of `HEAD`. */
  async workingTree(): Promise<Tree> {
    if (this.kind === 'bare') return this.tree(await this.resolve('HEAD'));
    const entries =
      this.kind === 'folder'
        ? listFolder(this.root)
            .map((path) => entryOnDisk(this.root, path))
            .filter(isDefined)
        : await listWorkingTree(this.git);
    for (const entry of entries) this.#onDisk.add(entry);
    return new Tree(entries, this.#location.head, false);
  }

  /** What the next commit would hold. */
  async stagedTree(): Promise<Tree> {
    if (this.kind !== 'checkout') throw new UsageError(`${this.root} is not a git checkout, so nothing is staged.`);
    return new Tree(await listIndex(this.git), this.#location.head, false);
  }

  async read(entry: TreeEntry): Promise<Uint8Array | undefined> {
    if (entry.bytes) return entry.bytes;
    // A sparse checkout lists files that only git's objects hold.
    const bytes = this.#onDisk.has(entry) ? readFromDisk(this.root, entry) : undefined;
    return bytes ?? (this.kind === 'folder' ? undefined : this.#blobs.load(entry.sha));
  }

  history(commit: string | undefined): History {
    if (commit === undefined) return EMPTY_HISTORY;
    return getOrCreate(this.#histories, commit, () =>
      openLocalHistory(this.git, commit, readShallowCuts(this.#location.gitFolder), this.historyCache),
    );
  }
}
