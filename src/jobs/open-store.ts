import type { Store, StoreOptions } from './store.js';

export interface StoreLocation {
  readonly dataDir: string;
  readonly redisUrl: string | undefined;
  readonly redisPrefix: string;
}

/** Loads only the back end that is used. */
export async function openStore(
  { dataDir, redisUrl, redisPrefix }: StoreLocation,
  options: StoreOptions,
): Promise<Store> {
  if (redisUrl) return (await import('./redis/store.js')).openRedisStore(redisUrl, redisPrefix, options);
  return (await import('./sqlite/store.js')).openSqliteStore(dataDir, options);
}
