import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { createLogger } from '../../../src/app/attempt/log.js';
import { useApp } from '../../support/app.js';
import { useStandIn } from '../../support/stand-in.js';
import { comment, commentsOn, probeFeature } from './probe.js';

/** A server whose one job has started, and waits for `release` or for its signal. */
async function midJob() {
  const github = await useStandIn();
  const repository = github.createRepository();
  const gate = new EventTarget();
  let hasStarted = false;
  const feature = probeFeature({
    async run(title, context) {
      if (!hasStarted) {
        hasStarted = true;
        await once(gate, 'open', { signal: context.signal });
      }
      await comment(context, `${title} ${context.attempt}`);
    },
  });
  const app = await useApp(github, { features: [feature] });
  repository.openIssue({ title: 'slow' });
  await vi.waitUntil(() => hasStarted, 60_000);
  return { github, repository, app, release: () => gate.dispatchEvent(new Event('open')) };
}

test('draining lets a running job end, and keeps new deliveries for after the restart', async () => {
  const { github, repository, app, release } = await midJob();
  const { url } = app;
  const stopping = app.stop();
  const statuses = await Promise.all(['healthz', 'readyz'].map(async (path) => (await fetch(`${url}/${path}`)).status));
  expect(statuses).toEqual([200, 503]);
  repository.openIssue({ title: 'late' });
  await github.webhooks.settled();
  expect(github.webhooks.deliveries.at(-1)?.status).toBe(200);
  release();
  await stopping;
  expect(commentsOn(repository)).toEqual(['slow 1']);
  await app.restart();
  expect(commentsOn(repository)).toEqual(['slow 1', 'late 1']);
});

test('a job that outlasts the drain is put back at no cost', async () => {
  const { repository, app } = await midJob();
  await app.stop(0);
  expect(commentsOn(repository)).toEqual([]);
  await app.restart();
  expect(commentsOn(repository)).toEqual(['slow 2']);
  expect(app.logs.filter(({ cause }) => cause)).toMatchObject([{ cause: 'interrupted', waitMs: 0 }]);
});

test('metrics give depth, latency, budget and cache hits, and name no repository', async () => {
  const github = await useStandIn({ limits: { requestsPerHour: 100 } });
  const repository = github.createRepository({ owner: 'secret-owner', name: 'secret-name' });
  const feature = probeFeature({
    async run(title, context) {
      if (title === 'bad') throw new Error('A bug');
      await context.cache.setMany([['a', 'text']]);
      await context.cache.getMany(['a', 'b', 'c']);
      await comment(context, 'done');
    },
  });
  const app = await useApp(github, { features: [feature] });
  repository.openIssue({ title: 'good' });
  await app.idle();
  const read = async () => (await fetch(`${app.url}/metrics`)).text();
  expect((await read()).split('\n')).toEqual(
    expect.arrayContaining([
      'docsteward_job_duration_seconds_count{kind="probe",outcome="done"} 1',
      `docsteward_webhook_duration_seconds_count{status="200"} ${github.webhooks.deliveries.length}`,
      expect.stringMatching(/^docsteward_github_budget_ratio\{resource="core"\} 0\.9[78]$/),
      'docsteward_cache_reads_total{result="hit"} 1',
      'docsteward_cache_reads_total{result="miss"} 2',
    ]),
  );
  repository.openIssue({ title: 'bad' });
  await app.idle();
  expect(await read()).toContain('docsteward_jobs{priority="interactive",state="failed"} 1');
  expect(await read()).not.toContain('secret-');
});

test('with its store down the server is alive but not ready, and still gives metrics', async () => {
  const app = await useApp(await useStandIn(), { features: [] });
  vi.spyOn(app.store, 'ping').mockRejectedValue(new Error('Down'));
  vi.spyOn(app.store.queue, 'counts').mockRejectedValue(new Error('Down'));
  const paths = ['healthz', 'readyz', 'metrics'];
  expect(await Promise.all(paths.map(async (path) => (await fetch(`${app.url}/${path}`)).status))).toEqual([
    200, 503, 200,
  ]);
});

test('tokens, keys and passwords are taken out of log lines, wherever they stand', async () => {
  const github = await useStandIn();
  const token = github.installationToken(github.installationOf('acme'));
  const jwt = 'eyJhbGciOiJSUzI1NiJ9.eyJpc3MiOjQyNDJ9.c2lnbmF0dXJlLWJ5dGVz';
  const lines: string[] = [];
  const err = Object.assign(new Error(`token ${token}`), { request: { headers: { authorization: 'other' } } });
  createLogger('info', (line) => lines.push(line)).info(
    { err, key: github.app.privateKey, url: 'redis://:hunter2@cache:6379', site: 'https://example.com:8080/@me' },
    `bearer ${jwt} was refused`,
  );
  expect(JSON.parse(lines[0])).toMatchObject({
    msg: 'bearer [redacted] was refused',
    key: '[redacted]',
    url: 'redis://[redacted]@cache:6379',
    site: 'https://example.com:8080/@me',
    err: { message: 'token [redacted]' },
  });
  expect(lines[0]).not.toMatch(/ghs_|authorization/);
});
