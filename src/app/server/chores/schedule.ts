import type { NewJob } from '../../../jobs/job.js';
import { followUp } from '../host.js';
import { type Chore, choreJob } from './chore.js';
import { listRepositories } from './installed-repositories.js';

const JOBS_AT_ONCE = 100;

/** A tick that is still waiting gives way to a later one, so they do not pile up behind a rate limit. */
export function tickJob(installationId: number, now: number): NewJob {
  return choreJob('tick', { installationId, supersedes: { key: 'tick', order: now } });
}

/** Asks for a tick of each installation. GitHub keeps the list, so an empty database misses nobody. */
export const schedule: Chore = async ({ github, store, add, now }, _job, signal) => {
  await store.queue.prune();
  const octokit = await github.client(signal);
  for await (const { data } of octokit.paginate.iterator(octokit.rest.apps.listInstallations, { per_page: 100 })) {
    await add(data.filter(({ suspended_at }) => !suspended_at).map(({ id }) => tickJob(id, now())));
  }
};

/** Asks each feature what is due in each repository of one installation. */
export const tick: Chore = async (parts, job, signal) => {
  const repositories = await listRepositories(parts, job, signal);
  const now = new Date(parts.now());
  const jobs = repositories
    .filter(({ isFrozen }) => !isFrozen)
    .flatMap(({ repository }) => parts.features.flatMap((feature) => feature.tick?.(repository, now) ?? []))
    .map((request) => followUp(job, request));
  while (jobs.length > 0) await parts.add(jobs.splice(0, JOBS_AT_ONCE));
};
