import { type Job, PRIORITIES } from '../../jobs/job.js';
import type { Verdict } from '../../jobs/worker.js';
import { messageOf } from '../../repo/usage-error.js';
import { runChore } from './chores/index.js';
import { logFieldsOf } from './feature-job.js';
import { createHost } from './host.js';
import type { Parts } from './parts.js';
import { MAX_FAILURES, verdictAfter } from './retry-policy.js';
import { overLimit, type Setback, SetbackError, setbackOf } from './setback.js';

/** Makes one attempt at a job, and says what becomes of it. */
export async function perform(parts: Parts, job: Job, interruption: AbortSignal): Promise<Verdict> {
  const startedAt = parts.now();
  const setback = await attemptInTime(parts, job, interruption).catch((error) => setbackOf(error, parts.now()));
  if (setback) await react(parts, job, setback);
  const verdict = setback ? verdictAfter(job, setback, parts.now()) : verdictAfterSuccess(job);
  report(parts, job, { verdict, setback, startedAt });
  return verdict;
}

function verdictAfterSuccess({ progress }: Job): Verdict {
  return progress.isGivingUp ? { next: 'fail', progress } : { next: 'finish' };
}

async function attemptInTime(parts: Parts, job: Job, interruption: AbortSignal): Promise<Setback | undefined> {
  // Only attempts that never reported back can take the count this far.
  if (job.progress.failures > MAX_FAILURES) throw overLimit('The server died each time that it ran this job.');
  const { jobTimeLimitMs } = parts.settings;
  const controller = new AbortController();
  const timer = setTimeout(() => {
    controller.abort(overLimit(`The job took more than ${jobTimeLimitMs / 1000} seconds.`));
  }, jobTimeLimitMs);
  interruption.addEventListener('abort', () => {
    const error = { message: messageOf(interruption.reason) };
    controller.abort(new SetbackError({ cause: { kind: 'interrupted' }, error }));
  });
  try {
    const setback = await attempt(parts, job, controller.signal);
    if (setback) throw new SetbackError(setback);
    return undefined;
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    clearTimeout(timer);
  }
}

async function attempt(parts: Parts, job: Job, signal: AbortSignal): Promise<Setback | undefined> {
  const { repository } = job;
  if (!repository) return runChore(parts, job, signal);
  const { github } = parts;
  const [identity, token] = await Promise.all([github.identity(), github.token(job.installationId)]);
  const { apiUrl, webUrl } = github;
  const clockOffsetMs = parts.now() - Date.now();
  const assignment = { job, repository, identity, token, apiUrl, webUrl, clockOffsetMs, logLevel: parts.log.level };
  return parts.runner(assignment, createHost(parts, job), signal);
}

/** What a setback means for the installation's other jobs. */
async function react({ store, github, now }: Parts, { installationId }: Job, { cause }: Setback): Promise<void> {
  if (cause.kind === 'missing-permission' || cause.kind === 'gone') github.forgetToken(installationId);
  if (cause.kind !== 'rate-limit') return;
  // If this is lost, each other job finds the limit by itself.
  await Promise.allSettled(
    PRIORITIES.map((priority) => store.queue.pause(installationId, priority, now() + cause.waitMs)),
  );
}

interface Ending {
  readonly verdict: Verdict;
  readonly setback: Setback | undefined;
  readonly startedAt: number;
}

function report({ log, metrics, now }: Parts, job: Job, { verdict, setback, startedAt }: Ending): void {
  const durationMs = now() - startedAt;
  const outcome = { finish: setback ? 'dropped' : 'done', 'put-back': 'retried', fail: 'failed' }[verdict.next];
  metrics.noteAttempt(job, { outcome, durationMs, waitMs: startedAt - job.runAt, cause: setback?.cause });
  const fields = { ...logFieldsOf(job), durationMs, cause: setback?.cause.kind };
  const reason = setback?.error.message;
  if (verdict.next === 'fail') log.error(fields, `The job failed for good: ${verdict.progress.error?.message}`);
  else if (verdict.next === 'put-back') {
    const stack = setback?.cause.kind === 'other' ? setback.stack : undefined;
    log.warn({ ...fields, waitMs: Math.max(0, verdict.runAt - now()), stack }, `The job was put back: ${reason}`);
  } else if (setback) log.info(fields, `The job was dropped: ${reason}`);
  else log[job.repository ? 'info' : 'debug'](fields, 'The job is done');
}
