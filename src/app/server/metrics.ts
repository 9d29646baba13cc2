import { LRUCache } from 'lru-cache';
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { RateLimit } from '../../github/client.js';
import { type Job, PRIORITIES } from '../../jobs/job.js';
import { JOB_STATES } from '../../jobs/queue.js';
import type { Store } from '../../jobs/store.js';
import type { Cause } from '../attempt/setback.js';

interface Attempt {
  readonly outcome: string;
  readonly durationMs: number;
  readonly waitMs: number;
  readonly cause: Cause | undefined;
}

const JOB_SECONDS = [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 900];

/** No label names an account or a repository. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #store: Store;
  readonly #now: () => number;
  readonly #budgets = new LRUCache<string, RateLimit>({ max: 40_000 });
  readonly #jobs = new Gauge(this.#metric('jobs', 'Jobs in the queue', 'priority', 'state'));
  readonly #cacheBytes = new Gauge(this.#metric('cache_bytes', 'Size of the cache'));
  readonly #cacheReads = new Counter(this.#metric('cache_reads_total', 'Keys looked up in the cache', 'result'));
  readonly #requests = new Counter(this.#metric('github_requests_total', "GitHub's answers to jobs", 'status'));
  readonly #limited = new Counter(this.#metric('github_rate_limits_total', 'Attempts ended by a limit', 'limit'));
  readonly #budget = new Gauge(
    this.#metric(
      'github_budget_ratio',
      'Lowest share of its hourly allowance that an installation has left',
      'resource',
    ),
  );
  readonly #webhooks = new Histogram({
    ...this.#metric('webhook_duration_seconds', 'Time to answer a delivery', 'status'),
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 5],
  });
  readonly #waits = new Histogram({
    ...this.#metric('job_wait_seconds', 'Time from being due to being started', 'priority'),
    buckets: JOB_SECONDS,
  });
  readonly #durations = new Histogram({
    ...this.#metric('job_duration_seconds', 'Time of one attempt', 'kind', 'outcome'),
    buckets: JOB_SECONDS,
  });

  constructor(store: Store, now: () => number) {
    this.#store = store;
    this.#now = now;
    collectDefaultMetrics({ register: this.#registry });
  }

  noteWebhook(status: number, durationMs: number): void {
    this.#webhooks.observe({ status }, durationMs / 1000);
  }

  noteAttempt({ kind, priority }: Job, { outcome, durationMs, waitMs, cause }: Attempt): void {
    this.#waits.observe({ priority }, Math.max(0, waitMs) / 1000);
    this.#durations.observe({ kind, outcome }, durationMs / 1000);
    if (cause?.kind === 'rate-limit') this.#limited.inc({ limit: cause.limit });
  }

  noteCacheReads(values: readonly (string | undefined)[]): void {
    const misses = values.filter((value) => value === undefined).length;
    this.#cacheReads.inc({ result: 'miss' }, misses);
    this.#cacheReads.inc({ result: 'hit' }, values.length - misses);
  }

  noteResponse(installationId: number, status: number, rateLimit: RateLimit | undefined): void {
    this.#requests.inc({ status });
    if (rateLimit) this.#budgets.set(`${installationId} ${rateLimit.resource}`, rateLimit);
  }

  async render(): Promise<{ contentType: string; text: string }> {
    // The process's own figures are most wanted when the store is down.
    await this.#readStore().catch(() => this.#jobs.reset());
    const lowest = new Map<string, number>();
    for (const { resource, limit, remaining, resetAt } of this.#budgets.values()) {
      const share = resetAt.getTime() > this.#now() ? remaining / limit : 1;
      lowest.set(resource, Math.min(share, lowest.get(resource) ?? 1));
    }
    for (const [resource, share] of lowest) this.#budget.set({ resource }, share);
    return { contentType: this.#registry.contentType, text: await this.#registry.metrics() };
  }

  async #readStore(): Promise<void> {
    const counts = await this.#store.queue.counts();
    for (const priority of PRIORITIES) {
      for (const state of JOB_STATES) this.#jobs.set({ priority, state }, counts[priority][state]);
    }
    this.#cacheBytes.set(await this.#store.cache.bytes());
  }

  #metric(name: string, help: string, ...labelNames: string[]): MetricOptions {
    return { name: `docsteward_${name}`, help, labelNames, registers: [this.#registry] };
  }
}

interface MetricOptions {
  readonly name: string;
  readonly help: string;
  readonly labelNames: string[];
  readonly registers: Registry[];
}
