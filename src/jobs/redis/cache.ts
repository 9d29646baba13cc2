import type { Redis } from 'ioredis';
import { ENTRY_OVERHEAD_BYTES, fitsIn, inBatches } from '../cache-batches.js';
import type { Scope } from '../job.js';
import type { CacheEntry, CacheStore, StoreOptions } from '../store.js';
import { defineScript, type Script } from './script.js';

// Jobs need `noeviction`, so the cache evicts for itself. Each repository has a hash, and one sorted set holds
// `INSTALLATION/REPOSITORY/KEY` by last use. Every script is given that set, the total, the hashes' prefix and a scope.
const SHARED = `
  local uses, total, prefix, scope = KEYS[1], KEYS[2], ARGV[1], ARGV[2]
  local function size(key, length) return #key + length + ${ENTRY_OVERHEAD_BYTES} end
  local function drop(owner, key)
    local length = redis.call('HSTRLEN', prefix .. owner, key)
    if redis.call('HDEL', prefix .. owner, key) == 1 then redis.call('DECRBY', total, size(key, length)) end
    redis.call('ZREM', uses, owner .. '/' .. key)
  end`;

const GET = `${SHARED}
  for index = 4, #ARGV do redis.call('ZADD', uses, 'XX', ARGV[3], scope .. '/' .. ARGV[index]) end
  return redis.call('HMGET', prefix .. scope, unpack(ARGV, 4))`;

const SET = `${SHARED}
  for index = 5, #ARGV, 2 do
    local key, text = ARGV[index], ARGV[index + 1]
    drop(scope, key)
    redis.call('HSET', prefix .. scope, key, text)
    redis.call('ZADD', uses, ARGV[3], scope .. '/' .. key)
    redis.call('INCRBY', total, size(key, #text))
  end
  while tonumber(redis.call('GET', total) or 0) > tonumber(ARGV[4]) do
    local oldest = redis.call('ZRANGE', uses, 0, 0)[1]
    if not oldest then return redis.call('DEL', total) end
    drop(string.match(oldest, '^(%d+/%d+)/(.*)$'))
  end`;

const DROP = `${SHARED}
  for index = 3, #ARGV do drop(scope, ARGV[index]) end`;

export class RedisCache implements CacheStore {
  readonly #redis: Redis;
  readonly #prefix: string;
  readonly #options: StoreOptions;
  readonly #scripts: Readonly<Record<'get' | 'set' | 'drop', Script>>;

  constructor(redis: Redis, prefix: string, options: StoreOptions) {
    this.#redis = redis;
    this.#prefix = `${prefix}:cache:`;
    this.#options = options;
    this.#scripts = {
      get: defineScript(redis, 'getCached', GET),
      set: defineScript(redis, 'setCached', SET),
      drop: defineScript(redis, 'dropCached', DROP),
    };
  }

  async getMany(scope: Required<Scope>, keys: readonly string[]): Promise<(string | undefined)[]> {
    const values: (string | undefined)[] = [];
    for await (const batch of inBatches(keys)) {
      const texts = (await this.#run('get', scope, this.#options.now(), ...batch)) as (string | null)[];
      values.push(...texts.map((text) => text ?? undefined));
    }
    return values;
  }

  async setMany(scope: Required<Scope>, entries: readonly CacheEntry[]): Promise<void> {
    const { now, cacheBytes } = this.#options;
    await this.#redis.sadd(this.#repositoriesKey(scope.installationId), scope.repositoryId);
    for await (const batch of inBatches(entries)) {
      const tooLarge = batch.filter((entry) => !fitsIn(cacheBytes, entry));
      if (tooLarge.length > 0) await this.#run('drop', scope, ...tooLarge.map(([key]) => key));
      await this.#run('set', scope, now(), cacheBytes, ...batch.filter((entry) => !tooLarge.includes(entry)).flat());
    }
  }

  async remove({ installationId, repositoryId }: Scope): Promise<void> {
    const listKey = this.#repositoriesKey(installationId);
    for (const id of repositoryId === undefined ? await this.#redis.smembers(listKey) : [repositoryId]) {
      const scope = { installationId, repositoryId: Number(id) };
      const keys = await this.#redis.hkeys(this.#prefix + nameOf(scope));
      for await (const batch of inBatches(keys)) await this.#run('drop', scope, ...batch);
      await this.#redis.srem(listKey, id);
    }
  }

  async bytes(): Promise<number> {
    return Number(await this.#redis.get(`${this.#prefix}bytes`));
  }

  #run(script: 'get' | 'set' | 'drop', scope: Required<Scope>, ...values: (string | number)[]): Promise<unknown> {
    const keys = [`${this.#prefix}uses`, `${this.#prefix}bytes`];
    return this.#scripts[script](keys, this.#prefix, nameOf(scope), ...values);
  }

  #repositoriesKey(installationId: number): string {
    return `${this.#prefix}repositories:${installationId}`;
  }
}

function nameOf({ installationId, repositoryId }: Required<Scope>): string {
  return `${installationId}/${repositoryId}`;
}
