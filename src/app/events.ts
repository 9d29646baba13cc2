import type { EmitterWebhookEvent } from '@octokit/webhooks';
import type { RepositoryRef } from './feature.js';

/** Someone put a label on an issue or a pull request. */
export interface Labelling {
  readonly number: number;
  readonly isPull: boolean;
  readonly by: string;
}

/** The repository that an event is about. */
export function repositoryOf({ payload }: EmitterWebhookEvent): RepositoryRef | undefined {
  const repository = 'repository' in payload ? payload.repository : undefined;
  return repository?.owner ? { id: repository.id, owner: repository.owner.login, name: repository.name } : undefined;
}

export function defaultBranchOf({ payload }: EmitterWebhookEvent): string | undefined {
  return 'repository' in payload ? payload.repository?.default_branch : undefined;
}

/** `undefined` unless the event is that of this label being added. */
export function labellingOf({ name, payload }: EmitterWebhookEvent, label: string): Labelling | undefined {
  if (name !== 'issues' && name !== 'pull_request') return undefined;
  if (payload.action !== 'labeled' || payload.label?.name.toLowerCase() !== label) return undefined;
  const { number } = 'issue' in payload ? payload.issue : payload.pull_request;
  return { number, isPull: !('issue' in payload) || Boolean(payload.issue.pull_request), by: payload.sender.login };
}
