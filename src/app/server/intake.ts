import type { EmitterWebhookEvent } from '@octokit/webhooks';
import type { NewJob } from '../../jobs/job.js';
import type { Feature } from '../feature.js';
import { forgetJob } from './chores/forget.js';
import { tickJob } from './chores/schedule.js';

/** The jobs that a delivery asks for. Each has a key that a repeat of the delivery would have too. */
export function jobsFor(event: EmitterWebhookEvent, features: readonly Feature[], now: number): NewJob[] {
  const installationId = 'installation' in event.payload ? event.payload.installation?.id : undefined;
  if (installationId === undefined) return [];
  const jobs: NewJob[] = [
    ...upkeepFor(event, installationId, now),
    ...features.flatMap((feature) => feature.plan(event)).map((request) => ({ ...request, installationId })),
  ];
  return jobs.map((job, index) => ({
    ...job,
    deliveryId: event.id,
    onceKey: job.onceKey ?? `delivery/${event.id}/${job.kind}/${index}`,
  }));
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
