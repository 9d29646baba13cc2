import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { Queue } from '../../src/jobs/queue.js';
import { Worker, type WorkerOptions } from '../../src/jobs/worker.js';
import { BACK_ENDS } from '../support/redis.js';
import { job, usePlace } from './stores.js';

/** A worker whose jobs run until they are stopped. */
function endless(queue: Queue, options: Partial<WorkerOptions> = {}) {
  const running = new Map<string, AbortSignal>();
  const worker = new Worker({
    queue,
    concurrency: 3,
    leaseMs: 60_000,
    warn: () => {},
    async perform({ kind }, signal) {
      running.set(kind, signal);
      await once(signal, 'abort');
      return { next: 'finish' };
    },
    ...options,
  });
  onTestFinished(() => worker.stop(0));
  return running;
}

describe.each(BACK_ENDS)('a worker on %s', (backEnd) => {
  test('takes checks before audits', async () => {
    const { queue } = await usePlace(backEnd).open();
    await queue.add([job('audit', { priority: 'background' })]);
    await queue.add([job('check-1'), job('check-2')]);
    const running = endless(queue);
    await vi.waitUntil(() => running.size === 3, 30_000);
    expect([...running.keys()]).toEqual(['check-1', 'check-2', 'audit']);
  });

  test('keeps a place free for a check while audits wait', async () => {
    const { queue } = await usePlace(backEnd).open();
    await queue.add([1, 2, 3].map((number) => job(`audit-${number}`, { priority: 'background' })));
    const running = endless(queue);
    await vi.waitUntil(() => running.size >= 2, 30_000);
    await queue.add([job('check')]);
    await vi.waitUntil(() => running.size === 3, 30_000);
    expect([...running.keys()]).toEqual(['audit-1', 'audit-2', 'check']);
  });

  test("finds a place for another installation's check when one's slow jobs hold them all", async () => {
    const { queue } = await usePlace(backEnd).open();
    await queue.add([1, 2, 3, 4, 5].map((number) => job(`slow-${number}`)));
    const running = endless(queue);
    await vi.waitUntil(() => running.size === 3, 30_000);
    await queue.add([job('other', { installationId: 2 })]);
    await vi.waitUntil(() => running.size === 4, 30_000);
    expect([...running.keys()]).toEqual(['slow-1', 'slow-2', 'slow-3', 'other']);
  });
});

test.each([
  ['is refused', async () => false],
  ['cannot be made', () => Promise.reject(new Error('Down'))],
  ['is never answered', () => new Promise<boolean>(() => {})],
])('a job is stopped when the renewal of its lease %s', async (_, renew) => {
  const { queue } = await usePlace('SQLite').open();
  await queue.add([job('a')]);
  const lease = await queue.claim('interactive');
  vi.spyOn(queue, 'claim')
    .mockRejectedValueOnce(new Error('Down'))
    .mockResolvedValueOnce(lease && { ...lease, renew });
  const running = endless(queue, { leaseMs: 120 });
  await vi.waitUntil(() => running.get('a')?.aborted, 30_000);
  expect(running.get('a')?.reason).toEqual(new Error('The lease on the job was lost'));
});

test('a job keeps its lease for as long as it runs', async () => {
  const { queue } = await usePlace('SQLite').open({ leaseMs: 600 });
  await queue.add([job('a')]);
  vi.useFakeTimers({ toFake: ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const running = endless(queue, { leaseMs: 600 });
  while (!running.has('a')) await new Promise(setImmediate);
  await vi.advanceTimersByTimeAsync(5000);
  expect(await queue.claim('interactive')).toBeUndefined();
  expect(await queue.list('running')).toMatchObject([{ progress: { attempts: 1 } }]);
  expect(running.get('a')?.aborted).toBe(false);
  vi.useRealTimers();
});

test('a worker that wakes from a long sleep does not start its running job a second time', async () => {
  const { queue } = await usePlace('SQLite').open({ leaseMs: 6000 });
  await queue.add([job('a')]);
  const running = endless(queue, { leaseMs: 6000 });
  await vi.waitUntil(() => running.has('a'), 30_000);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
  onTestFinished(() => void vi.useRealTimers());
  await queue.add([job('b')]);
  await vi.waitUntil(() => running.has('b'), 30_000);
  expect((await queue.list('running')).map(({ progress }) => progress.attempts)).toEqual([1, 1]);
  vi.useRealTimers();
});
