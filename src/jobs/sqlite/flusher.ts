import { open } from 'node:fs/promises';

export interface Flusher {
  /** Resolves once all that has been committed is on disk. */
  flush(): Promise<void>;
  close(): Promise<void>;
}

/**
 * Does what `synchronous = FULL` would, which is to sync the write-ahead log after a commit, but off the main thread.
 * Commits that come while one sync is under way share the next.
 */
export async function openFlusher(databasePath: string): Promise<Flusher> {
  // SQLite holds no lock on this file, so a second descriptor cannot release one.
  const log = await open(`${databasePath}-wal`, 'r+');
  let latest: Promise<void> = Promise.resolve();
  let hasStarted = true;
  const sync = (): Promise<void> => {
    hasStarted = true;
    return log.datasync();
  };
  return {
    flush() {
      if (hasStarted) {
        hasStarted = false;
        latest = latest.then(sync, sync);
      }
      return latest;
    },
    close: () => latest.catch(() => {}).then(() => log.close()),
  };
}
