import { open } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { job, usePlace } from './stores.js';

test('a job counts as stored only after a sync that began after its commit, and waiting jobs share one', async () => {
  const { queue } = await usePlace('SQLite').open();
  const handle = await open('package.json');
  const syncs: { resolve: () => void; reject: (error: Error) => void }[] = [];
  const spy = vi
    .spyOn(Object.getPrototypeOf(handle), 'datasync')
    .mockImplementation(() => new Promise<void>((resolve, reject) => syncs.push({ resolve, reject })));
  onTestFinished(() => spy.mockRestore());
  await handle.close();

  const stored: string[] = [];
  const add = (name: string) => queue.add([job(name)]).then(() => stored.push(name));
  const first = add('a');
  await setImmediate();
  const later = [add('b'), add('c')];
  await setImmediate();
  expect([syncs.length, stored]).toEqual([1, []]);

  syncs[0].reject(new Error('The disk failed'));
  await expect(first).rejects.toThrow('The disk failed');
  await setImmediate();
  expect([syncs.length, stored]).toEqual([2, []]);
  syncs[1].resolve();
  await Promise.all(later);
  expect([syncs.length, stored]).toEqual([2, ['b', 'c']]);
});
