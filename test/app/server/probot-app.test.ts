import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { freePort, ServerProcess } from '../../../tools/harness/server-process.js';
import { owned } from '../../support/processes.js';
import { temporaryFolder } from '../../support/repository.js';
import { useStandIn } from '../../support/stand-in.js';

const HOST_PROGRAM = `
  import { run } from '${pathToFileURL('node_modules/probot/lib/index.js')}';
  import { probotApp } from '${pathToFileURL('dist/index.js')}';
  await run(probotApp);`;

async function host(changes = {}) {
  const github = await useStandIn({ enterprise: true });
  const port = await freePort();
  const { GITHUB_API_URL, ...credentials } = github.env;
  const place = { GHE_HOST: new URL(GITHUB_API_URL).host, GHE_PROTOCOL: 'http', HOST: '127.0.0.1', PORT: `${port}` };
  const command = [process.execPath, '--input-type=module', '--eval', HOST_PROGRAM];
  const server = owned(new ServerProcess(command, { ...credentials, ...place, ...changes }, temporaryFolder()));
  return { github, server, url: `http://127.0.0.1:${port}` };
}

test("in Probot's own server it checks a pull request, adds the health routes and drains", async () => {
  const { github, server, url } = await host();
  await server.printed('Listening on');
  const repository = github.createRepository({
    files: { 'README.md': '[Guide](guide.md)\n', 'guide.md': '# Guide\n' },
  });
  repository.push('topic', { 'guide.md': null });
  github.webhooks.url = `${url}/api/github/webhooks`;
  repository.openPull({ head: 'topic' });
  const run = await vi.waitUntil(() => repository.checks.on('topic').find(({ conclusion }) => conclusion), 110_000);
  expect(run.conclusion).toBe('failure');
  expect((await fetch(`${url}/readyz`)).status).toBe(200);
  expect(await server.kill('SIGTERM')).toBe(0);
});

test("it refuses Probot's default webhook secret", async () => {
  const { server } = await host({ WEBHOOK_SECRET: '' });
  expect(await server.exited).toBe(1);
  expect(server.lines.join('\n')).toContain('WEBHOOK_SECRET is not set');
});
