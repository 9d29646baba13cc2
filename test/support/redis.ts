import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';

const url = process.env.TEST_REDIS_URL;

/** For `describe.each`. Redis is among them when `TEST_REDIS_URL` is set. */
export const BACK_ENDS = url ? ['SQLite', 'Redis'] : ['SQLite'];

/** The variables that choose a back end. In Redis the running test has keys of its own, which are removed after it. */
export function useBackEnd(backEnd: string): { REDIS_URL?: string; REDIS_PREFIX?: string } {
  if (backEnd !== 'Redis' || !url) return {};
  const prefix = `test-${randomUUID()}`;
  onTestFinished(async () => {
    const redis = new Redis(url);
    for await (const keys of redis.scanStream({ match: `${prefix}:*` })) if (keys.length > 0) await redis.del(keys);
    redis.disconnect();
  });
  return { REDIS_URL: url, REDIS_PREFIX: prefix };
}
