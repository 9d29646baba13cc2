import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Runner, runWith } from '../../src/app/attempt/run-attempt.js';
import type { Feature } from '../../src/app/feature.js';
import { type RunningServer, startServer } from '../../src/app/server/server.js';
import type { Environment } from '../../src/app/server/settings.js';
import type { Job } from '../../src/jobs/job.js';
import type { Store } from '../../src/jobs/store.js';
import type { StandIn } from '../stand-in/index.js';

export interface HarnessOptions {
  /** Runs these on the calling thread. By default the App's own features run in its threads, from `dist`. */
  readonly features?: readonly Feature[];
  readonly runner?: Runner;
  /** More of the server's variables. */
  readonly env?: Environment;
}

export interface LogLine {
  readonly level: number;
  readonly msg: string;
  readonly [field: string]: unknown;
}

const HOUR_MS = 3_600_000;
/** In a test, just short of its own limit. A benchmark's jobs are far larger. */
const IDLE_TIMEOUT_MS = process.env.VITEST ? 110_000 : 900_000;

/** Starts the real server on a loopback port, with a stand-in's webhooks pointed at it and on the stand-in's clock. */
export async function startApp(github: StandIn, options: HarnessOptions = {}): Promise<App> {
  const app = new App(github, options);
  await app.start();
  await app.idle();
  return app;
}

export class App {
  /** All that the server has logged, over every start. */
  readonly logs: LogLine[] = [];
  readonly dataDir = mkdtempSync(join(tmpdir(), 'docsteward-data-'));
  readonly #github: StandIn;
  readonly #options: HarnessOptions;
  #server: RunningServer | undefined;

  constructor(github: StandIn, options: HarnessOptions) {
    this.#github = github;
    this.#options = options;
    // What happened while the repositories were set up came before the App was there.
    github.webhooks.take();
  }

  get url(): string {
    return this.#running().url;
  }

  get store(): Store {
    return this.#running().service.store;
  }

  async start(): Promise<void> {
    const { app, webhooks, clock, url } = this.#github;
    const { features, runner = features && runWith(features), env } = this.#options;
    this.#server = await startServer(
      { GITHUB_API_URL: url, HOST: '127.0.0.1', PORT: '0', DATA_DIR: this.dataDir, JOB_CONCURRENCY: '2', ...env },
      { appId: app.id, privateKey: app.privateKey, secret: webhooks.secret },
      {
        role: 'all',
        features,
        runner,
        now: () => clock.now().getTime(),
        sleep: async (milliseconds) => clock.advance(milliseconds),
        logSink: (line) => this.logs.push(JSON.parse(line)),
      },
    );
    webhooks.url = this.#server.webhookUrl;
  }

  /** Drains, as on SIGTERM. Deliveries fail until the next start, which asks for them again. */
  async stop(graceMs?: number): Promise<void> {
    await this.#server?.stop(graceMs);
    this.#server = undefined;
  }

  async restart({ loseDatabase = false } = {}): Promise<void> {
    await this.stop();
    if (loseDatabase) rmSync(this.dataDir, { recursive: true });
    await this.start();
    await this.idle();
  }

  /**
   * Waits until no delivery is under way and no job is due or running. The clock is moved over the wait of each job
   * that was put back, unless `skipWaits` is false.
   */
  async idle({ skipWaits = true } = {}): Promise<void> {
    const { webhooks, clock } = this.#github;
    const deadline = Date.now() + IDLE_TIMEOUT_MS;
    for (await this.#running().service.wake(); Date.now() < deadline; await sleep(3)) {
      await webhooks.settled();
      const deliveries = webhooks.deliveries.length;
      const counts = Object.values(await this.store.queue.counts());
      if (counts.some(({ ready, running }) => ready + running > 0)) continue;
      const retry = skipWaits && (await this.store.queue.list('delayed')).find(({ progress }) => progress.attempts > 0);
      await webhooks.settled();
      if (webhooks.deliveries.length > deliveries) continue;
      if (!retry) return;
      clock.advance(Math.max(retry.runAt - clock.now().getTime(), 100));
      await this.#running().service.wake();
    }
    throw new Error(`The App is still busy: ${JSON.stringify(await this.store.queue.counts())}`);
  }

  /** Lets simulated time pass with the server running. It stops at each step, and at each job's own time. */
  async runUntil(time: Date | string, { stepMs = HOUR_MS } = {}): Promise<void> {
    const { clock } = this.#github;
    const end = new Date(time).getTime();
    for (await this.idle(); clock.now().getTime() < end; await this.idle()) {
      const now = clock.now().getTime();
      const due = (await this.store.queue.list('delayed')).map(({ runAt }) => runAt).filter((runAt) => runAt > now);
      clock.set(new Date(Math.min(end, now + stepMs, ...due)));
    }
  }

  /** The jobs that have no attempt left. */
  failedJobs(): Promise<Job[]> {
    return this.store.queue.list('failed');
  }

  async close(): Promise<void> {
    await this.stop(0);
    rmSync(this.dataDir, { recursive: true, force: true });
  }

  #running(): RunningServer {
    if (!this.#server) throw new Error('The App is stopped');
    return this.#server;
  }
}
