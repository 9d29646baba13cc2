import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import Libsql from 'libsql';
import { expect, test } from 'vitest';
import { BACK_ENDS } from '../support/redis.js';
import { job, usePlace } from './stores.js';

const scope = { installationId: 1, repositoryId: 1 };

test.each(BACK_ENDS)('a queue that a later release wrote to %s is refused', async (backEnd) => {
  const { open, dataDir, redisUrl, redisPrefix } = usePlace(backEnd);
  if (redisUrl) {
    const redis = new Redis(redisUrl);
    await redis.set(`${redisPrefix}:format`, 99).finally(() => redis.disconnect());
  } else new Libsql(join(dataDir, 'queue.db')).exec('PRAGMA user_version = 99');
  await expect(open()).rejects.toThrow('has format 99, and this release knows formats up to 1');
});

test('a damaged cache file is replaced, and a damaged queue is left for the operator', async () => {
  const first = usePlace('SQLite');
  writeFileSync(join(first.dataDir, 'cache.db'), 'not a database'.repeat(100));
  const { cache } = await first.open();
  await cache.setMany(scope, [['key', 'text']]);
  expect(await cache.getMany(scope, ['key'])).toEqual(['text']);

  const second = usePlace('SQLite');
  writeFileSync(join(second.dataDir, 'queue.db'), 'not a database'.repeat(100));
  await expect(second.open()).rejects.toThrow('not a database');
});

test('a call that comes after SQLite is closed is refused, and does not end the process', async () => {
  const store = await usePlace('SQLite').open();
  await store.close();
  await expect(store.queue.add([job('a')])).rejects.toThrow('The database is closed');
  await expect(store.ping()).rejects.toThrow('The database is closed');
});

test('SQLite forgets keys after eight days and failed jobs after thirty', async () => {
  let days = 0;
  const { queue } = await usePlace('SQLite').open({ now: () => days * 86_400_000 });
  const countsOn = async (day: number) => {
    days = day;
    await queue.prune();
    await queue.add([job('a', { onceKey: 'key' })]);
    const { ready, failed } = (await queue.counts()).interactive;
    return { ready, failed };
  };
  await countsOn(0);
  await (await queue.claim('interactive'))?.fail({ attempts: 1, failures: 1 });
  expect(await countsOn(7.5)).toEqual({ ready: 0, failed: 1 });
  expect(await countsOn(8.5)).toEqual({ ready: 1, failed: 1 });
  expect(await countsOn(31)).toEqual({ ready: 2, failed: 0 });
});
