import type { EmitterWebhookEvent } from '@octokit/webhooks';
import { AUDIT_LABEL } from '../../github/labels.js';
import type { JobRequest } from '../feature.js';
import { auditJob, scheduleJob } from './jobs.js';

/** The audits that a webhook asks for: on a first install, and on the label. */
export function planAudit(event: EmitterWebhookEvent): JobRequest[] {
  if (event.name === 'installation' && event.payload.action === 'created') return installed(event.payload.repositories);
  if (event.name === 'installation_repositories') return installed(event.payload.repositories_added);
  if (event.name !== 'issues' && event.name !== 'pull_request') return [];
  const { payload } = event;
  if (payload.action !== 'labeled' || payload.label?.name.toLowerCase() !== AUDIT_LABEL) return [];
  const { id, name, owner } = payload.repository;
  const { number } = 'issue' in payload ? payload.issue : payload.pull_request;
  return [auditJob({ id, name, owner: owner.login }, { trigger: 'label', number, by: payload.sender.login })];
}

/** A repository that has had no audit is behind its schedule, so that brings the first one at once. */
function installed(repositories: readonly { id?: number; full_name?: string }[] = []): JobRequest[] {
  return repositories.flatMap(({ id, full_name }) => {
    const [owner, name] = full_name?.split('/') ?? [];
    return id !== undefined && owner && name ? [scheduleJob({ id, owner, name }, { trigger: 'install' })] : [];
  });
}
