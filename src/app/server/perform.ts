import { type Job, PRIORITIES, type Priority } from '../../jobs/job.js';
import type { Fate } from '../../jobs/worker.js';
import { messageOf } from '../../util/usage-error.js';
import { fateAfter, MAX_FAILURES } from '../attempt/retry-policy.js';
import { logFieldsOf } from '../attempt/run-attempt.js';
import { overLimit, type Setback, SetbackError, setbackOf } from '../attempt/setback.js';
import { runChore } from './chores/index.js';
import { createHost, RESERVED_SHARE } from './host.js';
import type { ServiceParts } from './parts.js';

/** Makes one attempt at a job, and says what becomes of it. */
export async function perform(parts: ServiceParts, job: Job, interruption: AbortSignal): Promise<Fate> {
  const startedAt = parts.now();
  const setback = await attemptInTime(parts, job, interruption).catch((error) => setbackOf(error, parts.now()));
  const fate = setback ? fateAfter(job, setback, parts.now()) : fateAfterSuccess(job);
  if (setback) await react(parts, job, setback, fate);
  report(parts, job, { fate, setback, startedAt });
  return fate;
}

function fateAfterSuccess({ progress }: Job): Fate {
  return progress.isGivingUp ? { next: 'fail', progress } : { next: 'finish' };
}

async function attemptInTime(parts: ServiceParts, job: Job, interruption: AbortSignal): Promise<Setback | undefined> {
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
    if (setback) controller.signal.throwIfAborted();
    return setback;
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    clearTimeout(timer);
  }
}

async function attempt(parts: ServiceParts, job: Job, signal: AbortSignal): Promise<Setback | undefined> {
  const { repository } = job;
  if (!repository) return runChore(parts, job, signal);
  const { github } = parts;
  // In this order: to an App that it does not know, GitHub may say that the installation is gone, which drops the job.
  const identity = await github.identity();
  const token = await github.token(job.installationId);
  const { apiUrl, webUrl } = github;
  const clockOffsetMs = parts.now() - Date.now();
  const assignment = { job, repository, identity, token, apiUrl, webUrl, clockOffsetMs, logLevel: parts.log.level };
  const reserve = job.priority === 'background' ? RESERVED_SHARE : 0;
  return parts.runner({ ...assignment, reserve }, createHost(parts, job), signal);
}

/** What a setback means for the installation's other jobs. */
async function react({ store, github, now }: ServiceParts, job: Job, setback: Setback, fate: Fate): Promise<void> {
  const { cause, isOfContent } = setback;
  if (cause.kind === 'missing-permission' || cause.kind === 'gone') github.forgetToken(job.installationId);
  if (cause.kind !== 'rate-limit') return;
  const sparesChecks = job.priority === 'background' || (cause.limit === 'secondary' && isOfContent);
  const held: readonly Priority[] = sparesChecks ? ['background'] : PRIORITIES;
  const until = fate.next === 'put-back' ? fate.runAt : now() + cause.waitMs;
  // If this is lost, each other job finds the limit by itself.
  await Promise.allSettled(held.map((priority) => store.queue.pause(job.installationId, priority, until)));
}

interface Ending {
  readonly fate: Fate;
  readonly setback: Setback | undefined;
  readonly startedAt: number;
}

function report({ log, metrics, now }: ServiceParts, job: Job, { fate, setback, startedAt }: Ending): void {
  const durationMs = now() - startedAt;
  const outcome = { finish: setback ? 'dropped' : 'done', 'put-back': 'retried', fail: 'failed' }[fate.next];
  metrics.noteAttempt(job, { outcome, durationMs, waitMs: startedAt - job.runAt, cause: setback?.cause });
  const fields = { ...logFieldsOf(job), durationMs, cause: setback?.cause.kind };
  const reason = setback?.error.message;
  if (fate.next === 'fail') log.error(fields, `The job failed for good: ${fate.progress.error?.message}`);
  else if (fate.next === 'put-back') {
    const stack = setback?.cause.kind === 'other' ? setback.stack : undefined;
    log.warn({ ...fields, waitMs: Math.max(0, fate.runAt - now()), stack }, `The job was put back: ${reason}`);
  } else if (setback) log.info(fields, `The job was dropped: ${reason}`);
  else log[job.repository ? 'info' : 'debug'](fields, 'The job is done');
}
