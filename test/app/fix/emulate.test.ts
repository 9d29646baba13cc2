import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { pino } from 'pino';
import { ProbotOctokit } from 'probot';
import { expect, it, onTestFinished } from 'vitest';
import { fixFeature } from '../../../src/app/fix/index.js';
import { createInlineParser } from '../../../src/facts/inline-parser.js';
import { createTokenClient } from '../../../src/github/client.js';
import { createMemoryCache } from '../../../src/util/cache.js';
import { useEmulator } from '../../support/emulate.js';
import { BRANCH, GUIDE, LABEL } from './scene.js';

it("goes from the emulator's own label webhook to a pull request, and updates it in place", async () => {
  const events = [];
  const receiver = createServer(async (request, response) => {
    events.push({ name: request.headers['x-github-event'], payload: await json(request) });
    response.end();
  }).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  onTestFinished(() => receiver.close());
  const privateKey = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({
    type: 'pkcs8',
    format: 'pem',
  });
  const { url, octokit, address, repository, push } = await useEmulator([
    {
      app_id: 7,
      slug: 'docsteward',
      name: 'Docsteward',
      private_key: privateKey,
      permissions: { contents: 'write', issues: 'write', pull_requests: 'write', metadata: 'read' },
      events: ['issues'],
      webhook_url: `http://127.0.0.1:${receiver.address().port}`,
      installations: [{ installation_id: 70, account: 'maintainer', repository_selection: 'all' }],
    },
  ]);
  const log = pino({ level: 'silent' });
  const asApp = new ProbotOctokit({ baseUrl: url, log, auth: { appId: 7, privateKey } });
  const { token } = (await asApp.rest.apps.createInstallationAccessToken({ installation_id: 70 })).data;
  const context = {
    octokit: createTokenClient(token, { baseUrl: url, log }),
    identity: { login: 'docsteward[bot]', appId: 7 },
    ...{ repository, webUrl: url, cache: createMemoryCache(), parser: createInlineParser(), log, attempt: 1 },
    now: () => new Date(),
  };
  const { issues, pulls, repos } = octokit.rest;
  const issue = { ...address, issue_number: (await issues.create({ ...address, title: 'Links' })).data.number };
  const ask = async (jobId) => {
    events.length = 0;
    await issues.addLabels({ ...issue, labels: [LABEL] });
    await expect.poll(() => events.flatMap((event) => fixFeature.plan(event))).toHaveLength(1);
    const [{ kind, payload }] = events.flatMap((event) => fixFeature.plan(event));
    await fixFeature.handlers[kind].run(payload, { ...context, jobId });
  };
  const fixed = async () => (await repos.compareCommitsWithBasehead({ ...address, basehead: `main...${BRANCH}` })).data;

  await push('main', { 'README.md': '[Guide](docs/guide.md)\n', 'docs/guide.md': GUIDE });
  await push('main', { 'docs/guide.md': null, 'docs/manual.md': GUIDE });
  await ask('first');
  expect((await fixed()).files).toMatchObject([
    { filename: 'README.md', patch: expect.stringContaining('+[Guide](docs/manual.md)') },
  ]);

  await push('main', { 'FAQ.md': '[Guide](Docs/Manual.md)\n' });
  await ask('second');
  expect(await fixed()).toMatchObject({ ahead_by: 1, behind_by: 0, files: [{}, {}] });
  expect((await pulls.list({ ...address, state: 'all' })).data).toMatchObject([
    { state: 'open', head: { ref: BRANCH } },
  ]);
  expect((await issues.listComments(issue)).data.map(({ body }) => /opened|updated/.exec(body)?.[0])).toEqual([
    'opened',
    'updated',
  ]);
  expect((await issues.get(issue)).data.labels).toEqual([]);
});
