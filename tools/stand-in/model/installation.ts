import { accountView, installationView, repositorySummary } from '../views/accounts.js';
import type { Permissions } from './access.js';
import type { HostedRepository } from './repository.js';
import type { World } from './world.js';

/** The App as installed on one account. */
export class Installation {
  readonly world: World;
  readonly id: number;
  readonly owner: string;
  /** Its tokens share this object, so a change reaches them at once. */
  readonly permissions: Permissions = {
    metadata: 'read',
    contents: 'write',
    checks: 'write',
    issues: 'write',
    pull_requests: 'write',
    merge_queues: 'read',
  };
  suspendedAt: string | null = null;
  isDeleted = false;

  constructor(world: World, owner: string) {
    this.world = world;
    this.id = world.nextId();
    this.owner = owner;
  }

  get repositories(): HostedRepository[] {
    return this.world.repositories.filter((repository) => repository.installation === this);
  }

  /** Sends `installation.created`. */
  announce(): void {
    this.#emit('installation', { action: 'created', repositories: this.repositories.map(repositorySummary) });
  }

  suspend(): void {
    this.suspendedAt = this.world.clock.timestamp();
    this.#emit('installation', { action: 'suspend' });
  }

  unsuspend(): void {
    this.suspendedAt = null;
    this.#emit('installation', { action: 'unsuspend' });
  }

  uninstall(): void {
    const { repositories } = this;
    this.isDeleted = true;
    for (const repository of repositories) repository.installation = undefined;
    this.#emit('installation', { action: 'deleted', repositories: repositories.map(repositorySummary) });
  }

  add(repository: HostedRepository): void {
    repository.installation = this;
    this.#emitSelection('added', repository);
  }

  remove(repository: HostedRepository): void {
    repository.installation = undefined;
    this.#emitSelection('removed', repository);
  }

  #emitSelection(action: 'added' | 'removed', repository: HostedRepository): void {
    this.#emit('installation_repositories', {
      action,
      repository_selection: 'selected',
      repositories_added: [],
      repositories_removed: [],
      [`repositories_${action}`]: [repositorySummary(repository)],
      requester: null,
    });
  }

  #emit(name: string, payload: object): void {
    const sender = accountView(this.world, this.owner);
    this.world.webhooks.emit(name, { ...payload, installation: installationView(this), sender });
  }
}
