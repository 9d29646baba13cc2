import { randomUUID } from 'node:crypto';
import {
  createJob,
  isSuperseded,
  type Job,
  type NewJob,
  type Priority,
  revived,
  type Scope,
  scopedKey,
  scopeOf,
  started,
} from '../job.js';
import {
  FAILED_JOB_LIFETIME_MS,
  type JobCounts,
  type JobState,
  KEY_LIFETIME_MS,
  type Lease,
  noJobs,
  type Queue,
  type QueueOptions,
} from '../queue.js';
import type { Database } from './database.js';
import type { Flusher } from './flusher.js';

/** An installation's jobs get rising turns, from the turn now being served, so a newcomer joins at the front. */
const NEXT_TURN = `max(
  coalesce((SELECT min(turn) FROM jobs WHERE state = 'waiting' AND priority = :priority AND run_at <= :now), 0),
  coalesce((SELECT max(turn) + 1 FROM jobs
            WHERE installation = :installation AND state = 'waiting' AND priority = :priority), 0))`;

const NEXT_JOB = `SELECT job FROM jobs
  WHERE state = 'waiting' AND priority = :priority AND run_at <= :now AND installation != :except
    AND lane NOT IN (SELECT lane FROM jobs WHERE state = 'running')
    AND installation NOT IN (SELECT installation FROM pauses WHERE priority = :priority AND until > :now)
  ORDER BY turn, run_at LIMIT 1`;

const STATE = `CASE WHEN state != 'waiting' THEN state
  WHEN run_at > :now OR EXISTS (SELECT 1 FROM pauses WHERE pauses.installation = jobs.installation
                                AND pauses.priority = jobs.priority AND until > :now) THEN 'delayed'
  ELSE 'ready' END`;

export class SqliteQueue implements Queue {
  readonly #db: Database;
  readonly #options: QueueOptions;
  readonly #flusher: Flusher;

  constructor(db: Database, flusher: Flusher, options: QueueOptions) {
    this.#db = db;
    this.#flusher = flusher;
    this.#options = options;
  }

  async add(jobs: readonly NewJob[]): Promise<void> {
    this.#db.transaction(() => this.#insert(jobs));
    await this.#flusher.flush();
  }

  async claim(priority: Priority, except = -1): Promise<Lease | undefined> {
    const lease = this.#db.transaction(() => {
      const expired = `UPDATE jobs SET state = 'waiting', lease = NULL WHERE state = 'running' AND leased_until < :time`;
      this.#db.run(expired, { time: Date.now() });
      for (;;) {
        const [job] = this.#jobs(NEXT_JOB, { priority, except, now: this.#options.now() });
        if (!job) return undefined;
        if (!isSuperseded(job, this.#greatestOrder(job))) return this.#lease(started(job));
        this.#db.run('DELETE FROM jobs WHERE id = :id', { id: job.id });
      }
    });
    // After a power cut the job must know that it has run before. To lose a job's ending only repeats the job.
    if (lease) await this.#flusher.flush();
    return lease;
  }

  async pause(installation: number, priority: Priority, until: number): Promise<void> {
    this.#db.run(
      `INSERT INTO pauses VALUES (:installation, :priority, :until)
       ON CONFLICT DO UPDATE SET until = max(until, excluded.until)`,
      { installation, priority, until },
    );
  }

  async reserveWrite(installationId: number, gapMs: number): Promise<number> {
    const key = `write/${installationId}`;
    return this.#db.transaction(() => {
      const turn = Math.max(this.#options.now(), this.#valueOf(key) ?? 0);
      this.#raise(key, turn + gapMs);
      return turn;
    });
  }

  async list(state: JobState): Promise<Job[]> {
    return this.#jobs(`SELECT job FROM jobs WHERE ${STATE} = :state ORDER BY run_at`, {
      state,
      now: this.#options.now(),
    });
  }

  async counts(): Promise<JobCounts> {
    const counts = noJobs();
    const rows = this.#db.all<{ priority: Priority; shown: JobState; count: number }>(
      `SELECT priority, ${STATE} AS shown, count(*) AS count FROM jobs GROUP BY 1, 2`,
      { now: this.#options.now() },
    );
    for (const { priority, shown, count } of rows) counts[priority][shown] = count;
    return counts;
  }

  async retry(id: string): Promise<boolean> {
    return this.#db.transaction(() => {
      const [job] = this.#jobs(`SELECT job FROM jobs WHERE id = :id AND state = 'failed'`, { id });
      if (job) this.#release(revived(job, this.#options.now()), 'waiting', null);
      return job !== undefined;
    });
  }

  async remove({ installationId, repositoryId }: Scope): Promise<void> {
    this.#db.run(
      `DELETE FROM jobs WHERE installation = :installationId AND state != 'running'
       AND repository = coalesce(:repositoryId, repository)`,
      { installationId, repositoryId: repositoryId ?? null },
    );
  }

  async prune(): Promise<void> {
    const now = this.#options.now();
    this.#db.transaction(() => {
      this.#db.run('DELETE FROM keys WHERE expires_at <= :now', { now });
      this.#db.run('DELETE FROM pauses WHERE until <= :now', { now });
      this.#db.run(`DELETE FROM jobs WHERE state = 'failed' AND run_at <= :time`, {
        time: now - FAILED_JOB_LIFETIME_MS,
      });
    });
  }

  #insert(jobs: readonly NewJob[]): void {
    const now = this.#options.now();
    for (const job of jobs.map((each) => createJob(each, randomUUID(), now))) {
      const { id, onceKey, supersedes, priority, runAt } = job;
      if (onceKey !== undefined && !this.#raise(`once/${scopedKey(job, onceKey)}`, 1)) continue;
      if (supersedes) this.#raise(`order/${scopedKey(job, supersedes.key)}`, supersedes.order);
      const { installationId: installation, repositoryId: repository } = scopeOf(job);
      this.#db.run(
        `INSERT INTO jobs (id, installation, repository, priority, turn, lane, state, run_at, job)
         VALUES (:id, :installation, :repository, :priority, ${NEXT_TURN}, :lane, 'waiting', :runAt, :job)`,
        {
          id,
          installation,
          repository,
          priority,
          now,
          runAt,
          lane: scopedKey(job, job.lane),
          job: JSON.stringify(job),
        },
      );
    }
  }

  /** Whether the key was new, or had a lower value. */
  #raise(key: string, value: number): boolean {
    const now = this.#options.now();
    const sql = `INSERT INTO keys VALUES (:key, :value, :expiresAt) ON CONFLICT DO UPDATE
      SET value = excluded.value, expires_at = excluded.expires_at WHERE value < excluded.value OR expires_at <= :now`;
    return this.#db.run(sql, { key, value, now, expiresAt: now + KEY_LIFETIME_MS }) > 0;
  }

  #greatestOrder(job: Job): number | undefined {
    return job.supersedes && this.#valueOf(`order/${scopedKey(job, job.supersedes.key)}`);
  }

  #valueOf(key: string): number | undefined {
    return this.#db.get<{ value: number }>('SELECT value FROM keys WHERE key = :key', { key })?.value;
  }

  #lease(job: Job): Lease {
    const held = { id: job.id, lease: randomUUID() };
    const until = (): number => Date.now() + this.#options.leaseMs;
    this.#db.run(
      `UPDATE jobs SET state = 'running', lease = :lease, leased_until = :until, job = :job WHERE id = :id`,
      {
        ...held,
        until: until(),
        job: JSON.stringify(job),
      },
    );
    const renewal = 'UPDATE jobs SET leased_until = :until WHERE id = :id AND lease = :lease';
    return {
      job,
      renew: async () => this.#db.run(renewal, { ...held, until: until() }) > 0,
      finish: async () => void this.#db.run('DELETE FROM jobs WHERE id = :id AND lease = :lease', held),
      putBack: async (runAt, progress) => this.#release({ ...job, runAt, progress }, 'waiting', held.lease),
      fail: async (progress) => this.#release({ ...job, runAt: this.#options.now(), progress }, 'failed', held.lease),
    };
  }

  #release(job: Job, state: 'waiting' | 'failed', lease: string | null): void {
    this.#db.run(
      'UPDATE jobs SET state = :state, run_at = :runAt, job = :job, lease = NULL WHERE id = :id AND lease IS :lease',
      { id: job.id, lease, state, runAt: job.runAt, job: JSON.stringify(job) },
    );
  }

  #jobs(sql: string, parameters: Record<string, string | number>): Job[] {
    return this.#db.all<{ job: string }>(sql, parameters).map(({ job }) => JSON.parse(job));
  }
}
