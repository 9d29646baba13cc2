import { createHmac } from 'node:crypto';
import { describe, expect, test, vi } from 'vitest';
import { useApp } from '../../support/app.js';
import { BACK_ENDS, useBackEnd } from '../../support/redis.js';
import { useStandIn } from '../../support/stand-in.js';
import { comment, commentsOn, probeFeature } from './probe.js';

const echo = probeFeature({ run: async (title, context) => void (await comment(context, `${title}`)) });

async function setUp(env = {}, options = {}) {
  const github = await useStandIn(options);
  const repository = github.createRepository();
  const app = await useApp(github, { features: [echo], env });
  return { github, repository, app };
}

describe.each(BACK_ENDS)('with %s', (backEnd) => {
  test('a delivery that is repeated does its work once, and its id is in every line of that work', async () => {
    const { github, repository, app } = await setUp(useBackEnd(backEnd));
    github.webhooks.hold();
    repository.openIssue({ title: 'hello' });
    const [event] = github.webhooks.take();
    await Promise.all([github.webhooks.deliver(event), github.webhooks.deliver(event)]);
    await app.idle();
    await app.restart();
    await github.webhooks.deliver(event);
    await app.idle();
    expect(commentsOn(repository)).toEqual(['hello']);
    expect(github.webhooks.deliveries.map(({ status }) => status)).toEqual([200, 200, 200]);
    expect(app.logs.filter(({ kind }) => kind === 'probe')).toMatchObject([
      { deliveryId: event.id, msg: 'The job is done' },
    ]);
  });

  test('deliveries that found the server down are sent again at its start, and only once', async () => {
    const { github, repository, app } = await setUp(useBackEnd(backEnd));
    repository.openIssue({ title: 'before' });
    await app.idle();
    await app.stop();
    repository.openIssue({ title: 'during' });
    await github.webhooks.settled();
    await app.restart();
    await app.restart();
    expect(commentsOn(repository)).toEqual(['before', 'during']);
    expect(github.webhooks.deliveries.filter(({ isRedelivery }) => isRedelivery)).toHaveLength(1);
  });

  test('uninstalling removes the jobs and the cache of that installation alone', async () => {
    const { github, repository, app } = await setUp(useBackEnd(backEnd));
    const all = [repository, github.createRepository(), github.createRepository({ owner: 'other' })];
    const scopes = all.map(({ id, owner }) => ({ installationId: github.installationOf(owner).id, repositoryId: id }));
    for (const [index, scope] of scopes.entries()) {
      const { id, owner, name } = all[index];
      const later = {
        kind: 'probe',
        payload: index,
        lane: '',
        priority: 'background',
        runAt: Date.now() + 1e9,
      } as const;
      await app.store.queue.add([{ ...later, installationId: scope.installationId, repository: { id, owner, name } }]);
      await app.store.cache.setMany(scope, [['key', `${index}`]]);
    }
    const kept = async () => {
      await app.idle();
      const jobs = (await app.store.queue.list('delayed')).filter(({ kind }) => kind === 'probe');
      const texts = await Promise.all(scopes.map((scope) => app.store.cache.getMany(scope, ['key'])));
      return [
        jobs
          .map(({ payload }) => payload)
          .sort()
          .join(''),
        texts.join(''),
      ];
    };
    const installation = github.installationOf('acme');

    github.webhooks.hold();
    installation.remove(repository);
    installation.add(repository);
    for (const late of github.webhooks.take().reverse()) await github.webhooks.deliver(late);
    github.webhooks.hold(false);
    expect(await kept()).toEqual(['012', '012']);
    installation.remove(repository);
    expect(await kept()).toEqual(['12', '12']);
    installation.uninstall();
    expect(await kept()).toEqual(['2', '2']);
  });
});

test('a job that cannot be stored is refused, and fetched again within five minutes', async () => {
  const { github, repository, app } = await setUp();
  vi.spyOn(app.store.queue, 'add').mockRejectedValueOnce(new Error('The disk is full'));
  repository.openIssue({ title: 'hello' });
  await github.webhooks.settled();
  expect(github.webhooks.deliveries).toMatchObject([{ status: 503 }]);
  github.clock.advance(300_000);
  await app.idle();
  expect(commentsOn(repository)).toEqual(['hello']);
});

test("one feature's fault with a delivery is reported to GitHub, and costs another feature nothing", async () => {
  const github = await useStandIn();
  const repository = github.createRepository();
  const faulty = { handlers: {}, plan: () => JSON.parse('{') };
  const app = await useApp(github, { features: [faulty, echo] });
  repository.openIssue({ title: 'hello' });
  await app.idle();
  await app.restart();
  expect(github.webhooks.deliveries.filter(({ event }) => event.name === 'issues')).toMatchObject([
    { status: 503 },
    { status: 503, isRedelivery: true },
  ]);
  expect(commentsOn(repository)).toEqual(['hello']);
});

test('a failed delivery is found behind more deliveries than one search reads, though some pages fail', async () => {
  const { github, repository, app } = await setUp();
  await app.stop();
  repository.openIssue({ title: 'buried' });
  await github.webhooks.settled();
  const { deliveries } = github.webhooks;
  const [failed] = deliveries;
  for (let id = 2; id < 5200; id++)
    deliveries.push({ ...failed, id, status: 200, event: { ...failed.event, id: `${id}` } });
  // Every fifth page fails at first, so a search that began again each time would never end.
  let reads = 0;
  const match = ({ route }) => route === 'GET /app/hook/deliveries' && ++reads % 5 === 0;
  github.faults.add({ kind: 'error', match, times: 1000 });
  await app.restart();
  expect(commentsOn(repository)).toEqual(['buried']);
  expect(reads).toBeGreaterThan(60);
});

test("Enterprise Server's base URL serves tokens, jobs and redelivery", async () => {
  const { github, repository, app } = await setUp({}, { enterprise: true });
  await app.stop();
  repository.openIssue({ title: 'hello' });
  await github.webhooks.settled();
  await app.restart();
  expect(commentsOn(repository)).toEqual(['hello']);
});

test('a request that is not a signed delivery of a sane size is refused with its reason', async () => {
  const { github, app } = await setUp();
  const post = async (
    body: string,
    { secret = github.webhooks.secret, path = '/api/github/webhooks', chunked = false } = {},
  ) => {
    const signature = `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
    const headers = { 'x-github-delivery': 'id', 'x-github-event': 'ping', 'x-hub-signature-256': signature };
    const content = chunked ? { body: new Blob([body]).stream(), duplex: 'half' as const } : { body };
    const response = await fetch(app.url + path, { method: 'POST', headers, ...content });
    return `${response.status} ${await response.text()}`;
  };
  const huge = JSON.stringify({ text: 'x'.repeat(26 * 1024 * 1024) });
  expect(await post('{}')).toBe('200 ok\n');
  expect(await post('{}', { path: '/' })).toBe('200 ok\n');
  expect(await post('{}', { path: '/other' })).toMatch(/^404/);
  expect(await post('{}', { secret: 'development' })).toMatch(/^401 The signature is wrong/);
  expect(await post('{"a":')).toMatch(/^400 The body is not a JSON object/);
  expect(await post(huge)).toMatch(/^413 The body is larger than 25 MB/);
  expect(await post(huge, { chunked: true })).toMatch(/^413/);
  expect((await fetch(`${app.url}/api/github/webhooks`, { method: 'POST', body: '{}' })).status).toBe(400);
});
