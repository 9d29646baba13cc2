import type { NewJob, Scope } from '../../../jobs/job.js';
import { NoAccessError } from '../../attempt/setback.js';
import { type Chore, choreJob } from './chore.js';
import { listRepositories } from './installed-repositories.js';

interface Forgetting {
  readonly installationId: number;
  /** Without these, the whole installation. */
  readonly repositoryIds?: readonly number[];
  readonly isSecondPass?: boolean;
}

/** It belongs to no installation, so that it is not among the jobs that it removes. */
export function forgetJob(payload: Forgetting): NewJob {
  return choreJob('forget', { payload, priority: 'interactive' });
}

/** Removes the jobs and the cache of what the App is no longer installed on. */
export const forget: Chore = async (parts, job, signal) => {
  const forgetting = job.payload as Forgetting;
  const { installationId, repositoryIds, isSecondPass } = forgetting;
  parts.github.forgetToken(installationId);
  let scopes: Scope[] = [{ installationId }];
  if (repositoryIds) {
    // The event may be late, and the repository back. An installation's id is never used again.
    const installed = await listRepositories(parts, { ...job, installationId }, signal).catch((error) => {
      if (error instanceof NoAccessError) return [];
      throw error;
    });
    const kept = new Set(installed.map(({ repository }) => repository.id));
    scopes = repositoryIds.filter((id) => !kept.has(id)).map((repositoryId) => ({ installationId, repositoryId }));
  }
  for (const scope of scopes) {
    await parts.store.queue.remove(scope);
    await parts.store.cache.remove(scope);
  }
  if (isSecondPass) return;
  // A job that is running now can still write to the cache.
  const runAt = parts.now() + parts.settings.jobTimeLimitMs;
  await parts.add([{ ...forgetJob({ ...forgetting, isSecondPass: true }), runAt }]);
};
