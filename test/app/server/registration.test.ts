import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parse, stringify } from 'yaml';
import { freePort, runCli } from '../../../tools/harness/server-process.js';
import type { StandInOptions } from '../../../tools/stand-in/index.js';
import { launchBrowser } from '../../support/browser.js';
import { owned } from '../../support/processes.js';
import { temporaryFolder } from '../../support/repository.js';
import { useStandIn } from '../../support/stand-in.js';
import { useSmee } from './smee-channel.js';

const MANIFEST = parse(readFileSync('app.yml', 'utf8'));
const PATIENCE_MS = 100_000;

async function setUp(env: Record<string, string> = {}, options: StandInOptions = {}) {
  const [github, smee, port] = [await useStandIn(options), await useSmee(), await freePort()];
  const repository = github.createRepository({
    files: { 'README.md': '[Guide](guide.md)\n', 'guide.md': '# Guide\n' },
  });
  const folder = temporaryFolder();
  writeFileSync(join(folder, '.env'), readFileSync('.env.example'));
  const start = async (more: Record<string, string>) => {
    const server = owned(
      runCli(['serve'], { HOST: '127.0.0.1', PORT: `${port}`, SMEE_URL: smee.url, ...more }, folder),
    );
    await server.printed('Listening on');
    return server;
  };
  const server = await start({ GITHUB_API_URL: github.url, ...env });
  const checkOf = (branch: string) => {
    repository.push(branch, { 'guide.md': null }, { message: branch });
    return vi.waitUntil(() => repository.checks.on(branch)[0], PATIENCE_MS);
  };
  return { github, smee, repository, folder, server, start, checkOf, url: `http://127.0.0.1:${port}` };
}

describe.runIf(process.env.TEST_TOOLS)('registration in a browser', { timeout: 300_000 }, () => {
  async function register(url: string) {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(url);
    const text = await page.innerText('body');
    for (const name of ['Register GitHub App', 'Create GitHub App', 'Install']) {
      await page.getByRole('button', { name, exact: true }).click();
    }
    await page.getByRole('heading', { name: 'Installed' }).waitFor();
    return text;
  }

  test('leads through a smee channel to a first check with no restart, and lasts over one', async () => {
    const { github, smee, repository, folder, server, start, checkOf, url } = await setUp();
    expect(await register(url)).toContain('never show as failed');
    expect(github.registration?.manifest).toEqual({
      ...MANIFEST,
      hook_attributes: { url: `${smee.url}/channel` },
      redirect_url: `${url}/probot/setup`,
    });
    expect(await checkOf('first')).toMatchObject({ conclusion: 'failure', annotations: [{ path: 'README.md' }] });
    // Only the webhook of the installation leads to these.
    await vi.waitUntil(() => github.requests.some(({ route }) => /^POST .*\/labels$/.test(route)), PATIENCE_MS);
    expect(repository.issues).toEqual([]);

    expect(statSync(join(folder, '.env')).mode & 0o777).toBe(0o600);
    expect(await server.kill('SIGTERM')).toBe(0);
    await (await start({})).printed('Fetching webhooks');
    expect(await checkOf('second')).toMatchObject({ conclusion: 'failure' });
  });

  test('takes any text of app.yml to an organisation on Enterprise Server', async () => {
    const { github, folder, checkOf, url } = await setUp(
      { NO_SMEE_SETUP: 'true', GH_ORG: 'acme' },
      { enterprise: true },
    );
    const description = `It's "ours" &amp; </form><script>alert(1)</script> \\ $& \r\n\t\0\u007f\u2028\u202e é 文 🙂`;
    writeFileSync(join(folder, 'app.yml'), stringify({ ...MANIFEST, description }));
    await register(url);
    expect(github.registration).toMatchObject({
      organization: 'acme',
      manifest: { description, hook_attributes: { url: `${url}/api/github/webhooks` } },
    });
    expect(await checkOf('first')).toMatchObject({ conclusion: 'failure' });
  });
});

test('it says that smee cannot be reached, and offers no App that would get no webhooks', async () => {
  const { url, server } = await setUp({ SMEE_URL: `http://127.0.0.1:${await freePort()}` });
  const page = await (await fetch(url)).text();
  expect(page).toMatch(/cannot be reached \(.*ECONNREFUSED.*NO_SMEE_SETUP=true/);
  expect(page).not.toContain('<form');
  await server.printed('cannot be reached');
});

test('it names a fault in app.yml, and reads the file afresh', async () => {
  const { url, folder } = await setUp();
  writeFileSync(join(folder, 'app.yml'), 'name: [');
  expect(await (await fetch(url)).text()).toContain('app.yml cannot be used');
  writeFileSync(join(folder, 'app.yml'), stringify(MANIFEST));
  expect(await (await fetch(`${url}/probot`)).text()).toContain('Register GitHub App');
});

test('it takes no code that its own page did not lead to, and outlasts one that GitHub refuses', async () => {
  const { github, url } = await setUp();
  expect((await fetch(`${url}/probot/setup?code=other&state=other`)).status).toBe(400);
  expect(github.requests).toEqual([]);
  const state = /state=([\w-]+)/.exec(await (await fetch(url)).text())?.[1];
  expect(await (await fetch(`${url}/probot/setup?code=old&state=${state}`)).text()).toContain('gave no credentials');
  expect((await fetch(url)).status).toBe(200);
});

test('a channel that goes down is named once, and used again when it is back', { timeout: 200_000 }, async () => {
  const [github, smee] = [await useStandIn(), await useSmee()];
  const env = { ...github.env, HOST: '127.0.0.1', PORT: '0', WEBHOOK_PROXY_URL: `${smee.url}/channel` };
  const server = owned(runCli(['serve'], env, temporaryFolder()));
  const count = (text: string) => server.lines.filter((line) => line.includes(text)).length;
  await server.printed('Fetching webhooks');
  expect(count('never show as failed')).toBe(1);
  smee.isDown = true;
  smee.dropListeners();
  await server.printed('cannot be reached');
  smee.isDown = false;
  await vi.waitUntil(() => count('Fetching webhooks') === 2, PATIENCE_MS);
  github.webhooks.url = env.WEBHOOK_PROXY_URL;
  github.createRepository().delete();
  await server.printed('The delivery was accepted');
  expect([count('cannot be reached'), count('/channel')]).toEqual([1, 0]);
});
