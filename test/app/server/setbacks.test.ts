import { expect, test } from 'vitest';
import type { JobHandler } from '../../../src/app/feature.js';
import { UsageError } from '../../../src/util/usage-error.js';
import { useApp } from '../../support/app.js';
import { useStandIn } from '../../support/stand-in.js';
import { comment, commentsOn, probeFeature, probeJob, readRepository } from './probe.js';

const echo: JobHandler = {
  async run(title, context) {
    await readRepository(context);
    await comment(context, `${title} ${context.attempt}`);
  },
  giveUp: async (_, context, error) => void (await comment(context, `Gave up: ${(error as Error).message}`)),
};

async function setUp(handler = echo, options = {}) {
  const github = await useStandIn(options);
  const repository = github.createRepository({ name: 'site' });
  const app = await useApp(github, { features: [probeFeature(handler)] });
  return { github, repository, app };
}

test('a failed read is repeated within the attempt, and a failed write only by the queue', async () => {
  const { github, repository, app } = await setUp();
  github.faults.add({ kind: 'drop', match: 'GET /repos/acme/site', times: 2 });
  repository.openIssue({ title: 'read' });
  await app.idle();
  github.faults.add({ kind: 'error', match: 'POST /repos' });
  repository.openIssue({ title: 'write' });
  await app.idle();
  expect(commentsOn(repository)).toEqual(['read 1', 'write 2']);
});

test('an outage is waited out with growing pauses, and telling the user is retried too', async () => {
  const { github, repository, app } = await setUp();
  github.faults.add({ kind: 'error', match: 'POST /repos', times: 15, message: 'Down' });
  repository.openIssue();
  await app.idle();
  const waits = app.logs.filter(({ cause }) => cause === 'transient').map(({ waitMs }) => Number(waitMs) / 1000);
  for (const [index, most] of [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 900, 900].entries()) {
    expect(waits[index]).toBeLessThanOrEqual(most);
    if (most > 8) expect(waits[index]).toBeGreaterThan(most * 0.7);
  }
  expect(commentsOn(repository)).toEqual([expect.stringMatching(/^Gave up: Down/)]);
  expect(await app.failedJobs()).toMatchObject([{ progress: { attempts: 16, error: { status: 502 } } }]);
});

test.each(['primary-limit', 'secondary-limit'] as const)(
  'a %s holds that installation for the stated time, and no other',
  async (kind) => {
    const { github, repository, app } = await setUp();
    const other = github.createRepository({ owner: 'other' });
    github.faults.add({ kind, match: '/repos/acme', waitSeconds: 600 });
    repository.openIssue({ title: 'limited' });
    await app.idle({ skipWaits: false });
    repository.openIssue({ title: 'behind' });
    other.openIssue({ title: 'free' });
    github.clock.advance(480_000);
    await app.idle({ skipWaits: false });
    expect([commentsOn(repository), commentsOn(other)]).toEqual([[], ['free 1']]);
    expect(github.requests.filter(({ path }) => path.startsWith('/repos/acme'))).toHaveLength(1);

    github.clock.advance(122_000);
    await app.idle({ skipWaits: false });
    expect(commentsOn(repository).sort()).toEqual(['behind 1', 'limited 2']);
  },
);

test('a secondary limit that comes back is given twice as long each time, and in the end the user is told', async () => {
  const { github, repository, app } = await setUp();
  github.faults.add({ kind: 'secondary-limit', match: 'POST /repos', status: 429, waitSeconds: 60, times: 13 });
  repository.openIssue();
  await app.idle();
  const waits = app.logs.filter(({ cause }) => cause).map(({ waitMs }) => Math.round(Number(waitMs) / 60_000));
  expect(waits).toEqual([1, 2, 4, 8, 16, 32, 60, 60, 60, 60, 60, 60, 1]);
  expect(commentsOn(repository)).toEqual([expect.stringMatching(/^Gave up: .*secondary rate limit/)]);
  expect(await app.failedJobs()).toHaveLength(1);
});

test.each([
  ['an audit', 'background', 'GET /repos'],
  ['a comment', 'interactive', 'POST /repos'],
] as const)('a limit that %s meets holds up no check', async (_, priority, match) => {
  const { github, repository, app } = await setUp({
    async run(title, context) {
      if (title === 'start') return context.enqueue(probeJob(context.repository, { payload: 'limited', priority }));
      await echo.run(title, context);
    },
  });
  github.faults.add({ kind: 'secondary-limit', match, waitSeconds: 600 });
  repository.openIssue({ title: 'start' });
  await app.idle({ skipWaits: false });
  repository.openIssue({ title: 'check' });
  await app.idle({ skipWaits: false });
  expect(commentsOn(repository)).toEqual(['check 1']);
});

test('an audit that is under way stops at the last fifth of the allowance, and goes on in the next hour', async () => {
  const handler: JobHandler = {
    async run(title, context) {
      if (title === 'start')
        return context.enqueue(probeJob(context.repository, { payload: 'audit', priority: 'background' }));
      for (let read = 0; title === 'audit' && context.attempt === 1 && read < 60; read++) await readRepository(context);
      await comment(context, `${title} ${context.attempt}`);
    },
  };
  const { repository, app } = await setUp(handler, { limits: { requestsPerHour: 50 } });
  repository.openIssue({ title: 'start' });
  await app.idle({ skipWaits: false });
  repository.openIssue({ title: 'check' });
  await app.idle({ skipWaits: false });
  expect(commentsOn(repository)).toEqual(['check 1']);
  await app.idle();
  expect(commentsOn(repository)).toEqual(['check 1', 'audit 2']);
});

test("audits leave the last fifth of an installation's allowance to checks", async () => {
  const handler: JobHandler = {
    async run(title, context) {
      for (let read = 0; title === 'spend' && read < 41; read++) await readRepository(context);
      if (title === 'spend')
        await context.enqueue(probeJob(context.repository, { payload: 'audit', priority: 'background' }));
      await comment(context, `${title}`);
    },
  };
  const { github, repository, app } = await setUp(handler, { limits: { requestsPerHour: 50 } });
  repository.openIssue({ title: 'spend' });
  await app.idle();
  repository.openIssue({ title: 'check' });
  await app.idle();
  expect(commentsOn(repository)).toEqual(['spend', 'check']);
  github.clock.advance(3_601_000);
  await app.idle();
  expect(commentsOn(repository)).toEqual(['spend', 'check', 'audit']);
});

test('a token is shared by jobs, and replaced when GitHub refuses it', async () => {
  const { github, repository, app } = await setUp();
  repository.openIssue({ title: 'first' });
  await app.idle();
  github.expireTokens();
  repository.openIssue({ title: 'second' });
  await app.idle();
  expect(commentsOn(repository)).toEqual(['first 1', 'second 1']);
  expect(github.requests.filter(({ path }) => path.endsWith('/access_tokens'))).toHaveLength(2);
});

test('a missing permission fails the job soon and visibly, though the user cannot be told', async () => {
  const { github, repository, app } = await setUp();
  Object.assign(github.installationOf('acme').permissions, { issues: 'read', pull_requests: 'read' });
  repository.openIssue();
  await app.idle();
  const error = { status: 403, message: expect.stringContaining('Resource not accessible by integration') };
  expect(await app.failedJobs()).toMatchObject([{ progress: { attempts: 4, error } }]);
});

test.each(['delete', 'transfer', 'suspend', 'uninstall'])('a job is dropped quietly after a %s', async (change) => {
  const { github, repository, app } = await setUp();
  github.webhooks.hold();
  repository.openIssue();
  const [opened] = github.webhooks.take();
  if (change === 'delete' || change === 'transfer') repository[change]('other');
  else github.installationOf('acme')[change]();
  await github.webhooks.deliver(opened);
  await app.idle();
  expect([commentsOn(repository), await app.failedJobs()]).toEqual([[], []]);
  expect(app.logs.filter(({ kind }) => kind === 'probe').at(-1)?.msg).toMatch(/^The job was dropped/);
});

test('credentials that GitHub refuses are named in the log, and cost no job', async () => {
  const { github, repository, app } = await setUp();
  github.faults.add({ kind: 'error', match: /^GET \/app$/, status: 401, message: 'Bad JWT', times: 2 });
  github.faults.add({ kind: 'error', match: '/access_tokens', status: 404, probability: 1 });
  await app.restart();
  repository.openIssue({ title: 'hello' });
  await app.idle({ skipWaits: false });
  expect(app.logs.find(({ kind }) => kind === 'probe')?.msg).toMatch(/put back: Bad JWT.*APP_ID/);
  github.faults.clear();
  await app.idle();
  expect(commentsOn(repository)).toEqual([expect.stringMatching(/^hello/)]);
});

test('a job follows its repository through a rename, though another has taken the old name', async () => {
  const { github, repository, app } = await setUp();
  github.faults.add({ kind: 'secondary-limit', match: '/repos/acme', waitSeconds: 600 });
  repository.openIssue({ title: 'hello' });
  await app.idle({ skipWaits: false });
  repository.rename('moved');
  github.createRepository({ name: 'site' });
  await app.idle();
  expect(commentsOn(repository)).toEqual(['hello 2']);
});

test('a job that is repeated asks for its follow-up once', async () => {
  const { repository, app } = await setUp({
    async run(title, context) {
      if (title === 'child') return void (await comment(context, 'child'));
      await context.enqueue(probeJob(context.repository, { payload: 'child' }));
      if (context.attempt === 1) throw new Error('Once');
    },
  });
  repository.openIssue();
  await app.idle();
  expect(commentsOn(repository)).toEqual(['child']);
});

test('a cache that fails costs no job', async () => {
  const { repository, app } = await setUp({
    async run(_, context) {
      await context.cache.setMany([['key', 'text']]);
      await comment(context, `${await context.cache.getMany(['key']).then(([text]) => text)} ${context.attempt}`);
    },
  });
  const fail = () => Promise.reject(new Error('The disk is full'));
  Object.assign(app.store.cache, { getMany: fail, setMany: fail });
  repository.openIssue();
  await app.idle();
  expect(commentsOn(repository)).toEqual(['undefined 1']);
});

test('a refusal is not tried again, and reaches the user as a refusal', async () => {
  const { repository, app } = await setUp({
    run: () => Promise.reject(new UsageError('Too many docs.')),
    giveUp: async (_, context, error) => void (await comment(context, `${error} ${context.attempt}`)),
  });
  repository.openIssue();
  await app.idle();
  expect(commentsOn(repository)).toEqual(['UsageError: Too many docs. 2']);
});
