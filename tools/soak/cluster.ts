import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectStore } from '../../src/app/server/connect-store.js';
import { type Environment, type Role, readSettings } from '../../src/app/server/settings.js';
import { type JobState, noJobs } from '../../src/jobs/queue.js';
import type { Store } from '../../src/jobs/store.js';
import { freePort, runCli, ServerProcess } from '../harness/server-process.js';
import type { StandIn } from '../stand-in/index.js';

export const BACK_ENDS = ['sqlite', 'redis'] as const;
export type BackEnd = (typeof BACK_ENDS)[number];

/** The settings that the compose file gives Redis. */
const DURABLE = ['--appendonly', 'yes', '--appendfsync', 'always', '--maxmemory-policy', 'noeviction'];
/** The App looks for missed deliveries every five minutes. */
const IDLE_LIMIT_MS = 6 * 60_000;
const ROLES: Record<BackEnd, readonly Role[]> = { sqlite: ['all'], redis: ['web', 'worker', 'worker'] };

/** A process that can be killed and started again on the same port. */
class Member {
  readonly name: string;
  readonly port: number;
  readonly #launch: () => ServerProcess;
  readonly #readyText: string;
  #process: ServerProcess | undefined;
  #state: 'running' | 'killed' | 'ended' | 'closed' = 'killed';

  constructor(name: string, port: number, readyText: string, launch: () => ServerProcess) {
    this.name = name;
    this.port = port;
    this.#readyText = readyText;
    this.#launch = launch;
  }

  get pid(): number | undefined {
    return this.#process?.pid;
  }

  async start(): Promise<void> {
    if (this.#state === 'closed') throw new Error('The cluster is closed.');
    const started = this.#launch();
    [this.#process, this.#state] = [started, 'running'];
    void started.exited.then(() => {
      if (this.#process === started && this.#state === 'running') this.#state = 'ended';
    });
    await started.printed(this.#readyText);
  }

  async kill(): Promise<void> {
    if (this.#state === 'running') this.#state = 'killed';
    await this.#process?.kill('SIGKILL');
  }

  /** Kills it for good. */
  close(): Promise<void> {
    this.#state = 'closed';
    return this.kill();
  }

  throwIfEnded(): void {
    if (this.#state === 'ended')
      throw new Error(`${this.name} ended by itself:\n${this.#process?.lines.slice(-20).join('\n')}`);
  }
}

/** The built App on loopback: one process on SQLite, or a web process and two workers on a Redis of their own. */
export class Cluster {
  readonly servers: Member[] = [];
  redis: Member | undefined;
  readonly #folder = mkdtempSync(join(tmpdir(), 'docsteward-soak-'));
  #store: Store | undefined;

  async start(backEnd: BackEnd, github: StandIn, variables: Environment): Promise<void> {
    if (backEnd === 'redis') await this.#startRedis();
    const REDIS_URL = this.redis && `redis://127.0.0.1:${this.redis.port}`;
    const env = {
      ...github.env,
      // A soak does in a minute what an installation does in days.
      WRITE_GAP_MS: '10',
      ...variables,
      REDIS_URL,
      DATA_DIR: this.#folder,
      NODE_ENV: 'production',
      HOST: '127.0.0.1',
    };
    for (const role of ROLES[backEnd]) {
      const port = await freePort();
      const launch = (): ServerProcess => runCli(['serve', '--role', role], { ...env, PORT: `${port}` }, this.#folder);
      const server = new Member(role, port, 'Listening on', launch);
      this.servers.push(server);
      await server.start();
    }
    github.webhooks.url = `http://127.0.0.1:${this.servers[0]?.port}/api/github/webhooks`;
    this.#store = await connectStore(readSettings(env), { now: Date.now, warn: () => {} });
  }

  async count(...states: JobState[]): Promise<number> {
    const counts = Object.values((await this.#store?.queue.counts()) ?? {});
    return counts.flatMap((byState) => states.map((state) => byState[state])).reduce((sum, count) => sum + count, 0);
  }

  /**
   * Waits until only audits of a later time are left and `isDone` holds. It gives up on `isDone` once the queue has
   * been idle for longer than the App takes to ask for missed deliveries, and throws when a server ends by itself.
   */
  async settle(isDone: () => boolean = () => true): Promise<void> {
    for (let busyAt = Date.now(); Date.now() - busyAt < IDLE_LIMIT_MS; await sleep(250)) {
      for (const server of this.servers) server.throwIfEnded();
      const { interactive, background } = (await this.#store?.queue.counts()) ?? noJobs();
      const left =
        interactive.delayed + interactive.ready + interactive.running + background.ready + background.running;
      if (left > 0) busyAt = Date.now();
      else if (isDone()) return;
    }
  }

  /** One metric of each server. */
  metric(name: string): Promise<number[]> {
    return Promise.all(
      this.servers.map(async ({ port }) => {
        const lines = (await (await fetch(`http://127.0.0.1:${port}/metrics`)).text()).split('\n');
        return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
      }),
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.servers.map((server) => server.close()));
    await this.#store?.close();
    await this.redis?.close();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  async #startRedis(): Promise<void> {
    const port = await freePort();
    const command = ['redis-server', '--bind', '127.0.0.1', '--port', `${port}`, '--save', '', ...DURABLE];
    this.redis = new Member('redis', port, 'Ready to accept', () => new ServerProcess(command, {}, this.#folder));
    await this.redis.start();
  }
}
