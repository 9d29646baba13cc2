import { Redis } from 'ioredis';
import { NewerStoreError, type Store, type StoreOptions } from '../store.js';
import { RedisCache } from './cache.js';
import { RedisQueue } from './queue.js';

const FORMAT = 1;

export async function openRedisStore(url: string, prefix: string, options: StoreOptions): Promise<Store> {
  const redis = await connect(url, options);
  try {
    await checkFormat(redis, prefix);
    await warnIfNotDurable(redis, options);
    const queue = await RedisQueue.open(redis, prefix, options);
    return {
      queue,
      cache: new RedisCache(redis, prefix, options),
      ping: async () => void (await redis.ping()),
      async close() {
        await queue.close();
        redis.disconnect();
      },
    };
  } catch (error) {
    redis.disconnect();
    throw error;
  }
}

async function connect(url: string, { warn }: StoreOptions): Promise<Redis> {
  // While Redis is away a command fails at once, so that a delivery is refused in time and sent again later.
  const redis = new Redis(url, {
    lazyConnect: true,
    enableAutoPipelining: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 5000,
    retryStrategy: (tries) => Math.min(tries * 100, 2000),
  });
  let trouble: unknown;
  redis.on('error', (error) => {
    trouble = error;
  });
  await redis.connect().catch((error) => {
    redis.disconnect();
    throw trouble ?? error;
  });
  let isConnected = true;
  redis.on('ready', () => {
    isConnected = true;
  });
  redis.on('reconnecting', () => {
    if (isConnected) warn('The connection to Redis was lost');
    isConnected = false;
  });
  return redis;
}

async function checkFormat(redis: Redis, prefix: string): Promise<void> {
  await redis.setnx(`${prefix}:format`, FORMAT);
  const found = Number(await redis.get(`${prefix}:format`));
  if (found > FORMAT) throw new NewerStoreError('The data in Redis', found, FORMAT);
}

async function warnIfNotDurable(redis: Redis, { warn }: StoreOptions): Promise<void> {
  const info = await redis.info();
  if (info.includes('aof_enabled:0')) warn('Redis can lose jobs when it restarts. Set `appendonly yes`.');
  if (/maxmemory_policy:(?!noeviction)/.test(info)) warn('Redis can evict jobs. Set `maxmemory-policy noeviction`.');
}
