import type { Git } from '../git/git.js';
import { accountView, repositoryView } from '../views/accounts.js';
import { MAINTAINER } from './access.js';
import { Checks } from './checks.js';
import type { Installation } from './installation.js';
import { Issue } from './issue.js';
import { Labels } from './labels.js';
import { Pull, type PullOptions } from './pull.js';
import { type CommitOptions, type Files, Refs } from './refs.js';
import type { World } from './world.js';

export interface RepositoryOptions {
  readonly owner?: string;
  readonly name?: string;
  readonly defaultBranch?: string;
  /** The first commit. With neither this nor `from`, the repository is empty. */
  readonly files?: Files;
  /** An existing clone, bare or not, whose objects are served. It is never written to. */
  readonly from?: string;
  /** The revision of `from` that the default branch starts at. By default `HEAD`. */
  readonly at?: string;
}

export type Role = 'admin' | 'maintain' | 'write' | 'triage' | 'read';

/** A repository, with what people do to it. Each action sends the webhooks that GitHub would. */
export class HostedRepository {
  readonly world: World;
  readonly git: Git;
  readonly id: number;
  readonly refs: Refs;
  readonly checks = new Checks(this);
  readonly labels = new Labels(this);
  /** Issues and pull requests, which share their numbers. */
  readonly threads: Issue[] = [];
  readonly collaborators = new Map<string, Role>([[MAINTAINER, 'write']]);
  readonly formerNames: string[] = [];
  owner: string;
  name: string;
  defaultBranch: string;
  installation: Installation | undefined;
  /** The repository that this is a fork of. */
  parent: HostedRepository | undefined;
  archived = false;
  hasIssues = true;
  hasPullRequests = true;

  constructor(world: World, git: Git, options: RepositoryOptions) {
    this.world = world;
    this.git = git;
    this.id = world.nextId();
    this.owner = options.owner ?? 'acme';
    this.name = options.name ?? `project-${world.repositories.length + 1}`;
    this.defaultBranch = options.defaultBranch ?? 'main';
    this.refs = new Refs(this, options.from);
    if (options.from) this.setBranch(this.defaultBranch, options.at ?? 'HEAD');
    if (options.files) this.push(this.defaultBranch, options.files, { message: 'First commit' });
  }

  get fullName(): string {
    return `${this.owner}/${this.name}`;
  }

  get issues(): Issue[] {
    return this.threads.filter((thread) => !(thread instanceof Pull));
  }

  get pulls(): Pull[] {
    return this.threads.filter((thread) => thread instanceof Pull);
  }

  get checkRuns(): Checks['runs'] {
    return this.checks.runs;
  }

  isNamed(owner: string, name: string): boolean {
    return this.fullName.toLowerCase() === `${owner}/${name}`.toLowerCase();
  }

  /** The commit of a branch, a tag or a SHA. */
  sha(revision: string = this.defaultBranch): string {
    const sha = this.refs.resolve(revision);
    if (!sha) throw new Error(`${this.fullName} has no ${revision}`);
    return sha;
  }

  /** A file's text, or `undefined` when there is no such file. */
  read(revision: string, path: string): string | undefined {
    const entry = this.git.trees.find(this.git.commits.get(this.sha(revision)).tree, path);
    return entry?.type === 'blob' ? this.git.objects.read(entry.sha)?.body.toString() : undefined;
  }

  /** Commits changes and pushes them. A new branch starts from the default one. */
  push(branch: string, files: Files, options: CommitOptions = {}): string {
    const parent = this.refs.resolve(options.from ?? branch) ?? this.refs.resolve(this.defaultBranch);
    const sha = this.refs.commit(parent ? [parent] : [], files, options);
    this.refs.update(`refs/heads/${branch}`, sha, options.by);
    return sha;
  }

  /** Pushes an existing commit, by force if need be. A revision of the `from` clone will do. */
  setBranch(branch: string, revision: string, by?: string): string {
    const sha = this.refs.resolveInClone(revision) ?? this.sha(revision);
    this.refs.update(`refs/heads/${branch}`, sha, by);
    return sha;
  }

  deleteBranch(branch: string, by?: string): void {
    this.refs.update(`refs/heads/${branch}`, undefined, by);
  }

  tag(name: string, revision?: string): void {
    this.refs.update(`refs/tags/${name}`, this.sha(revision));
  }

  openIssue(options: { title?: string; body?: string; labels?: readonly string[]; by?: string } = {}): Issue {
    return new Issue(this, options).open(options.labels);
  }

  openPull(options: PullOptions): Pull {
    return new Pull(this, options).open();
  }

  /** A fork, which the App is not installed on. */
  fork(owner = 'contributor'): HostedRepository {
    const fork = new HostedRepository(this.world, this.git, {
      owner,
      name: this.name,
      defaultBranch: this.defaultBranch,
    });
    fork.parent = this;
    fork.setBranch(this.defaultBranch, this.sha());
    this.world.repositories.push(fork);
    return fork;
  }

  rename(name: string): void {
    const changes = { repository: { name: { from: this.name } } };
    this.formerNames.push(this.fullName);
    this.name = name;
    this.emit('repository', { action: 'renamed', changes });
  }

  transfer(owner: string): void {
    const changes = { owner: { from: { user: accountView(this.world, this.owner) } } };
    this.formerNames.push(this.fullName);
    this.owner = owner;
    this.installation = this.world.installationOf(owner);
    this.emit('repository', { action: 'transferred', changes });
  }

  delete(): void {
    this.emit('repository', { action: 'deleted' });
    this.installation = undefined;
  }

  /** Sends a webhook about this repository, if the App is installed on it. */
  emit(name: string, payload: object, by: string = MAINTAINER): void {
    const { installation, world } = this;
    if (!installation || installation.suspendedAt) return;
    const common = { repository: repositoryView(this), sender: accountView(world, by) };
    world.webhooks.emit(name, {
      ...payload,
      ...common,
      installation: { id: installation.id, node_id: `I_${installation.id}` },
    });
  }
}
