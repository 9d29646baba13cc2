import { onTestFinished } from 'vitest';
import type { NewJob } from '../../src/jobs/job.js';
import { openStore } from '../../src/jobs/open-store.js';
import type { StoreOptions } from '../../src/jobs/store.js';
import { useBackEnd } from '../support/redis.js';
import { temporaryFolder } from '../support/repository.js';

/** An empty place. Each call of `open` connects to it as another process would. */
export function usePlace(backEnd: string) {
  const { REDIS_URL: redisUrl, REDIS_PREFIX: redisPrefix = '' } = useBackEnd(backEnd);
  const dataDir = temporaryFolder();
  const open = async (options: Partial<StoreOptions> = {}) => {
    const defaults = { now: Date.now, leaseMs: 60_000, cacheBytes: 1e9, warn: () => {} };
    const store = await openStore({ dataDir, redisUrl, redisPrefix }, { ...defaults, ...options });
    onTestFinished(() => store.close());
    return store;
  };
  return { open, dataDir, redisUrl, redisPrefix };
}

/** The name is its kind and, unless another is given, its lane. */
export function job(name: string, fields: Partial<NewJob> = {}): NewJob {
  return {
    kind: name,
    lane: name,
    installationId: 1,
    repository: repository(10),
    payload: null,
    priority: 'interactive',
    ...fields,
  };
}

export function repository(id: number) {
  return { id, owner: 'acme', name: `project-${id}` };
}
