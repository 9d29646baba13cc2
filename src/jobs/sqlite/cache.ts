import { setImmediate } from 'node:timers/promises';
import { fitsIn, inBatches, sizeOf } from '../cache-batches.js';
import type { Scope } from '../job.js';
import type { CacheEntry, CacheStore, StoreOptions } from '../store.js';
import type { Database } from './database.js';

type Hit = [index: number, id: number, usedAt: number, size: number];

const ENTRY = 'installation = :installationId AND repository = :repositoryId AND key = :key';
/** Use is recorded no more finely than this, so that most hits write nothing. */
const USE_PRECISION_MS = 600_000;

export class SqliteCache implements CacheStore {
  readonly #db: Database;
  readonly #options: StoreOptions;

  constructor(db: Database, options: StoreOptions) {
    this.#db = db;
    this.#options = options;
  }

  async getMany(scope: Required<Scope>, keys: readonly string[]): Promise<(string | undefined)[]> {
    const values: (string | undefined)[] = [];
    for await (const batch of inBatches(keys)) values.push(...this.#get(scope, batch));
    return values;
  }

  async setMany(scope: Required<Scope>, entries: readonly CacheEntry[]): Promise<void> {
    for await (const batch of inBatches(entries)) {
      this.#db.transaction(() => {
        for (const entry of batch) this.#set(scope, entry);
        while (this.#bytes() > this.#options.cacheBytes) {
          this.#db.run('DELETE FROM entries WHERE id = (SELECT id FROM entries ORDER BY used_at LIMIT 1)');
        }
      });
    }
  }

  async remove({ installationId, repositoryId }: Scope): Promise<void> {
    const some = `DELETE FROM entries WHERE id IN (SELECT id FROM entries
      WHERE installation = :installationId AND repository = coalesce(:repositoryId, repository) LIMIT 500)`;
    while (this.#db.run(some, { installationId, repositoryId: repositoryId ?? null }) > 0) await setImmediate();
  }

  async bytes(): Promise<number> {
    return this.#bytes();
  }

  #get(scope: Required<Scope>, keys: readonly string[]): (string | undefined)[] {
    // One row for all of them: libsql spends far more on a row than on its bytes, and would cut a text at a NUL.
    const sql = `SELECT json_group_array(json_array(wanted.key, entries.id, used_at, octet_length(text))) AS hits,
        CAST(group_concat(text, '') AS BLOB) AS texts
      FROM json_each(:keys) AS wanted
      CROSS JOIN entries ON installation = :installationId AND repository = :repositoryId AND entries.key = wanted.value
      JOIN texts ON texts.id = entries.id`;
    const row = this.#db.get<{ hits: string; texts: Buffer }>(sql, { ...scope, keys: JSON.stringify(keys) });
    const values: (string | undefined)[] = keys.map(() => undefined);
    const now = this.#options.now();
    const unrecorded: number[] = [];
    let start = 0;
    for (const [index, id, usedAt, size] of JSON.parse(row?.hits ?? '[]') as Hit[]) {
      values[index] = size === 0 ? '' : row?.texts.toString('utf8', start, start + size);
      start += size;
      if (usedAt < now - USE_PRECISION_MS) unrecorded.push(id);
    }
    if (unrecorded.length > 0) {
      const ids = JSON.stringify(unrecorded);
      this.#db.run('UPDATE entries SET used_at = :now WHERE id IN (SELECT value FROM json_each(:ids))', { ids, now });
    }
    return values;
  }

  #set(scope: Required<Scope>, entry: CacheEntry): void {
    const [key, text] = entry;
    this.#db.run(`DELETE FROM entries WHERE ${ENTRY}`, { ...scope, key });
    if (!fitsIn(this.#options.cacheBytes, entry)) return;
    this.#db.run('INSERT INTO entries VALUES (NULL, :installationId, :repositoryId, :key, :bytes, :now)', {
      ...scope,
      key,
      bytes: sizeOf(entry),
      now: this.#options.now(),
    });
    this.#db.run('INSERT INTO texts VALUES (last_insert_rowid(), :text)', { text });
  }

  #bytes(): number {
    return this.#db.get<{ bytes: number }>('SELECT bytes FROM total')?.bytes ?? 0;
  }
}
