import { Redis } from 'ioredis';
import { NewerStoreError, type Store, type StoreOptions } from '../store.js';
import { RedisCache } from './cache.js';
import { RedisQueue } from './queue.js';

const FORMAT = 1;

export async function openRedisStore(url: string, prefix: string, options: StoreOptions): Promise<Store> {
  const redis = await connect(url, options);
  try {
    const info = await redis.info();
    // Jobs, lanes and the cache are changed together, by scripts whose keys a cluster would spread over its nodes.
    if (info.includes('cluster_enabled:1'))
      throw new Error('Redis is in cluster mode, which is not supported. Use one primary.');
    await checkFormat(redis, prefix);
    warnIfNotDurable(info, options);
    const queue = await RedisQueue.open(redis, prefix, options);
    return {
      queue,
      cache: new RedisCache(redis, prefix, options),
      // A replica, or a Redis that is out of memory, would still answer PING.
      ping: async () => void (await redis.set(`${prefix}:ping`, 1, 'PX', 1000)),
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
    // After a failover the old primary keeps our connection, while its name already leads to the new one.
    reconnectOnError: ({ message }) => message.includes('READONLY'),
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

function warnIfNotDurable(info: string, { warn }: StoreOptions): void {
  if (info.includes('aof_enabled:0')) warn('Redis can lose jobs when it restarts. Set `appendonly yes`.');
  if (/maxmemory_policy:(?!noeviction)/.test(info)) warn('Redis can evict jobs. Set `maxmemory-policy noeviction`.');
}
