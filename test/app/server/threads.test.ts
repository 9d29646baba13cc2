import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { createThreadPool } from '../../../src/app/server/threads/thread-pool.js';
import { useApp } from '../../support/app.js';
import { useStandIn } from '../../support/stand-in.js';
import { commentsOn, probeFeature } from './probe.js';

// Inside the checkout, so that it finds the packages.
const entry = resolve('dist/unruly-thread.js');

beforeAll(async () => {
  const entryPoints = ['test/app/server/unruly-thread.ts'];
  await build({ entryPoints, outfile: entry, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
});
afterAll(() => rmSync(entry, { force: true }));

async function setUp(env = {}) {
  const github = await useStandIn();
  const repository = github.createRepository();
  const threads = createThreadPool({ entry, heapMb: 96 });
  onTestFinished(() => threads.close());
  const app = await useApp(github, { features: [probeFeature({ run: async () => {} })], runner: threads.run, env });
  return { github, repository, app };
}

test('a job that never yields costs that job, while webhooks are answered and other jobs run', async () => {
  const { github, repository, app } = await setUp({ JOB_TIMEOUT_SECONDS: '12' });
  repository.openIssue({ title: 'spin' });
  await vi.waitUntil(() => app.logs.some(({ msg }) => msg === 'Starting to spin'), 60_000);
  repository.openIssue({ title: 'behave' });
  await app.idle();

  expect(commentsOn(repository)).toEqual(['behave: parsed', 'spin: The job took more than 12 seconds.']);
  expect(new Set(github.webhooks.deliveries.map(({ status }) => status))).toEqual(new Set([200]));
  expect(await app.failedJobs()).toMatchObject([{ payload: 'spin' }]);
});

test.each([
  ['hoard', 'The job needed more than 96 MB of memory.'],
  ['exit', "The job's thread ended with code 7"],
])('a job that takes its thread down (%s) is given up, and the next one runs', async (title, message) => {
  const { repository, app } = await setUp();
  repository.openIssue({ title });
  await app.idle();
  repository.openIssue({ title: 'behave' });
  await app.idle();
  expect(commentsOn(repository)).toEqual([`${title}: ${message}`, 'behave: parsed']);
});
