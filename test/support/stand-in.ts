import { randomUUID } from 'node:crypto';
import type { EmitterWebhookEvent } from '@octokit/webhooks';
import { pino } from 'pino';
import { expect, onTestFinished } from 'vitest';
import type { Feature, JobContext, JobRequest } from '../../src/app/feature.js';
import { createInlineParser } from '../../src/facts/inline-parser.js';
import { createTokenClient } from '../../src/github/client.js';
import { createMemoryCache } from '../../src/util/cache.js';
import { type HostedRepository, type StandIn, type StandInOptions, startStandIn } from '../../tools/stand-in/index.js';

/** A stand-in for the running test, which fails if a request broke GitHub's schemas or size limits. */
export async function useStandIn(options?: StandInOptions): Promise<StandIn> {
  const github = await startStandIn(options);
  onTestFinished(async () => {
    await github.close();
    expect(github.violations).toEqual([]);
  });
  return github;
}

/** What the server would give a job for this repository, with an empty cache. */
export function jobContext(repository: HostedRepository, overrides: Partial<JobContext> = {}): JobContext {
  const { world, id, owner, name } = repository;
  const log = pino({ level: 'silent' });
  return {
    octokit: createTokenClient(world.installationToken(world.installationOf(owner)), { baseUrl: world.url, log }),
    repository: { id, owner, name },
    identity: { login: world.app.login, appId: world.app.id },
    webUrl: world.origin,
    cache: createMemoryCache(),
    parser: createInlineParser(),
    log,
    jobId: randomUUID(),
    attempt: 1,
    signal: new AbortController().signal,
    now: world.clock.now,
    enqueue: async () => {},
    ...overrides,
  };
}

/**
 * Does the App's work with no server or queue: plans each waiting webhook and runs its jobs in order, until the App's
 * own writes cause no more. A job's error is thrown. Gives the jobs that ran.
 */
export async function runFeatures(
  repository: HostedRepository,
  features: readonly Feature[],
  overrides: Partial<JobContext> = {},
): Promise<JobRequest[]> {
  const jobs: JobRequest[] = [];
  const shared = { cache: createMemoryCache(), enqueue: async (job: JobRequest) => void jobs.push(job), ...overrides };
  for (let done = 0; ; done++) {
    for (const event of repository.world.webhooks.take()) {
      jobs.push(...features.flatMap((feature) => feature.plan(event as EmitterWebhookEvent)));
    }
    const job = jobs[done];
    if (!job) return jobs;
    if (done === 200) throw new Error('The App keeps reacting to its own events');
    const handler = features.map(({ handlers }) => handlers[job.kind]).find(Boolean);
    await handler?.run(JSON.parse(JSON.stringify(job.payload ?? null)), jobContext(repository, shared));
  }
}
