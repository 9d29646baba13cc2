// The contract that both back ends keep.
import { describe, expect, test, vi } from 'vitest';
import type { Priority } from '../../src/jobs/job.js';
import type { Queue } from '../../src/jobs/queue.js';
import { BACK_ENDS } from '../support/redis.js';
import { job, repository, usePlace } from './stores.js';

const HOUR = 3_600_000;

/** Finishes all that may run now, and gives their names in order. */
async function drain(queue: Queue, priority: Priority = 'interactive') {
  const names: string[] = [];
  for (let lease = await queue.claim(priority); lease; lease = await queue.claim(priority)) {
    names.push(lease.job.kind);
    await lease.finish();
  }
  return names;
}

const next = (queue: Queue) => vi.waitUntil(() => queue.claim('interactive'), 30_000);

describe.each(BACK_ENDS)('a queue in %s', (backEnd) => {
  const open = async () => (await usePlace(backEnd).open()).queue;

  test("gives an installation's writes their turns, across processes", async () => {
    const place = usePlace(backEnd);
    const [one, other] = [(await place.open()).queue, (await place.open()).queue];
    const first = await one.reserveWrite(1, HOUR);
    const later = [await other.reserveWrite(1, 3 * HOUR), await one.reserveWrite(1, HOUR)];
    expect(later.map((turn) => turn - first)).toEqual([HOUR, 4 * HOUR]);
    expect(await one.reserveWrite(2, HOUR)).toBeLessThan(first + HOUR);
  });

  test('keeps a job whole for another process, and forgets it once it is finished', async () => {
    const place = usePlace(backEnd);
    const payload = { text: 'naïve \u0000 "😀"', list: [1, null], empty: {} };
    const first = await place.open();
    await first.queue.add([job('a', { payload, deliveryId: 'd-1' })]);
    await first.close();

    const { queue } = await place.open();
    const lease = await next(queue);
    expect(lease.job).toMatchObject({ deliveryId: 'd-1', repository: repository(10), progress: { attempts: 1 } });
    expect(lease.job.payload).toEqual(payload);
    expect((await queue.counts()).interactive).toEqual({ ready: 0, delayed: 0, running: 1, failed: 0 });
    await lease.finish();
    expect((await queue.counts()).interactive).toEqual({ ready: 0, delayed: 0, running: 0, failed: 0 });
  });

  test('gives each job to one of several workers', async () => {
    const place = usePlace(backEnd);
    const queues = [(await place.open()).queue, (await place.open()).queue];
    const names = Array.from({ length: 30 }, (_, index) => `job-${index}`);
    await queues[0].add(names.map((name) => job(name)));
    expect((await Promise.all(queues.map((queue) => drain(queue)))).flat().sort()).toEqual(names.sort());
  });

  test('stores a once-only key once for each repository: at the same moment, while it runs, and after', async () => {
    const queue = await open();
    const once = job('a', { onceKey: 'week:12' });
    await Promise.all([queue.add([once]), queue.add([once])]);
    const lease = await next(queue);
    await queue.add([once]);
    await lease.finish();
    await queue.add([once, job('b', { onceKey: 'week:12', repository: repository(11) })]);
    await queue.add([{ ...once, priority: 'background' }]);
    expect([await drain(queue), await drain(queue, 'background')]).toEqual([['b'], []]);
  });

  test('drops an older job for a newer one, whichever comes first, but runs both of a tie', async () => {
    const queue = await open();
    const head = (name: string, order: number) => job(name, { supersedes: { key: 'pull:1', order: 1.8e12 + order } });
    await queue.add([head('first', 1)]);
    await queue.add([head('third', 3), job('other', { supersedes: { key: 'pull:2', order: 0 } })]);
    await queue.add([head('second', 2)]);
    expect(await drain(queue)).toEqual(['third', 'other']);
    await queue.add([head('late', 2), head('tie', 3)]);
    expect(await drain(queue)).toEqual(['tie']);
  });

  test('does not drop a job that has started', async () => {
    const queue = await open();
    await queue.add([job('old', { supersedes: { key: 'pull:1', order: 1 } })]);
    const lease = await next(queue);
    await queue.add([job('new', { supersedes: { key: 'pull:1', order: 2 } })]);
    await lease.putBack(Date.now(), lease.job.progress);
    expect((await drain(queue)).sort()).toEqual(['new', 'old']);
  });

  test('runs one job of a lane at a time, across priorities, and holds up no other lane', async () => {
    const queue = await open();
    await queue.add([job('audit', { lane: 'x', priority: 'background' })]);
    const audit = await queue.claim('background');
    await queue.add([job('same', { lane: 'x' }), job('elsewhere', { lane: 'x', repository: repository(11) })]);
    expect(await drain(queue)).toEqual(['elsewhere']);
    await audit?.finish();
    expect((await next(queue)).job.kind).toBe('same');
  });

  test("serves a quiet installation ahead of a busy one's backlog", async () => {
    const queue = await open();
    await queue.add(Array.from({ length: 40 }, (_, index) => job(`busy-${index}`)));
    for (let done = 0; done < 5; done++) await (await next(queue)).finish();
    await queue.add([job('quiet-0', { installationId: 2 }), job('quiet-1', { installationId: 2 })]);
    const order = await drain(queue);
    expect(order.slice(0, 4)).toEqual(expect.arrayContaining(['quiet-0', 'quiet-1']));
    expect(order.filter((name) => name.startsWith('busy'))).toEqual(
      Array.from({ length: 35 }, (_, i) => `busy-${i + 5}`),
    );
  });

  test('holds a job until its time', async () => {
    const queue = await open();
    const runAt = Date.now() + 300;
    await queue.add([job('later', { runAt: Date.now() + HOUR }), job('soon', { runAt })]);
    expect((await next(queue)).job.kind).toBe('soon');
    expect(Date.now()).toBeGreaterThanOrEqual(runAt);
    expect(await drain(queue)).toEqual([]);
    expect(await queue.list('delayed')).toMatchObject([{ kind: 'later' }]);
  });

  test('pauses one priority of one installation, and an earlier time does not shorten that', async () => {
    const queue = await open();
    await queue.pause(1, 'interactive', Date.now() + HOUR);
    await queue.pause(1, 'interactive', Date.now() + 1);
    await queue.pause(3, 'interactive', Date.now() + 300);
    await queue.add([job('held'), job('brief', { installationId: 3 }), job('audit', { priority: 'background' })]);
    expect(await drain(queue, 'background')).toEqual(['audit']);
    expect((await next(queue)).job).toMatchObject({ kind: 'brief', progress: { attempts: 1 } });
    expect(await queue.list('delayed')).toMatchObject([{ kind: 'held', progress: { attempts: 0 } }]);
  });

  test('keeps a failed job until it is retried, under the same id', async () => {
    const queue = await open();
    await queue.add([job('a')]);
    const first = await next(queue);
    const { id } = first.job;
    expect(await queue.retry(id)).toBe(false);
    await first.putBack(Date.now(), { attempts: 1, failures: 1, error: { message: 'once' } });
    const second = await next(queue);
    expect(second.job).toMatchObject({ id, progress: { attempts: 2, failures: 2, error: { message: 'once' } } });
    await second.fail({ ...second.job.progress, isGivingUp: true, error: { message: 'twice' } });
    await queue.prune();
    expect(await drain(queue)).toEqual([]);
    expect(await queue.list('failed')).toMatchObject([{ id, progress: { error: { message: 'twice' } } }]);

    expect([await queue.retry('unknown'), await queue.retry(id)]).toEqual([false, true]);
    const { job: third } = await next(queue);
    expect([third.id, third.progress]).toEqual([id, { attempts: 3, failures: 1 }]);
  });

  test("gives a silent worker's job to another, and the first can no longer touch it", async () => {
    const place = usePlace(backEnd);
    const silent = (await place.open({ leaseMs: 300 })).queue;
    await silent.add([job('a')]);
    const lost = await next(silent);
    const { queue } = await place.open({ leaseMs: 6000 });
    const taken = await next(queue);
    expect(taken.job).toMatchObject({ id: lost.job.id, progress: { attempts: 2, failures: 2 } });

    expect(await lost.renew()).toBe(false);
    await lost.fail({ attempts: 9, failures: 9 });
    await lost.finish();
    expect(await queue.list('running')).toEqual([taken.job]);
    expect(await taken.renew()).toBe(true);
  });

  test("removes a repository's or an installation's jobs, and no others", async () => {
    const queue = await open();
    await queue.add([job('failed')]);
    await (await next(queue)).fail({ attempts: 1, failures: 1 });
    await queue.add([
      job('ready'),
      job('delayed', { runAt: Date.now() + HOUR, priority: 'background' }),
      job('sibling', { repository: repository(11) }),
      job('tick', { repository: undefined }),
      job('stranger', { installationId: 2 }),
    ]);
    const names = async () => {
      const lists = await Promise.all((['ready', 'delayed', 'failed'] as const).map((state) => queue.list(state)));
      return lists.flatMap((jobs) => jobs.map(({ kind }) => kind)).sort();
    };
    await queue.remove({ installationId: 1, repositoryId: 10 });
    expect(await names()).toEqual(['sibling', 'stranger', 'tick']);
    await queue.remove({ installationId: 1 });
    expect(await names()).toEqual(['stranger']);
  });
});
