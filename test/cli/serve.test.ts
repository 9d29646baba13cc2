import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { freePort, runCli } from '../../tools/harness/server-process.js';
import { owned } from '../support/processes.js';
import { temporaryFolder } from '../support/repository.js';
import { useStandIn } from '../support/stand-in.js';

async function serve(env: Record<string, string>, folder = temporaryFolder()) {
  const port = await freePort();
  const server = owned(
    runCli(['serve'], { HOST: '127.0.0.1', PORT: `${port}`, NO_SMEE_SETUP: 'true', ...env }, folder),
  );
  return { server, url: `http://127.0.0.1:${port}` };
}

test('with no credentials it offers to register an App with the permissions of app.yml, from any folder', async () => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, '.env'), readFileSync('.env.example'));
  const { server, url } = await serve({}, folder);
  await server.printed('Listening on');
  const page = (await (await fetch(`${url}/probot`)).text()).replaceAll('&#34;', '"');
  const { default_permissions, default_events } = parse(readFileSync('app.yml', 'utf8'));
  expect(page).toContain(JSON.stringify({ default_permissions, default_events }).slice(1, -1));
  expect(page).toContain('"public":false');
});

test('with credentials but no webhook secret it refuses to start', async () => {
  const github = await useStandIn();
  const { server } = await serve({ ...github.env, WEBHOOK_SECRET: '' });
  expect(await server.exited).toBe(2);
  expect(server.lines).toEqual([expect.stringMatching(/^WEBHOOK_SECRET is not set/)]);
});

test('when its port is taken it says only that, and starts no job', async () => {
  const github = await useStandIn();
  const { server } = await serve({ ...github.env, PORT: new URL(github.url).port });
  expect(await server.exited).toBe(2);
  expect(server.lines).toEqual([expect.stringMatching(/^Cannot listen on .* HOST and PORT/)]);
  expect(github.requests).toEqual([]);
});

test('it reads .env, takes signed webhooks, and exits cleanly on SIGTERM with no secret in its log', async () => {
  const github = await useStandIn();
  const repository = github.createRepository();
  const folder = temporaryFolder();
  const variables = { ...github.env, LOG_LEVEL: 'trace', PORT: '1' };
  writeFileSync(
    join(folder, '.env'),
    Object.entries(variables)
      .map(([name, value]) => `${name}="${value}"\n`)
      .join(''),
  );
  const { server, url } = await serve({}, folder);
  await server.printed('Listening on');
  expect((await fetch(`${url}/readyz`)).status).toBe(200);
  expect(await (await fetch(`${url}/ping`)).text()).toBe('PONG');

  github.webhooks.url = `${url}/api/github/webhooks`;
  repository.delete();
  await server.printed('"forget"');
  await server.printed('/installation/repositories');
  expect(await server.kill('SIGTERM')).toBe(0);
  expect(github.webhooks.deliveries).toMatchObject([{ status: 200 }]);
  const log = server.lines.join('\n');
  expect(log).toContain('Stopped');
  for (const secret of [...github.tokens.keys(), github.webhooks.secret, github.app.privateKey.split('\n')[1]]) {
    expect(log).not.toContain(secret);
  }
});
