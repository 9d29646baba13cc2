import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import DataLoader from 'dataloader';
import { getOrCreate, isDefined, once } from '../collections.js';
import type { History, Origin, Repository } from '../repository.js';
import { Tree, type TreeEntry } from '../tree.js';
import { UsageError } from '../usage-error.js';
import { entryOnDisk, listFolder, readFromDisk } from './disk.js';
import { Git } from './git.js';
import { EMPTY_HISTORY, openLocalHistory } from './local-history.js';
import { readBlobs, readTree } from './objects.js';
import { readOrigin } from './origin.js';
import { listIndex, listWorkingTree } from './working-tree.js';

/** A checkout, a bare clone, or a plain folder with no history. */
export type LocalKind = 'checkout' | 'bare' | 'folder';

/** Opens the repository that holds a folder. */
export async function openLocalRepository(directory: string): Promise<LocalRepository> {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`${directory} is not a folder.`);
  }
  const git = new Git(realpathSync(directory));
  const { status, stdout, stderr } = await git.run(['rev-parse', '--is-inside-work-tree', '--show-prefix']);
  if (status !== 0) {
    if (/not a git repository/.test(stderr)) return new LocalRepository(git, 'folder', '');
    throw new UsageError(`git cannot open ${directory}: ${stderr}`);
  }
  const [isCheckout, prefix = ''] = stdout.toString().split('\n');
  if (isCheckout !== 'true') return new LocalRepository(git, 'bare', '');
  // Git lists nothing in an ignored folder, which would pass as a clean result.
  const isIgnored = prefix !== '' && (await git.run(['--no-literal-pathspecs', 'check-ignore', '.'])).status === 0;
  if (isIgnored) return new LocalRepository(git, 'folder', '');
  const root = resolve(git.directory, prefix.replace(/[^/]+/g, '..'));
  return new LocalRepository(new Git(root), 'checkout', prefix.slice(0, -1));
}

export class LocalRepository implements Repository {
  readonly git: Git;
  readonly kind: LocalKind;
  /** The folder that was opened, from the repository's root. */
  readonly folder: string;
  readonly #onDisk = new WeakSet<TreeEntry>();
  readonly #histories = new Map<string, History>();
  readonly #blobs = new DataLoader<string, Uint8Array | undefined>((shas) => readBlobs(this.git, shas), {
    cache: false,
    maxBatchSize: 2000,
  });

  constructor(git: Git, kind: LocalKind, folder: string) {
    this.git = git;
    this.kind = kind;
    this.folder = folder;
  }

  get root(): string {
    return this.git.directory;
  }

  readonly origin: () => Promise<Origin | undefined> = once(async () =>
    this.kind === 'folder' ? undefined : readOrigin(this.git),
  );

  async resolve(revision: string): Promise<string> {
    if (this.kind === 'folder') throw new UsageError(`${this.root} is not a git repository, so it has no ${revision}.`);
    const commit = await this.#commitOf(revision);
    if (commit) return commit;
    throw new UsageError(`No commit is named ${revision} in ${this.root}. A shallow clone may need to fetch it.`);
  }

  async mergeBase(base: string, head: string): Promise<string | undefined> {
    return (await this.git.attempt(['merge-base', base, head]))?.trim();
  }

  tree(commit: string): Promise<Tree> {
    return readTree(this.git, commit);
  }

  /** The files on disk. A bare clone has none, so there it is the tree of `HEAD`. */
  async workingTree(): Promise<Tree> {
    if (this.kind === 'bare') return this.tree(await this.resolve('HEAD'));
    const [entries, commit] =
      this.kind === 'folder'
        ? [
            listFolder(this.root)
              .map((path) => entryOnDisk(this.root, path))
              .filter(isDefined),
          ]
        : await Promise.all([listWorkingTree(this.git), this.#commitOf('HEAD')]);
    for (const entry of entries) this.#onDisk.add(entry);
    return new Tree(entries, commit, false);
  }

  /** What the next commit would hold. */
  async stagedTree(): Promise<Tree> {
    if (this.kind !== 'checkout') throw new UsageError(`${this.root} is not a git checkout, so nothing is staged.`);
    const [entries, commit] = await Promise.all([listIndex(this.git), this.#commitOf('HEAD')]);
    return new Tree(entries, commit, false);
  }

  async read(entry: TreeEntry): Promise<Uint8Array | undefined> {
    if (entry.bytes) return entry.bytes;
    // A sparse checkout lists files that only git's objects hold.
    const bytes = this.#onDisk.has(entry) ? readFromDisk(this.root, entry) : undefined;
    return bytes ?? (this.kind === 'folder' ? undefined : this.#blobs.load(entry.sha));
  }

  history(commit: string | undefined): History {
    if (commit === undefined) return EMPTY_HISTORY;
    return getOrCreate(this.#histories, commit, () => openLocalHistory(this.git, commit));
  }

  async #commitOf(revision: string): Promise<string | undefined> {
    const args = ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`];
    return (await this.git.attempt(args))?.trim();
  }
}
