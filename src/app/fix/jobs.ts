import type { EmitterWebhookEvent } from '@octokit/webhooks';
import { z } from 'zod';
import { FIX_BUTTON, parseSubject } from '../../github/check-identity.js';
import { FIX_LABEL } from '../../github/labels.js';
import type { JobRequest, RepositoryRef } from '../feature.js';
import { isFixBranch } from './target.js';

export const FIX_JOB = 'fix';

/** A person asked, on an issue or a pull request, and is owed an answer there. */
const asked = z.object({
  trigger: z.enum(['label', 'button']),
  number: z.int(),
  isPull: z.boolean(),
  by: z.string(),
});

/** After the weekly audit, or after a target moved: then only a pull request that is already open is looked after. */
const unasked = z.object({ trigger: z.enum(['audit', 'push']), pull: z.int().optional() });

export const fixRequest = z.object({ version: z.literal(1) }).and(z.union([asked, unasked]));

export type Asked = z.output<typeof asked>;
export type Unasked = z.output<typeof unasked>;

/** The safe fixes for the default branch, once for each week. */
export function automaticFixJob(repository: RepositoryRef, week: string): JobRequest {
  return { ...jobFor(repository, { trigger: 'audit' }), onceKey: `fix:${week}` };
}

export function planFixJobs(event: EmitterWebhookEvent): JobRequest[] {
  const request = requestOf(event);
  const repository = 'repository' in event.payload ? event.payload.repository : undefined;
  if (!request || !repository?.owner) return [];
  return [jobFor({ id: repository.id, owner: repository.owner.login, name: repository.name }, request)];
}

function jobFor(repository: RepositoryRef, request: Asked | Unasked): JobRequest {
  const priority = 'by' in request ? 'interactive' : 'background';
  return { kind: FIX_JOB, repository, payload: { version: 1, ...request }, priority, lane: FIX_JOB };
}

function requestOf({ name, payload }: EmitterWebhookEvent): Asked | Unasked | undefined {
  if ((name === 'issues' || name === 'pull_request') && payload.action === 'labeled') {
    if (payload.label?.name.toLowerCase() !== FIX_LABEL) return undefined;
    const { number } = 'issue' in payload ? payload.issue : payload.pull_request;
    const isPull = !('issue' in payload) || Boolean(payload.issue.pull_request);
    return { trigger: 'label', number, isPull, by: payload.sender.login };
  }
  if (name === 'check_run' && payload.action === 'requested_action') {
    const subject = parseSubject(payload.check_run.external_id);
    if (payload.requested_action?.identifier !== FIX_BUTTON || subject?.kind !== 'pull') return undefined;
    return { trigger: 'button', number: subject.number, isPull: true, by: payload.sender.login };
  }
  if (name === 'pull_request' && (payload.action === 'synchronize' || payload.action === 'closed')) {
    const { number, head, base } = payload.pull_request;
    return isFixBranch(head.ref) || head.repo?.id !== base.repo.id ? undefined : { trigger: 'push', pull: number };
  }
  const isToDefault = name === 'push' && payload.ref === `refs/heads/${payload.repository.default_branch}`;
  return isToDefault ? { trigger: 'push' } : undefined;
}
