import type { EmitterWebhookEvent } from '@octokit/webhooks';
import { FIX_BUTTON, parseSubject } from '../../github/check-identity.js';
import { FIX_LABEL } from '../../github/labels.js';
import { labellingOf, repositoryOf } from '../events.js';
import type { JobRequest } from '../feature.js';
import { type Asked, fixJob, type Unasked } from './jobs.js';
import { isFixBranch } from './target.js';

/** The fix job that a webhook asks for: on the label, on the button, and when a target moves. */
export function planFixJobs(event: EmitterWebhookEvent): JobRequest[] {
  const [repository, request] = [repositoryOf(event), requestOf(event)];
  return repository && request ? [fixJob(repository, request)] : [];
}

function requestOf(event: EmitterWebhookEvent): Asked | Unasked | undefined {
  const { name, payload } = event;
  const labelling = labellingOf(event, FIX_LABEL);
  if (labelling) return { trigger: 'label', ...labelling };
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
