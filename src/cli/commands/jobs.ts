import { existsSync } from 'node:fs';
import { connectStore } from '../../app/server/connect-store.js';
import { readEnvironment } from '../../app/server/env-file.js';
import { readSettings } from '../../app/server/settings.js';
import type { Job } from '../../jobs/job.js';
import type { JobState, Queue } from '../../jobs/queue.js';
import { printable } from '../../report/printable.js';
import { UsageError } from '../../util/usage-error.js';

export function listJobs({ state, format }: { readonly state: JobState; readonly format: string }): Promise<void> {
  return withQueue(async (queue) => {
    const jobs = (await queue.list(state)).map(summaryOf);
    if (format === 'json') console.log(JSON.stringify({ version: 1, jobs }, null, 2));
    else if (jobs.length === 0) console.log(`No ${state} jobs.`);
    else console.log(jobs.map(describe).join('\n'));
  });
}

export function retryJobs(ids: readonly string[], { all = false }: { readonly all?: boolean }): Promise<void> {
  if (all === ids.length > 0) throw new UsageError('Give either the ids of failed jobs or --all.');
  return withQueue(async (queue) => {
    const wanted = all ? (await queue.list('failed')).map(({ id }) => id) : [...new Set(ids)];
    const unknown: string[] = [];
    for (const id of wanted) if (!(await queue.retry(id))) unknown.push(id);
    const count = wanted.length - unknown.length;
    console.log(`${count} ${count === 1 ? 'job is' : 'jobs are'} back in the queue.`);
    if (unknown.length > 0) throw new UsageError(`No failed job has the id ${unknown.join(', ')}.`);
  });
}

async function withQueue(use: (queue: Queue) => Promise<void>): Promise<void> {
  const settings = readSettings(readEnvironment());
  // Opening would make an empty queue, and report that all is well.
  if (!settings.redisUrl && !existsSync(`${settings.dataDir}/queue.db`)) {
    throw new UsageError(`There is no queue in ${settings.dataDir}. Set DATA_DIR or REDIS_URL as the server has it.`);
  }
  const store = await connectStore(settings, { now: Date.now, warn: (message) => console.error(message) });
  await use(store.queue).finally(() => store.close());
}

interface JobSummary {
  readonly id: string;
  readonly kind: string;
  readonly installationId?: number;
  readonly repository?: string;
  readonly deliveryId?: string;
  readonly attempts: number;
  /** When it is due, or when it failed. */
  readonly time: string;
  readonly error?: string;
}

function summaryOf({ id, kind, installationId, repository, deliveryId, progress, runAt }: Job): JobSummary {
  return {
    id,
    kind,
    installationId: installationId || undefined,
    repository: repository && `${repository.owner}/${repository.name}`,
    deliveryId,
    attempts: progress.attempts,
    time: new Date(runAt).toISOString(),
    error: progress.error?.message,
  };
}

function describe({ id, kind, installationId, repository, attempts, time, error }: JobSummary): string {
  const subject = repository ?? (installationId ? `installation ${installationId}` : 'the App');
  const line = `${id}  ${time}  ${kind}  ${subject}  attempts: ${attempts}`;
  return error ? `${line}\n  ${printable(error)}` : line;
}
