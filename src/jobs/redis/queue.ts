import { randomUUID } from 'node:crypto';
import { type Job as BullJob, type JobType, PRIORITY_LIMIT } from 'bullmq';
import type { Redis } from 'ioredis';
import {
  createJob,
  isSuperseded,
  type Job,
  type NewJob,
  PRIORITIES,
  type Priority,
  revived,
  type Scope,
  scopedKey,
  started,
} from '../job.js';
import {
  FAILED_JOB_LIFETIME_MS,
  JOB_STATES,
  type JobCounts,
  type JobState,
  KEY_LIFETIME_MS,
  type Lease,
  noJobs,
  type Queue,
  type QueueOptions,
} from '../queue.js';
import { Gates } from './gates.js';
import { type Line, openLine } from './line.js';

const BULL_STATES: Readonly<Record<JobState, JobType[]>> = {
  ready: ['wait', 'prioritized'],
  delayed: ['delayed'],
  running: ['active'],
  failed: ['failed'],
};

const LANE_WAIT_MS = 200;
const EXCEPT_WAIT_MS = 2000;
/** Jobs that one claim sets aside before it lets the worker see to other things. */
const MAX_SET_ASIDE = 200;
const PAGE_SIZE = 500;

/** One BullMQ queue for each priority. */
export class RedisQueue implements Queue {
  readonly #lines: Record<Priority, Line>;
  readonly #gates: Gates;
  readonly #options: QueueOptions;

  static async open(redis: Redis, prefix: string, options: QueueOptions): Promise<RedisQueue> {
    const interactive = await openLine('interactive', redis, prefix, options);
    const background = await openLine('background', redis, prefix, options);
    return new RedisQueue({ interactive, background }, new Gates(redis, prefix, options), options);
  }

  private constructor(lines: Record<Priority, Line>, gates: Gates, options: QueueOptions) {
    this.#lines = lines;
    this.#gates = gates;
    this.#options = options;
  }

  async add(jobs: readonly NewJob[]): Promise<void> {
    await Promise.all(jobs.map((job) => this.#add(createJob(job, randomUUID(), this.#options.now()))));
  }

  async claim(priority: Priority, except?: number): Promise<Lease | undefined> {
    for (let setAside = 0; setAside < MAX_SET_ASIDE; setAside++) {
      const token = randomUUID();
      const stored: BullJob<Job> | undefined = await this.#lines[priority].worker.getNextJob(token, { block: false });
      if (!stored) return undefined;
      if (stored.data.installationId === except) await this.#delay(stored, token, this.#options.now() + EXCEPT_WAIT_MS);
      else if (await this.#admit(stored, token)) return this.#lease(stored, token);
    }
    return undefined;
  }

  pause(installationId: number, priority: Priority, until: number): Promise<void> {
    return this.#gates.pause(installationId, priority, until);
  }

  reserveWrite(installationId: number, gapMs: number): Promise<number> {
    return this.#gates.reserveWrite(installationId, gapMs);
  }

  async list(state: JobState): Promise<Job[]> {
    return (await this.#stored(state)).map(({ data }) => data).sort((one, other) => one.runAt - other.runAt);
  }

  async counts(): Promise<JobCounts> {
    const counts = noJobs();
    for (const priority of PRIORITIES) {
      const found = await this.#lines[priority].queue.getJobCounts(...Object.values(BULL_STATES).flat());
      for (const state of JOB_STATES) {
        counts[priority][state] = BULL_STATES[state].reduce((sum, type) => sum + (found[type] ?? 0), 0);
      }
    }
    return counts;
  }

  async retry(id: string): Promise<boolean> {
    for (const { queue } of Object.values(this.#lines)) {
      if ((await queue.getJobState(id)) !== 'failed') continue;
      const stored = await queue.getJob(id);
      await stored?.updateData(revived(stored.data, this.#options.now()));
      await stored?.retry('failed');
      return true;
    }
    return false;
  }

  async remove({ installationId, repositoryId }: Scope): Promise<void> {
    for (const state of ['ready', 'delayed', 'failed'] as const) {
      for (const { data: job } of await this.#stored(state)) {
        const isInScope =
          job.installationId === installationId && (repositoryId ?? job.repository?.id) === job.repository?.id;
        if (isInScope) await this.#lines[job.priority].queue.remove(job.id);
      }
    }
  }

  /** Keys expire by themselves. */
  async prune(): Promise<void> {
    for (const { queue } of Object.values(this.#lines)) await queue.clean(FAILED_JOB_LIFETIME_MS, 0, 'failed');
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#lines).map((line) => line.close()));
  }

  async #add(job: Job): Promise<void> {
    const onceKey = job.onceKey === undefined ? undefined : scopedKey(job, job.onceKey);
    // BullMQ keeps such keys for each queue apart.
    const { queue: other } = this.#lines[job.priority === 'interactive' ? 'background' : 'interactive'];
    const [turn, twin] = await Promise.all([
      this.#gates.takeTurn(job),
      onceKey && other.getDeduplicationJobId(onceKey),
    ]);
    if (twin) return;
    await this.#lines[job.priority].queue.add(job.kind, job, {
      jobId: job.id,
      priority: Math.min(turn, PRIORITY_LIMIT),
      delay: Math.max(0, Math.ceil(job.runAt - job.createdAt)),
      deduplication: onceKey ? { id: onceKey, ttl: KEY_LIFETIME_MS } : undefined,
      removeOnComplete: true,
      stackTraceLimit: 0,
    });
    // Only now: older work must not be dropped for a job that was never stored.
    await this.#gates.noteOrder(job);
  }

  /** Takes the job's lane, or else drops the job or sets it aside. */
  async #admit(stored: BullJob<Job>, token: string): Promise<boolean> {
    const job = stored.data;
    const [order, pausedUntil] = await Promise.all([this.#gates.greatestOrder(job), this.#gates.pausedUntil(job)]);
    if (isSuperseded(job, order)) await stored.moveToCompleted(null, token, false);
    else if (pausedUntil > this.#options.now()) await this.#delay(stored, token, pausedUntil);
    else if (await this.#gates.enterLane(job, token)) return true;
    else await this.#delay(stored, token, this.#options.now() + LANE_WAIT_MS);
    return false;
  }

  async #lease(stored: BullJob<Job>, token: string): Promise<Lease> {
    const { now, leaseMs } = this.#options;
    const job = started(stored.data);
    await stored.updateData(job);
    const holdsLock = async (): Promise<boolean> => Boolean(await stored.extendLock(token, leaseMs));
    const settle = async (move: () => Promise<unknown>, changed?: Job): Promise<void> => {
      // BullMQ checks the lock when it moves a job, but not when it changes its data.
      if (await holdsLock()) {
        if (changed) await stored.updateData(changed);
        await move();
      }
      await this.#gates.leaveLane(job, token);
    };
    return {
      job,
      renew: async () => (await Promise.all([holdsLock(), this.#gates.stayInLane(job, token)])).every(Boolean),
      finish: () => settle(() => stored.moveToCompleted(null, token, false)),
      putBack: (runAt, progress) => settle(() => this.#delay(stored, token, runAt), { ...job, runAt, progress }),
      fail: (progress) =>
        settle(() => stored.moveToFailed(new Error(progress.error?.message), token), {
          ...job,
          runAt: now(),
          progress,
        }),
    };
  }

  #delay(stored: BullJob<Job>, token: string, runAt: number): Promise<void> {
    return stored.moveToDelayed(Date.now() + Math.ceil(runAt - this.#options.now()), token);
  }

  async #stored(state: JobState): Promise<BullJob<Job>[]> {
    const all: BullJob<Job>[] = [];
    for (const { queue } of Object.values(this.#lines)) {
      for (let start = 0, page: BullJob<Job>[] | undefined; page?.length !== 0; start += PAGE_SIZE) {
        page = await queue.getJobs(BULL_STATES[state], start, start + PAGE_SIZE - 1, true);
        all.push(...page.filter(Boolean));
      }
    }
    return all;
  }
}
