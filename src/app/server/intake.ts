import type { EmitterWebhookEvent } from '@octokit/webhooks';
import type { NewJob } from '../../jobs/job.js';
import type { Feature } from '../feature.js';
import { forgetJob } from './chores/forget.js';
import { tickJob } from './chores/schedule.js';

export interface Intake {
  readonly jobs: readonly NewJob[];
  /** What features threw. One feature's fault does not cost another its jobs. */
  readonly errors: readonly unknown[];
}

/** The jobs that a delivery asks for. Each has a key that a repeat of the delivery would have too. */
export function planDelivery(event: EmitterWebhookEvent, features: readonly Feature[], now: number): Intake {
  const installationId = 'installation' in event.payload ? event.payload.installation?.id : undefined;
  if (installationId === undefined) return { jobs: [], errors: [] };
  const keyed = (job: NewJob, index: number): NewJob => ({
    ...job,
    deliveryId: event.id,
    onceKey: job.onceKey ?? `delivery/${event.id}/${job.kind}/${index}`,
  });
  const jobs = upkeepFor(event, installationId, now).map(keyed);
  const errors: unknown[] = [];
  for (const feature of features) {
    try {
      jobs.push(...feature.plan(event).map((request, index) => keyed({ ...request, installationId }, index)));
    } catch (error) {
      errors.push(error);
    }
  }
  return { jobs, errors };
}

function upkeepFor({ name, payload }: EmitterWebhookEvent, installationId: number, now: number): NewJob[] {
  if (name === 'installation' && payload.action === 'deleted') return [forgetJob({ installationId })];
  if (name === 'installation' && payload.action === 'unsuspend') return [tickJob(installationId, now)];
  if (name === 'installation_repositories' && payload.action === 'removed') {
    return [forgetJob({ installationId, repositoryIds: payload.repositories_removed.map(({ id }) => id) })];
  }
  if (name === 'repository' && payload.action === 'deleted') {
    return [forgetJob({ installationId, repositoryIds: [payload.repository.id] })];
  }
  return [];
}
