import Libsql from 'libsql';
import { NewerStoreError } from '../store.js';

type Parameters = Readonly<Record<string, string | number | null>>;

const BUSY_TIMEOUT_MS = 4000;

/** One SQLite file, with its statements prepared once. */
export class Database {
  readonly #connection: Libsql.Database;
  readonly #statements = new Map<string, Libsql.Statement>();

  /** `migrations[n]` takes the file from format n to n + 1. */
  constructor(path: string, migrations: readonly string[]) {
    this.#connection = new Libsql(path);
    this.#connection.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}; PRAGMA synchronous = NORMAL`);
    this.#connection.exec('PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = 67108864');
    this.transaction(() => {
      const version = this.get<{ user_version: number }>('PRAGMA user_version')?.user_version ?? 0;
      if (version > migrations.length) throw new NewerStoreError(path, version, migrations.length);
      for (const migration of migrations.slice(version)) this.#connection.exec(migration);
      this.#connection.exec(`PRAGMA user_version = ${migrations.length}`);
    });
  }

  /** Gives the number of rows changed. */
  run(sql: string, parameters: Parameters = {}): number {
    return this.#prepare(sql).run(parameters).changes;
  }

  get<Row>(sql: string, parameters: Parameters = {}): Row | undefined {
    return this.#prepare(sql).get(parameters) as Row | undefined;
  }

  all<Row>(sql: string, parameters: Parameters = {}): Row[] {
    return this.#prepare(sql).all(parameters) as Row[];
  }

  /** Takes the write lock first, so that what `work` reads still holds when it writes. */
  transaction<Result>(work: () => Result): Result {
    this.#checkOpen();
    this.#connection.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.#connection.exec('COMMIT');
      return result;
    } catch (error) {
      // A full disk has rolled back already, and a second rollback would hide that error.
      if (this.#connection.inTransaction) this.#connection.exec('ROLLBACK');
      throw error;
    }
  }

  close(): void {
    this.#statements.clear();
    this.#connection.close();
  }

  /** libsql would abort the process. */
  #checkOpen(): void {
    if (!this.#connection.open) throw new Error('The database is closed');
  }

  #prepare(sql: string): Libsql.Statement {
    this.#checkOpen();
    const statement = this.#statements.get(sql) ?? this.#connection.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
