import type { Signature } from '../git/commits.js';
import { runGit } from '../git/object-store.js';
import type { TreeEdit } from '../git/trees.js';
import { noreplyEmail } from '../views/accounts.js';
import { pushView } from '../views/commits.js';
import { MAINTAINER } from './access.js';
import type { HostedRepository } from './repository.js';

type Content = string | Uint8Array;

/** By path. `null` deletes. */
export type Files = Readonly<
  Record<string, Content | null | { symlink: string } | { executable: Content } | { submodule: string }>
>;

export interface CommitOptions {
  readonly message?: string;
  readonly by?: string;
  /** The parent, when it is not the branch's head. */
  readonly from?: string;
  /** In ISO 8601. By default the stand-in's time. */
  readonly date?: string;
}

/** A repository's branches and tags. */
export class Refs {
  readonly all = new Map<string, string>();
  readonly #repository: HostedRepository;
  readonly #clone: string | undefined;

  constructor(repository: HostedRepository, clone?: string) {
    this.#repository = repository;
    this.#clone = clone;
  }

  resolve(revision: string): string | undefined {
    const name = revision === 'HEAD' ? this.#repository.defaultBranch : revision;
    const ref = ['', 'refs/', 'refs/heads/', 'refs/tags/'].find((prefix) => this.all.has(prefix + name));
    return ref === undefined ? this.#repository.git.commits.find(name)?.sha : this.all.get(ref + name);
  }

  resolveInClone(revision: string): string | undefined {
    if (!this.#clone) return undefined;
    try {
      return runGit(this.#clone, ['rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`])
        .toString()
        .trim();
    } catch {
      return undefined;
    }
  }

  /** Writes a commit and moves no ref. */
  commit(parents: readonly string[], files: Files, options: CommitOptions = {}): string {
    const edits = Object.entries(files).map(([path, content]) => this.#editOf(path, content));
    return this.commitEdits(parents, edits, options);
  }

  commitEdits(parents: readonly string[], edits: readonly TreeEdit[], options: CommitOptions): string {
    const { commits, trees } = this.#repository.git;
    const tree = trees.edit(parents[0] && commits.get(parents[0]).tree, edits);
    const author = this.signature(options.by ?? MAINTAINER, options.date);
    return commits.write({ tree, parents, author, committer: author, message: options.message ?? 'Change files' });
  }

  signature(login: string, date?: string): Signature {
    const { world } = this.#repository;
    return { name: login, email: noreplyEmail(world, login), date: date ?? world.clock.timestamp() };
  }

  /** Moves, creates or deletes a ref, with all that follows from a push. */
  update(ref: string, after: string | undefined, by: string = MAINTAINER): void {
    const repository = this.#repository;
    const before = this.all.get(ref);
    if (before === after) return;
    if (after) this.all.set(ref, after);
    else this.all.delete(ref);

    if (repository.installation) repository.emit('push', pushView(repository, { ref, before, after, by }), by);
    if (!ref.startsWith('refs/heads/')) return;
    const branch = ref.slice('refs/heads/'.length);
    if (after) repository.checks.requestSuite(after, branch, by);
    for (const pull of (repository.parent ?? repository).pulls) pull.follow(repository, branch, after, by);
  }

  /** Writes the refs and objects to disk, and gives the path of a bare repository for git or the CLI to read. */
  save(): string {
    const { git, defaultBranch } = this.#repository;
    git.objects.writeFile('packed-refs', [...this.all].map(([ref, sha]) => `${sha} ${ref}\n`).join(''));
    git.objects.writeFile('HEAD', `ref: refs/heads/${defaultBranch}\n`);
    return git.objects.save();
  }

  #editOf(path: string, content: Files[string]): TreeEdit {
    const blob = (bytes: Content): string => this.#repository.git.objects.write('blob', Buffer.from(bytes));
    if (content === null) return { path, mode: '100644', sha: null };
    if (typeof content === 'string' || content instanceof Uint8Array)
      return { path, mode: '100644', sha: blob(content) };
    if ('symlink' in content) return { path, mode: '120000', sha: blob(content.symlink) };
    if ('executable' in content) return { path, mode: '100755', sha: blob(content.executable) };
    return { path, mode: '160000', sha: content.submodule };
  }
}
