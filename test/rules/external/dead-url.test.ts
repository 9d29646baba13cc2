import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { checkProject } from '../../../src/engine/check.js';
import { selectRules } from '../../../src/engine/select-rules.js';
import { deadUrl, findDeadUrls } from '../../../src/rules/external/dead-url.js';
import { judgeUrls } from '../../../src/rules/external/judge-urls.js';
import { isPublicAddress, realNetwork } from '../../../src/rules/external/network.js';
import { createMemoryCache } from '../../../src/util/cache.js';
import { createRepository } from '../../support/repository.js';

/** A server on loopback, and a network in which every name leads to it. No test can reach anything else. */
async function serve(answer, overrides = {}) {
  const [requests, waits] = [[], []];
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.headers.host.split(':')[0]}${request.url}`);
    answer(request, (status, headers) => response.writeHead(status, headers).end());
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  const url = (path, host = 'site.invalid') => `http://${host}:${server.address().port}${path}`;
  const network = {
    resolve: async (host) => (host.startsWith('gone.') ? Promise.reject(noSuchName()) : ['127.0.0.1']),
    mayConnectTo: () => true,
    wait: async (milliseconds) => void waits.push(milliseconds),
    timeLimit: 10_000,
    ...overrides,
  };
  const workspace = { cache: createMemoryCache(), now: new Date('2026-05-01') };
  const judge = async (urls, parts = {}) => {
    const verdicts = await judgeUrls({ ...workspace, ...parts }, urls, network);
    return urls.map((one) => verdicts.get(one).status);
  };
  return { url, network, judge, requests, waits };
}
const noSuchName = () => Object.assign(new Error('No such name'), { code: 'ENOTFOUND' });
const byPath = (request, reply) => reply(Number(request.url.slice(1)));

test('only a repeated 404 or 410, or a missing name, is dead', async () => {
  const { url, judge, requests } = await serve(byPath);
  const urls = ['/200', '/404', '/410', '/403', '/500'].map((path) => url(path));
  expect(await judge([...urls, url('/200', 'gone.invalid')])).toEqual([
    'alive',
    'dead',
    'dead',
    'unverifiable',
    'unverifiable',
    'dead',
  ]);
  expect(requests.filter((line) => /200|404/.test(line)).sort()).toEqual([
    'GET site.invalid/404',
    'GET site.invalid/404',
    'HEAD site.invalid/200',
    'HEAD site.invalid/404',
  ]);
});

test('a page that fails only HEAD, or only once, is alive', async () => {
  let gets = 0;
  const { url, judge } = await serve(({ method, url }, reply) =>
    reply(method === 'HEAD' || (url === '/flaky' && gets++ === 0) ? 404 : 200),
  );
  expect(await judge([url('/get-only'), url('/flaky')])).toEqual(['alive', 'alive']);
});

test('with no network, no name is dead', async () => {
  const { url, judge } = await serve(byPath, { resolve: () => Promise.reject(noSuchName()) });
  expect(await judge([url('/200')])).toEqual(['unverifiable']);
});

test('a silent server and a redirect loop are unverifiable', async () => {
  const { url, judge } = await serve(({ url }, reply) => url === '/loop' && reply(302, { location: '/loop' }), {
    timeLimit: 100,
  });
  expect(await judge([url('/silent'), url('/loop', 'other.invalid')])).toEqual(['unverifiable', 'unverifiable']);
});

test('waits as long as Retry-After says, and leaves a host that asks for too long', async () => {
  let isFirst = true;
  const { url, judge, waits, requests } = await serve(({ url }, reply) => {
    if (url.startsWith('/long')) return reply(429, { 'retry-after': '3600' });
    reply(isFirst ? 429 : 200, { 'retry-after': '7' });
    isFirst = false;
  });
  expect(await judge([url('/short')])).toEqual(['alive']);
  expect(waits).toEqual([7000]);
  expect(new Set(await judge([1, 2, 3, 4, 5].map((n) => url(`/long${n}`))))).toEqual(new Set(['unverifiable']));
  expect(requests.filter((line) => line.includes('long'))).toHaveLength(2);
});

test('sends a host two requests at a time, and remembers answers for a day', async () => {
  let [open, most] = [0, 0];
  const { url, judge, requests } = await serve((_request, reply) => {
    most = Math.max(most, ++open);
    setTimeout(() => reply(200, { 'x-open': open-- }), 30);
  });
  const urls = [1, 2, 3, 4, 5, 6].map((n) => url(`/${n}`));
  await judge(urls);
  expect(most).toBeLessThanOrEqual(2);
  expect(await judge(urls)).toEqual(Array(6).fill('alive'));
  expect(requests).toHaveLength(6);
  await judge(urls, { now: new Date('2026-05-03') });
  expect(requests).toHaveLength(12);
});

test('the server refuses loopback, by name and however the address is spelled', async () => {
  const { url, judge, requests } = await serve(byPath, { mayConnectTo: realNetwork(false).mayConnectTo });
  const urls = ['site.invalid', '127.0.0.1', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]'].map((host) =>
    url('/404', host),
  );
  expect(await judge(urls)).toEqual(Array(5).fill('unverifiable'));
  expect(requests).toEqual([]);
});

test("only a run on a person's own machine reaches loopback", async () => {
  const { url, requests } = await serve(byPath);
  const own = url('/200', '127.0.0.1');
  const judge = async (parts) =>
    (await judgeUrls({ cache: createMemoryCache(), now: new Date(), ...parts }, [own])).get(own);
  expect(await judge({})).toEqual({ status: 'unverifiable' });
  expect(requests).toEqual([]);
  expect(await judge({ allowsPrivateNetwork: true })).toEqual({ status: 'alive' });
});

test('checks the address again at each redirect, and resolves once for each request', async () => {
  const asked = [];
  const { url, judge, requests } = await serve(
    (_request, reply) => reply(302, { location: url('/secret', 'inner.invalid') }),
    {
      // Both are this server. One spelling stands in for a public address.
      resolve: async (host) => asked.push(host) && [host === 'inner.invalid' ? '::ffff:127.0.0.1' : '127.0.0.1'],
      mayConnectTo: (address) => address === '127.0.0.1',
    },
  );
  expect(await judge([url('/')])).toEqual(['unverifiable']);
  expect(requests).toEqual(['HEAD site.invalid/', 'GET site.invalid/']);
  expect(asked).toEqual(['site.invalid', 'inner.invalid', 'site.invalid', 'inner.invalid']);
});

test('tells public addresses from all others, without connecting', () => {
  const special = [
    '10.1.2.3',
    '172.16.0.1',
    '192.168.1.1',
    '127.0.0.1',
    '169.254.1.1',
    '100.64.0.1',
    '0.0.0.0',
    '224.0.0.1',
  ];
  const specialV6 = [
    '::1',
    '::',
    'fe80::1',
    'fd00::1',
    '::ffff:10.0.0.1',
    '::a00:1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
    'text',
  ];
  expect([...special, ...specialV6].filter(isPublicAddress)).toEqual([]);
  expect(['140.82.0.1', '2a00:1450::1'].every(isPublicAddress)).toBe(true);
});

test('reports each link to a dead page, and asks nothing of ignored or made-up ones', async () => {
  const { url, network, requests } = await serve((request, reply) =>
    request.url === '/old' ? reply(301, { location: '/410' }) : byPath(request, reply),
  );
  const skipped = [
    url('/404', 'a.private.invalid'),
    url('/404/x'),
    url('/404', 'example.com'),
    url('/404', 'me:pw@site.invalid'),
    url('/{id}'),
  ];
  const repository = createRepository({
    '.github/docsteward.yml': `external: { ignore: [private.invalid, "${url('/404/')}"] }\n`,
    'a.md': [`[a](${url('/old#top')})`, `See ${url('/404')} too.`, ...skipped.map((one) => `[x](${one})`)].join('\n'),
  });
  const { project } = await repository.check({ only: ['config-invalid'] });
  const { findings } = await checkProject(project, [
    { ...deadUrl, check: (context) => findDeadUrls(context, network) },
  ]);
  expect(findings.map(({ message }) => message)).toEqual([
    `\`${url('/old')}\` redirects to \`${url('/410')}\`, which answers 410.`,
    `\`${url('/404')}\` answers 404.`,
  ]);
  expect(new Set(requests.map((line) => line.split(' ')[1]))).toEqual(
    new Set(['/old', '/410', '/404'].map((path) => `site.invalid${path}`)),
  );
});

test('runs only when it is asked for, and never in a change', () => {
  const runs = (run, config, choice) => selectRules([deadUrl], run, config, choice).length === 1;
  const optedIn = { external: { audit: true } };
  expect([runs('audit', optedIn), runs('check', {}, { also: ['dead-url'] })]).toEqual([true, true]);
  expect([runs('audit', {}), runs('check', optedIn), runs('change', optedIn, { also: ['dead-url'] })]).toEqual([
    false,
    false,
    false,
  ]);
});
