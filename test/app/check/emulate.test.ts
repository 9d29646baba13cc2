import { generateKeyPairSync } from 'node:crypto';
import { expect, it, onTestFinished } from 'vitest';
import { startServer } from '../../../src/app/server/server.js';
import { freePort } from '../../../tools/harness/server-process.js';
import { useEmulator } from '../../support/emulate.js';
import { temporaryFolder } from '../../support/repository.js';
import { editSource, FILES, RENAME } from './support.js';

it('checks a pull request on an independent emulator, from its own signed webhook', async () => {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const credentials = {
    appId: 7,
    privateKey: String(privateKey.export({ type: 'pkcs1', format: 'pem' })),
    secret: 'secret',
  };
  const port = await freePort();
  const { url, octokit, address, push } = await useEmulator([
    {
      app_id: credentials.appId,
      slug: 'docsteward',
      name: 'Docsteward',
      private_key: credentials.privateKey,
      permissions: { checks: 'write', contents: 'read', pull_requests: 'read', metadata: 'read' },
      events: ['pull_request'],
      webhook_url: `http://127.0.0.1:${port}/api/github/webhooks`,
      webhook_secret: credentials.secret,
      installations: [{ installation_id: 1, account: 'maintainer', repository_selection: 'all' }],
    },
  ]);
  await push('main', FILES);
  const head = await push('topic', { ...RENAME, ...editSource(30) });
  const env = { GITHUB_API_URL: url, HOST: '127.0.0.1', PORT: `${port}`, DATA_DIR: temporaryFolder() };
  const server = await startServer(env, credentials, { role: 'all', logSink: () => {} });
  onTestFinished(() => server.stop(0));

  await octokit.rest.pulls.create({ ...address, title: 'Rename the guide', head: 'topic', base: 'main' });
  // The emulator cannot list a commit's runs, but it numbers them from one.
  const run = async () => (await octokit.rest.checks.get({ ...address, check_run_id: 1 })).data;
  await expect.poll(run, { timeout: 60_000, interval: 100 }).toMatchObject({
    name: 'Docsteward',
    head_sha: head,
    status: 'completed',
    conclusion: 'failure',
    output: { title: '1 error, 1 warning in 2 files', annotations_count: 2 },
  });
});
