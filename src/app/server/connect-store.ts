import { openStore } from '../../jobs/open-store.js';
import type { Store, StoreOptions } from '../../jobs/store.js';
import { messageOf, UsageError } from '../../util/usage-error.js';
import { redact } from '../attempt/log.js';
import type { Settings } from './settings.js';

/** How long a killed worker's jobs wait before another takes them. */
export const LEASE_MS = 30_000;

/** Opens the store that the settings name. A failure says which setting to look at. */
export async function connectStore(settings: Settings, options: Pick<StoreOptions, 'now' | 'warn'>): Promise<Store> {
  try {
    return await openStore(settings, { ...options, leaseMs: LEASE_MS, cacheBytes: settings.cacheBytes });
  } catch (error) {
    const place = settings.redisUrl
      ? `REDIS_URL (${new URL(settings.redisUrl).host})`
      : `DATA_DIR (${settings.dataDir})`;
    const cause = error instanceof AggregateError ? error.errors[0] : error;
    throw new UsageError(`Cannot open the queue at ${place}: ${redact(messageOf(cause))}`);
  }
}
