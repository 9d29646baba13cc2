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
const ROLES: Record<BackEnd, readonly Role[]> = { sqlite: ['all'], redis: ['web', 'worker', 'worker'] };

/** A process that can be killed and started again on the same port. */
class Member {
  readonly name: string;
  readonly port: number;
  readonly #launch: () => ServerProcess;
  readonly #readyText: string;
  #process: ServerProcess | undefined;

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
    this.#process = this.#launch();
    await this.#process.printed(this.#readyText);
  }

  async kill(): Promise<void> {
    await this.#process?.kill('SIGKILL');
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

  /** Waits until only audits of a later time are left and `isDone` holds, or the time is up. */
  async settle(limitMs: number, isDone: () => boolean = () => true): Promise<void> {
    for (const deadline = Date.now() + limitMs; Date.now() < deadline; await sleep(250)) {
      const { interactive, background } = (await this.#store?.queue.counts()) ?? noJobs();
      const left =
        interactive.delayed + interactive.ready + interactive.running + background.ready + background.running;
      if (left === 0 && isDone()) return;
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
    await Promise.all(this.servers.map((server) => server.kill()));
    await this.#store?.close();
    await this.redis?.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  async #startRedis(): Promise<void> {
    const port = await freePort();
    const command = ['redis-server', '--bind', '127.0.0.1', '--port', `${port}`, '--save', '', ...DURABLE];
    this.redis = new Member('redis', port, 'Ready to accept', () => new ServerProcess(command, {}, this.#folder));
    await this.redis.start();
  }
}
