import type { Job, NewJob, Priority, Progress, Scope } from './job.js';

const DAY_MS = 86_400_000;

/** Longer than a week, and than the seven days in which Enterprise Server can redeliver. */
export const KEY_LIFETIME_MS = 8 * DAY_MS;
export const FAILED_JOB_LIFETIME_MS = 30 * DAY_MS;

export const JOB_STATES = ['ready', 'delayed', 'running', 'failed'] as const;
export type JobState = (typeof JOB_STATES)[number];
export type JobCounts = Record<Priority, Record<JobState, number>>;

export interface QueueOptions {
  /** The time that `runAt` is compared with. Leases follow the machine's clock. */
  readonly now: () => number;
  /** How long a job stays with a worker that has fallen silent. */
  readonly leaseMs: number;
}

/** The sole right to run a job. Once it is lost, none of these changes anything. */
export interface Lease {
  readonly job: Job;
  /** False when the job is no longer ours. */
  renew(): Promise<boolean>;
  finish(): Promise<void>;
  putBack(runAt: number, progress: Progress): Promise<void>;
  fail(progress: Progress): Promise<void>;
}

export interface Queue {
  /** Resolves once the jobs are durable. One whose `onceKey` is known is left out. */
  add(jobs: readonly NewJob[]): Promise<void>;
  /** The next job of this priority that may run now. Installations take turns. */
  claim(priority: Priority, exceptInstallation?: number): Promise<Lease | undefined>;
  /** Holds an installation's jobs of one priority. An earlier time never shortens a pause. */
  pause(installationId: number, priority: Priority, until: number): Promise<void>;
  /** The time of an installation's next free turn to write. The one after it comes `gapMs` later. */
  reserveWrite(installationId: number, gapMs: number): Promise<number>;
  list(state: JobState): Promise<Job[]>;
  counts(): Promise<JobCounts>;
  /** False when no failed job has this id. */
  retry(id: string): Promise<boolean>;
  /** Removes the jobs that are not running. */
  remove(scope: Scope): Promise<void>;
  /** Forgets keys and failed jobs that are past their lifetime. */
  prune(): Promise<void>;
}

export function noJobs(): JobCounts {
  const none = (): Record<JobState, number> => ({ ready: 0, delayed: 0, running: 0, failed: 0 });
  return { interactive: none(), background: none() };
}
