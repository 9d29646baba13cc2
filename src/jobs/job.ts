export const PRIORITIES = ['interactive', 'background'] as const;
export type Priority = (typeof PRIORITIES)[number];

export interface JobRepository {
  readonly id: number;
  readonly owner: string;
  readonly name: string;
}

export interface NewJob {
  readonly kind: string;
  /** 0 for work on behalf of the App as a whole. */
  readonly installationId: number;
  readonly repository?: JobRepository;
  readonly payload: unknown;
  readonly priority: Priority;
  /** Jobs in one lane never run at the same time. Like the two keys, it is private to the job's scope. */
  readonly lane: string;
  /** Until it has started, the job gives way to any with this key and a greater order, earlier or later. */
  readonly supersedes?: { readonly key: string; readonly order: number };
  readonly onceKey?: string;
  readonly runAt?: number;
  /** The webhook delivery that led to it. */
  readonly deliveryId?: string;
}

export interface JobError {
  readonly message: string;
  readonly status?: number;
  /** The repository is past a limit, and the message is meant for its users. */
  readonly isRefusal?: boolean;
}

/** What changes from one attempt to the next. */
export interface Progress {
  /** How often it has been started. */
  readonly attempts: number;
  /** Attempts that count against it. One counts from its start, so that a crash needs nobody to record it. */
  readonly failures: number;
  /** Attempts that a rate limit ended. */
  readonly limits?: number;
  readonly error?: JobError;
  /** All that is left is to tell the user. */
  readonly isGivingUp?: boolean;
}

export interface Job extends NewJob {
  readonly id: string;
  readonly createdAt: number;
  readonly runAt: number;
  readonly progress: Progress;
}

/** An installation, or one repository of it. */
export interface Scope {
  readonly installationId: number;
  readonly repositoryId?: number;
}

export function scopeOf({ installationId, repository }: NewJob): Required<Scope> {
  return { installationId, repositoryId: repository?.id ?? 0 };
}

export function scopedKey(job: NewJob, key: string): string {
  const { installationId, repositoryId } = scopeOf(job);
  return `${installationId}/${repositoryId}/${key}`;
}

export function createJob(job: NewJob, id: string, now: number): Job {
  return { ...job, id, createdAt: now, runAt: job.runAt ?? now, progress: { attempts: 0, failures: 0 } };
}

export function started(job: Job): Job {
  const { attempts, failures } = job.progress;
  return { ...job, progress: { ...job.progress, attempts: attempts + 1, failures: failures + 1 } };
}

/** A failed job with all its attempts given back. */
export function revived(job: Job, now: number): Job {
  return { ...job, runAt: now, progress: { attempts: job.progress.attempts, failures: 0 } };
}

/** A job that has started goes on, as it may have left something half written. */
export function isSuperseded({ supersedes, progress }: Job, greatestOrder: number | undefined): boolean {
  return supersedes !== undefined && progress.attempts === 0 && (greatestOrder ?? supersedes.order) > supersedes.order;
}
