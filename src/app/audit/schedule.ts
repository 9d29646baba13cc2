import { createHash } from 'node:crypto';
import { Cron } from 'croner';
import type { Config } from '../../config/schema.js';
import { WEEKDAYS } from '../../config/weekdays.js';
import { DAY_MS, daysBefore } from '../../history/days.js';
import type { JobRequest, RepositoryRef } from '../feature.js';
import { auditJob } from './jobs.js';

const DEFAULT_HOUR = 6;

/** When the last weekly audit was due, and when the next one is. */
export function dueTimes({ audit = {} }: Config, repository: RepositoryRef, now: Date): { last: Date; next: Date } {
  const { day = 'monday', hour = DEFAULT_HOUR, timezone = 'UTC' } = audit;
  // Each repository has its own minute, so that they do not all ask GitHub at once.
  const minute = createHash('sha256').update(String(repository.id)).digest().readUInt32BE() % 60;
  const times = new Cron(`${minute} ${hour} * * ${(WEEKDAYS.indexOf(day) + 1) % 7}`, { timezone }).nextRuns(
    4,
    daysBefore(now, 8),
  );
  return { last: times.findLast((time) => time <= now) ?? now, next: times.find((time) => time > now) ?? now };
}

/**
 * The audit that was last due, in case it was missed, and the next one if it falls before tomorrow's look at the
 * config. However many weeks were missed, that makes one audit.
 */
export function dueJobs(config: Config, repository: RepositoryRef, now: Date): JobRequest[] {
  const { last, next } = dueTimes(config, repository, now);
  const tomorrow = (Math.floor(now.getTime() / DAY_MS) + 1) * DAY_MS;
  return [last, next]
    .filter((time) => time.getTime() < tomorrow + DAY_MS / 24)
    .map((time) => ({
      ...auditJob(repository, { trigger: 'schedule' }),
      onceKey: `audit:${time.toISOString()}`,
      runAt: time.getTime(),
    }));
}
