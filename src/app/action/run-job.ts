import { type Job, started } from '../../jobs/job.js';
import { fateAfter } from '../attempt/retry-policy.js';
import type { Setback } from '../attempt/setback.js';

export interface JobRunner {
  attempt(job: Job): Promise<Setback | undefined>;
  /** Whether a setback needs neither another try nor a word to the user. */
  tolerates(job: Job, setback: Setback): boolean;
  pause(milliseconds: number, setback: Setback): Promise<void>;
}

/** A waiting runner is paid for, so it gives up long before the server would. */
const MAX_WAITING_MS = 5 * 60_000;

/** Tries a job as the server's queue would. Gives what ended it, if it did not succeed. */
export async function runJob(first: Job, runner: JobRunner): Promise<Setback | undefined> {
  let job = started(first);
  for (let waited = 0; ; job = started(job)) {
    const setback = await runner.attempt(job);
    if (!setback || runner.tolerates(job, setback)) return undefined;
    const fate = fateAfter(job, setback, 0);
    if (fate.next !== 'put-back') return setback;
    waited += fate.runAt;
    if (fate.progress.isGivingUp || waited > MAX_WAITING_MS) {
      await runner.attempt(started({ ...job, progress: { ...job.progress, error: setback.error, isGivingUp: true } }));
      return setback;
    }
    await runner.pause(fate.runAt, setback);
    job = { ...job, progress: fate.progress };
  }
}
