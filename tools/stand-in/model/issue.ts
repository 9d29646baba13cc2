import { commentView, issueView, labelView } from '../views/threads.js';
import { MAINTAINER } from './access.js';
import type { HostedRepository } from './repository.js';

export interface Comment {
  readonly id: number;
  readonly author: string;
  readonly createdAt: string;
  updatedAt: string;
  body: string;
}

export interface IssueEvent {
  readonly id: number;
  readonly event: string;
  readonly actor: string;
  readonly at: string;
  readonly label?: string;
}

/** The whole body as one person left it. */
export interface Revision {
  readonly editor: string;
  readonly at: string;
  readonly body: string;
}

export class Issue {
  readonly repository: HostedRepository;
  readonly id: number;
  readonly number: number;
  readonly author: string;
  readonly createdAt: string;
  readonly comments: Comment[] = [];
  readonly events: IssueEvent[] = [];
  /** Oldest first, starting with the body as opened. */
  readonly revisions: Revision[];
  labels: string[] = [];
  title: string;
  body: string;
  state: 'open' | 'closed' = 'open';
  stateReason: string | null = null;
  updatedAt: string;
  closedAt: string | null = null;
  closedBy: string | null = null;

  constructor(repository: HostedRepository, options: { title?: string; body?: string; by?: string }) {
    this.repository = repository;
    this.id = repository.world.nextId();
    this.number = repository.threads.length + 1;
    this.title = options.title ?? 'A title';
    this.body = options.body ?? '';
    this.author = options.by ?? MAINTAINER;
    this.createdAt = repository.world.clock.timestamp();
    this.updatedAt = this.createdAt;
    this.revisions = [{ editor: this.author, at: this.createdAt, body: this.body }];
  }

  open(labels: readonly string[] = []): this {
    this.repository.threads.push(this);
    this.announce('opened', this.author);
    for (const label of labels) this.addLabel(label, this.author);
    return this;
  }

  edit({ title = this.title, body = this.body }: { title?: string; body?: string }, by = MAINTAINER): void {
    const changes = {
      ...(title !== this.title && { title: { from: this.title } }),
      ...(body !== this.body && { body: { from: this.body } }),
    };
    Object.assign(this, { title, body });
    if (changes.title) this.record('renamed', by);
    if (changes.body) this.revisions.push({ editor: by, at: this.now(), body });
    if (changes.title || changes.body) this.announce('edited', by, { changes });
  }

  close(by = MAINTAINER, reason = 'completed'): void {
    if (this.state === 'closed') return;
    Object.assign(this, { state: 'closed', stateReason: reason, closedAt: this.now(), closedBy: by });
    this.record('closed', by);
    this.announce('closed', by);
  }

  reopen(by = MAINTAINER): void {
    if (this.state === 'open') return;
    Object.assign(this, { state: 'open', stateReason: 'reopened', closedAt: null, closedBy: null });
    this.record('reopened', by);
    this.announce('reopened', by);
  }

  addLabel(name: string, by = MAINTAINER): void {
    const label = this.repository.labels.ensure(name);
    if (this.labels.includes(label.name)) return;
    this.labels.push(label.name);
    this.record('labeled', by, label.name);
    this.announce('labeled', by, { label: labelView(label) });
  }

  removeLabel(name: string, by = MAINTAINER): void {
    const label = this.repository.labels.find(name);
    if (!label || !this.labels.includes(label.name)) return;
    this.labels = this.labels.filter((other) => other !== label.name);
    this.record('unlabeled', by, label.name);
    this.announce('unlabeled', by, { label: labelView(label) });
  }

  comment(body: string, by = MAINTAINER): Comment {
    const { repository } = this;
    const comment = { id: repository.world.nextId(), author: by, createdAt: this.now(), updatedAt: this.now(), body };
    this.comments.push(comment);
    this.updatedAt = this.now();
    repository.emit(
      'issue_comment',
      { action: 'created', issue: issueView(this), comment: commentView(this, comment) },
      by,
    );
    return comment;
  }

  protected announce(action: string, by: string, extra: object = {}): void {
    this.updatedAt = this.now();
    this.repository.emit('issues', { action, issue: issueView(this), ...extra }, by);
  }

  protected record(event: string, actor: string, label?: string): void {
    this.events.push({ id: this.repository.world.nextId(), event, actor, at: this.now(), label });
  }

  protected now(): string {
    return this.repository.world.clock.timestamp();
  }
}
