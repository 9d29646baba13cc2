import { setImmediate } from 'node:timers/promises';
import { fitsIn, inBatches, sizeOf } from '../cache-batches.js';
import type { Scope } from '../job.js';
import type { CacheEntry, CacheStore, StoreOptions } from '../store.js';
import type { Database } from './database.js';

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
    for await (const batch of inBatches(keys)) {
      values.push(...this.#db.transaction(() => batch.map((key) => this.#get(scope, key))));
    }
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

  #get(scope: Required<Scope>, key: string): string | undefined {
    // As text, libsql would cut it at the first NUL.
    const sql = `SELECT id, used_at, CAST(text AS BLOB) AS text FROM entries JOIN texts USING (id) WHERE ${ENTRY}`;
    const row = this.#db.get<{ id: number; used_at: number; text: Buffer }>(sql, { ...scope, key });
    const now = this.#options.now();
    if (row && row.used_at < now - USE_PRECISION_MS) {
      this.#db.run('UPDATE entries SET used_at = :now WHERE id = :id', { id: row.id, now });
    }
    return row?.text.toString();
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
