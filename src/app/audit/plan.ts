import type { EmitterWebhookEvent } from '@octokit/webhooks';
import { AUDIT_LABEL } from '../../github/labels.js';
import { labellingOf, repositoryOf } from '../events.js';
import type { JobRequest } from '../feature.js';
import { auditJob, scheduleJob } from './jobs.js';

/** The audits that a webhook asks for: on a first install, and on the label. */
export function planAudit(event: EmitterWebhookEvent): JobRequest[] {
  if (event.name === 'installation' && event.payload.action === 'created') return installed(event.payload.repositories);
  if (event.name === 'installation_repositories') return installed(event.payload.repositories_added);
  const [repository, labelling] = [repositoryOf(event), labellingOf(event, AUDIT_LABEL)];
  if (!repository || !labelling) return [];
  return [auditJob(repository, { trigger: 'label', number: labelling.number, by: labelling.by })];
}

/** A repository that has had no audit is behind its schedule, so that brings the first one at once. */
function installed(repositories: readonly { id?: number; full_name?: string }[] = []): JobRequest[] {
  return repositories.flatMap(({ id, full_name }) => {
    const [owner, name] = full_name?.split('/') ?? [];
    return id !== undefined && owner && name ? [scheduleJob({ id, owner, name }, { trigger: 'install' })] : [];
  });
}
