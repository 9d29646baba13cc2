import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { NewerStoreError, type Store, type StoreOptions } from '../store.js';
import { SqliteCache } from './cache.js';
import { Database } from './database.js';
import { openFlusher } from './flusher.js';
import { SqliteQueue } from './queue.js';
import { CACHE_MIGRATIONS, QUEUE_MIGRATIONS } from './schema.js';

/** Two files: the queue is small and flushed to disk, and the cache is large and can be thrown away. */
export async function openSqliteStore(folder: string, options: StoreOptions): Promise<Store> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const jobs = new Database(join(folder, 'queue.db'), QUEUE_MIGRATIONS);
  const flusher = await openFlusher(join(folder, 'queue.db'));
  const texts = openCacheFile(join(folder, 'cache.db'), options);
  return {
    queue: new SqliteQueue(jobs, flusher, options),
    cache: new SqliteCache(texts, options),
    ping: async () => void jobs.run(`INSERT OR REPLACE INTO keys VALUES ('ping', :now, 0)`, { now: Date.now() }),
    async close() {
      await flusher.close();
      jobs.close();
      texts.close();
    },
  };
}

function openCacheFile(path: string, { warn }: StoreOptions): Database {
  const open = (): Database => new Database(path, CACHE_MIGRATIONS);
  try {
    return open();
  } catch (error) {
    const isDamaged = /SQLITE_(NOTADB|CORRUPT)/.test(String((error as { code?: string }).code));
    if (!isDamaged && !(error instanceof NewerStoreError)) throw error;
    warn(`${path} cannot be read, so the cache starts empty`, error);
    for (const suffix of ['', '-wal', '-shm']) rmSync(path + suffix, { force: true });
    return open();
  }
}
