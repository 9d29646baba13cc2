import type { Store, StoreOptions } from './store.js';

export interface StoreLocation {
  readonly dataDir: string;
  readonly redisUrl?: string;
}

/** Loads only the back end that is used. */
export async function openStore({ dataDir }: StoreLocation, options: StoreOptions): Promise<Store> {
  return (await import('./sqlite/store.js')).openSqliteStore(dataDir, options);
}
