import { Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import type { Job } from '../job.js';
import type { QueueOptions } from '../queue.js';

/** The two ends of one BullMQ queue. Jobs are fetched by hand, so that one worker loop serves both back ends. */
export interface Line {
  readonly queue: Queue<Job>;
  readonly worker: Worker<Job>;
  close(): Promise<void>;
}

export async function openLine(
  name: string,
  connection: Redis,
  prefix: string,
  { leaseMs }: QueueOptions,
): Promise<Line> {
  const queue = new Queue<Job>(name, { connection, prefix, streams: { events: { maxLen: 100 } } });
  const worker = new Worker<Job>(name, null, {
    connection,
    prefix,
    lockDuration: leaseMs,
    stalledInterval: Math.ceil(leaseMs / 6),
    // A job's own count of failures decides when it has stalled too often.
    maxStalledCount: Number.MAX_SAFE_INTEGER,
  });
  // These repeat the connection's errors, which the store reports and each call throws.
  queue.on('error', () => {});
  worker.on('error', () => {});
  await Promise.all([queue.waitUntilReady(), worker.waitUntilReady()]);
  await worker.startStalledCheckTimer();
  return { queue, worker, close: async () => void (await Promise.all([worker.close(true), queue.close()])) };
}
