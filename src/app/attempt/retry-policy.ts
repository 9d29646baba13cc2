import type { Job } from '../../jobs/job.js';
import type { Fate } from '../../jobs/worker.js';
import type { Cause, Setback } from './setback.js';

/** For trouble that passes, such as an outage. With the backoff below, these span about 45 minutes. */
export const MAX_FAILURES = 13;

const FEWER_FAILURES: Partial<Record<Cause['kind'], number>> = {
  'over-limit': 1,
  'rate-limit': 0,
  // The second try has a new token, in case the permission was granted just now.
  'missing-permission': 2,
  // These can be a race, such as a commit that has not reached every one of GitHub's servers.
  gone: 3,
  rejected: 3,
  empty: 3,
  other: 3,
};

/** GitHub may ban a client that never stops. From a minute's wait, these span seven hours. */
const MAX_LIMITS = 12;
const LONGEST_LIMIT_WAIT_MS = 3_600_000;
const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 900_000;

/** What becomes of a job whose attempt did not succeed. */
export function fateAfter({ progress }: Job, { cause, error }: Setback, now: number): Fate {
  const uncounted = { ...progress, failures: progress.failures - 1 };
  switch (cause.kind) {
    case 'no-access':
    case 'suspended':
      return { next: 'finish' };
    case 'interrupted':
      return { next: 'put-back', runAt: now, progress: uncounted };
  }
  const { limits = 0 } = progress;
  if (cause.kind === 'rate-limit' && limits < MAX_LIMITS) {
    return { next: 'put-back', runAt: now + limitWait(cause, limits), progress: { ...uncounted, limits: limits + 1 } };
  }
  // While giving up, the error to keep is the one that ended the job.
  const counted = progress.isGivingUp ? progress : { ...progress, error };
  if (progress.failures < (FEWER_FAILURES[cause.kind] ?? MAX_FAILURES)) {
    return { next: 'put-back', runAt: now + backoff(progress.failures), progress: counted };
  }
  if (progress.isGivingUp) return { next: 'fail', progress };
  const runAt = now + (cause.kind === 'rate-limit' ? cause.waitMs : 0);
  // Telling the user gets tries of its own: what ended the job may stand in its way too.
  return { next: 'put-back', runAt, progress: { ...counted, failures: 0, limits: 0, isGivingUp: true } };
}

/** A primary limit ends when GitHub says. A secondary one that comes back is given twice as long each time. */
function limitWait({ limit, waitMs }: Extract<Cause, { kind: 'rate-limit' }>, earlier: number): number {
  return limit === 'primary' ? waitMs : Math.max(waitMs, Math.min(waitMs * 2 ** earlier, LONGEST_LIMIT_WAIT_MS));
}

/** Doubles each time, less up to a quarter, so that jobs which failed together do not return together. */
function backoff(failures: number): number {
  return Math.round(Math.min(FIRST_WAIT_MS * 2 ** (failures - 1), LONGEST_WAIT_MS) * (1 - Math.random() / 4));
}
