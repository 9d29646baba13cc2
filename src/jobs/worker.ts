import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, Progress } from './job.js';
import type { Lease, Queue } from './queue.js';

/** What becomes of a job after an attempt. */
export type Fate =
  | { readonly next: 'finish' }
  | { readonly next: 'put-back'; readonly runAt: number; readonly progress: Progress }
  | { readonly next: 'fail'; readonly progress: Progress };

export interface WorkerOptions {
  readonly queue: Queue;
  readonly concurrency: number;
  readonly leaseMs: number;
  /** Must end soon after the signal, which tells of a shutdown or a lost lease. */
  readonly perform: (job: Job, signal: AbortSignal) => Promise<Fate>;
  readonly warn: (message: string, error: unknown) => void;
}

interface Running {
  readonly job: Job;
  readonly controller: AbortController;
  /** By the machine's clock, as the lease is. */
  renewedAt: number;
}

/** Past this part of a lease without a renewal, the job may soon be another's. */
const SAFE_SHARE = 0.7;
const POLL_MS = 250;
const STUCK_MS = 5000;
const SETTLE_TRIES = 5;

/** Takes jobs from a queue and keeps their leases while they run. */
export class Worker {
  readonly #options: WorkerOptions;
  readonly #running = new Map<Promise<void>, Running>();
  readonly #loop: Promise<void>;
  #nap = new AbortController();
  #isStopping = false;
  #latestStart = 0;

  constructor(options: WorkerOptions) {
    this.#options = options;
    this.#loop = this.#takeJobs();
  }

  /** Looks for work now, not at the next poll. */
  wake(): void {
    this.#nap.abort(null);
  }

  /** Takes no more jobs and waits for the running ones. Those that outlast the grace are put back. */
  async stop(graceMs: number): Promise<void> {
    this.#isStopping = true;
    this.wake();
    await this.#loop;
    const timer = setTimeout(() => {
      for (const { controller } of this.#running.values()) controller.abort(new Error('The server is stopping'));
    }, graceMs);
    await Promise.all(this.#running.keys());
    clearTimeout(timer);
  }

  async #takeJobs(): Promise<void> {
    let wasFailing = false;
    while (!this.#isStopping) {
      this.#nap = new AbortController();
      const { signal } = this.#nap;
      try {
        const lease = await this.#claim();
        wasFailing = false;
        if (lease) this.#start(lease);
        else await sleep(POLL_MS, undefined, { signal }).catch(() => {});
      } catch (error) {
        if (!wasFailing) this.#options.warn('The queue cannot be read', error);
        wasFailing = true;
        await sleep(POLL_MS);
      }
    }
  }

  async #claim(): Promise<Lease | undefined> {
    const { queue, concurrency, leaseMs } = this.#options;
    // After the machine has slept, a claim would take our own running jobs for abandoned ones.
    const safeSince = Date.now() - leaseMs * SAFE_SHARE;
    if ([...this.#running.values()].some(({ renewedAt }) => renewedAt < safeSince)) return undefined;
    if (this.#running.size >= concurrency) return this.#claimSparePlace();
    const background = [...this.#running.values()].filter(({ job }) => job.priority === 'background').length;
    // One place is kept free of audits, so that a check never waits for one to end.
    const hasRoom = background < Math.max(1, concurrency - 1);
    return (await queue.claim('interactive')) ?? (hasRoom ? queue.claim('background') : undefined);
  }

  /** One installation's slow jobs can fill every place for minutes. Another's check then gets a place of its own. */
  async #claimSparePlace(): Promise<Lease | undefined> {
    const holders = new Set([...this.#running.values()].map(({ job }) => job.installationId));
    const isStuck = holders.size === 1 && Date.now() - this.#latestStart > STUCK_MS;
    return isStuck ? this.#options.queue.claim('interactive', [...holders][0]) : undefined;
  }

  #start(lease: Lease): void {
    if (this.#running.size < this.#options.concurrency) this.#latestStart = Date.now();
    const running = { job: lease.job, controller: new AbortController(), renewedAt: Date.now() };
    const ended: Promise<void> = this.#run(lease, running)
      .catch((error) => this.#options.warn(`Job ${lease.job.id} will run again once its lease ends`, error))
      .finally(() => {
        this.#running.delete(ended);
        this.wake();
      });
    this.#running.set(ended, running);
  }

  async #run(lease: Lease, running: Running): Promise<void> {
    const stopRenewing = keepRenewed(lease, this.#options.leaseMs, running);
    try {
      await settle(lease, await this.#options.perform(lease.job, running.controller.signal));
    } finally {
      stopRenewing();
    }
  }
}

/** When renewals do not get through, the job is stopped before another worker can be given it. */
function keepRenewed(lease: Lease, leaseMs: number, running: Running): () => void {
  const onLost = (): void => running.controller.abort(new Error('The lease on the job was lost'));
  const deadline = setTimeout(onLost, leaseMs * SAFE_SHARE);
  const renewal = setInterval(async () => {
    const isOurs = await lease.renew().catch(() => undefined);
    if (isOurs === false) onLost();
    if (!isOurs) return;
    deadline.refresh();
    running.renewedAt = Date.now();
  }, leaseMs / 6);
  return () => {
    clearTimeout(deadline);
    clearInterval(renewal);
  };
}

async function settle(lease: Lease, fate: Fate, triesLeft: number = SETTLE_TRIES): Promise<void> {
  try {
    if (fate.next === 'finish') await lease.finish();
    else if (fate.next === 'fail') await lease.fail(fate.progress);
    else await lease.putBack(fate.runAt, fate.progress);
  } catch (error) {
    if (triesLeft === 1) throw error;
    await sleep(1000);
    await settle(lease, fate, triesLeft - 1);
  }
}
