import { setTimeout as wait } from 'node:timers/promises';
import type { EmitterWebhookEvent } from '@octokit/webhooks';
import type { Logger, Probot } from 'probot';
import { createParserPool } from '../../facts/parser-pool.js';
import type { Store } from '../../jobs/store.js';
import { Worker } from '../../jobs/worker.js';
import { createLogger, type LogSink } from '../attempt/log.js';
import type { Runner } from '../attempt/run-attempt.js';
import type { Feature } from '../feature.js';
import { FEATURES } from '../features.js';
import { choresAtStart, periodicChores } from './chores/timetable.js';
import { connectStore, LEASE_MS } from './connect-store.js';
import { GitHubApp } from './github-app.js';
import { planDelivery } from './intake.js';
import { Metrics } from './metrics.js';
import type { ServiceParts } from './parts.js';
import { perform } from './perform.js';
import type { Role, Settings } from './settings.js';
import { createThreadPool } from './threads/thread-pool.js';

export interface ServiceOptions {
  readonly role: Role;
  readonly logSink: LogSink;
  readonly now?: () => number;
  readonly sleep?: (milliseconds: number) => Promise<void>;
  readonly features?: readonly Feature[];
  /** By default, threads that run the App's own features. */
  readonly runner?: Runner;
}

export interface Service {
  readonly store: Store;
  readonly metrics: Metrics;
  readonly log: Logger;
  readonly isStopping: boolean;
  /** Resolves once the delivery's jobs are stored. */
  accept(event: EmitterWebhookEvent): Promise<void>;
  /** Asks for the chores that are due, and looks for work. A timer does the same. */
  wake(): Promise<void>;
  /** Lets running jobs end, and puts back those that outlast the grace. */
  stop(graceMs?: number): Promise<void>;
}

/** Within the 30 seconds that Kubernetes allows by default. */
const DRAIN_MS = 25_000;
const TIMETABLE_POLL_MS = 30_000;
/** GitHub waits ten seconds, and Probot answers 202 after nine whether or not the job is stored. */
const STORE_TIMEOUT_MS = 7000;

/** Stores the jobs that webhooks ask for and, unless its role is `web`, runs them. */
export async function startService(probot: Probot, settings: Settings, options: ServiceOptions): Promise<Service> {
  const { role, logSink, now = Date.now, sleep = wait, features = FEATURES } = options;
  const log = createLogger(settings.logLevel, logSink);
  const warn = (message: string, err?: unknown): void => log.warn({ err }, message);
  const github = await GitHubApp.of(probot, now);
  const store = await connectStore(settings, { now, warn });
  const metrics = new Metrics(store, now);
  const parser = createParserPool();
  const threads = createThreadPool();
  const runner = options.runner ?? threads.run;
  let worker: Worker | undefined;
  let stopping: Promise<void> | undefined;

  const add: ServiceParts['add'] = async (jobs) => {
    if (jobs.length === 0) return;
    await store.queue.add(jobs);
    worker?.wake();
  };
  const parts: ServiceParts = {
    settings,
    features,
    store,
    github,
    parser,
    runner,
    metrics,
    log,
    logSink,
    now,
    sleep,
    add,
  };
  const wake = (): Promise<void> => add(worker && !stopping ? periodicChores(now()) : []);
  const warnOfChores = (error: unknown): void => warn('Chores could not be stored', error);
  const timer = setInterval(() => wake().catch(warnOfChores), TIMETABLE_POLL_MS);

  const accept = async (event: EmitterWebhookEvent): Promise<void> => {
    const { jobs, errors } = planDelivery(event, features, now());
    await within(STORE_TIMEOUT_MS, add(jobs));
    if (errors.length > 0) throw errors[0];
    const fields = { deliveryId: event.id, event: event.name, jobs: jobs.map(({ kind }) => kind) };
    log[jobs.length > 0 ? 'info' : 'debug'](fields, 'The delivery was accepted');
  };

  if (role !== 'web') {
    await add([...periodicChores(now()), ...choresAtStart(now())]).catch(warnOfChores);
    worker = new Worker({
      queue: store.queue,
      concurrency: settings.concurrency,
      leaseMs: LEASE_MS,
      perform: (job, signal) => perform(parts, job, signal),
      warn,
    });
  }

  const stop = async (graceMs: number): Promise<void> => {
    clearInterval(timer);
    await worker?.stop(graceMs);
    parser.close();
    await threads.close();
    await store.close();
  };

  return {
    store,
    metrics,
    log,
    accept,
    wake,
    get isStopping() {
      return stopping !== undefined;
    },
    stop(graceMs = DRAIN_MS) {
      stopping ??= stop(graceMs);
      return stopping;
    },
  };
}

function within(limitMs: number, work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`The queue gave no answer in ${limitMs} ms`)), limitMs);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
