import type { TreeEdit } from '../git/trees.js';
import { headCommitView } from '../views/commits.js';
import { pullView } from '../views/threads.js';
import { MAINTAINER } from './access.js';
import { Issue } from './issue.js';
import type { HostedRepository } from './repository.js';

export interface PullOptions {
  /** A branch of this repository, or of `fork`. */
  readonly head: string;
  readonly base?: string;
  readonly fork?: HostedRepository;
  readonly title?: string;
  readonly body?: string;
  readonly draft?: boolean;
  readonly by?: string;
}

export class Pull extends Issue {
  readonly headRepository: HostedRepository;
  readonly head: string;
  readonly draft: boolean;
  headSha: string;
  base: string;
  /** The base branch as of the last push to the head. Like GitHub's, it is not the merge base. */
  baseSha: string;
  mergeSha: string | null = null;

  constructor(repository: HostedRepository, options: PullOptions) {
    super(repository, { by: options.fork?.owner, ...options });
    this.headRepository = options.fork ?? repository;
    this.head = options.head;
    this.headSha = this.headRepository.sha(options.head);
    this.base = options.base ?? repository.defaultBranch;
    this.baseSha = repository.sha(this.base);
    this.draft = options.draft ?? false;
  }

  /** Reacts to a push to any branch. */
  follow(repository: HostedRepository, branch: string, after: string | undefined, by: string): void {
    if (this.state !== 'open') return;
    const isHead = repository === this.headRepository && branch === this.head;
    const isBase = repository === this.repository && branch === this.base;
    if (!after && (isHead || isBase)) this.close(by);
    if (!after || !isHead) return;
    const before = this.headSha;
    this.headSha = after;
    this.baseSha = this.repository.sha(this.base);
    this.announce('synchronize', by, { before, after });
    // GitHub closes a pull request that is left with no commits.
    if (after === this.baseSha) this.close(by);
  }

  changeBase(base: string, by: string = this.author): void {
    const changes = { base: { ref: { from: this.base }, sha: { from: this.baseSha } } };
    this.base = base;
    this.baseSha = this.repository.sha(base);
    this.announce('edited', by, { changes });
  }

  /** Merges into the base. Where both sides changed a file, the head's version wins. */
  merge({ by = MAINTAINER, squash = false }: { by?: string; squash?: boolean } = {}): string {
    this.mergeSha = this.#commitMerge(by, squash);
    this.record('merged', by);
    this.close(by);
    this.repository.refs.update(`refs/heads/${this.base}`, this.mergeSha, by);
    return this.mergeSha;
  }

  /** Adds it to the merge queue, and gives the commit to be checked. */
  enqueue(by = MAINTAINER): string {
    const { repository } = this;
    const baseSha = repository.sha(this.base);
    const headSha = this.#commitMerge(by, false);
    const headRef = `refs/heads/gh-readonly-queue/${this.base}/pr-${this.number}-${baseSha}`;
    repository.refs.update(headRef, headSha, 'github-merge-queue[bot]');
    const group = {
      head_sha: headSha,
      head_ref: headRef,
      base_sha: baseSha,
      base_ref: `refs/heads/${this.base}`,
      head_commit: headCommitView(repository.git.commits.get(headSha)),
    };
    repository.emit('merge_group', { action: 'checks_requested', merge_group: group }, by);
    return headSha;
  }

  protected override announce(action: string, by: string, extra: object = {}): void {
    this.updatedAt = this.now();
    this.repository.emit('pull_request', { action, number: this.number, pull_request: pullView(this), ...extra }, by);
  }

  #commitMerge(by: string, squash: boolean): string {
    const { git, refs } = this.repository;
    const base = this.repository.sha(this.base);
    const { tree } = git.commits.get(this.headSha);
    const edits = git
      .diff(git.mergeBase(base, this.headSha), this.headSha)
      .flatMap(({ path, previousPath }) => (previousPath ? [previousPath, path] : [path]))
      .map((path): TreeEdit => git.trees.find(tree, path) ?? { path, mode: '100644', sha: null });
    if (squash) return refs.commitEdits([base], edits, { by: this.author, message: `${this.title} (#${this.number})` });
    return refs.commitEdits([base, this.headSha], edits, { by, message: `Merge pull request #${this.number}` });
  }
}
