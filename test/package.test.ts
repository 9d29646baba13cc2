import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { freePort, ServerProcess } from '../tools/harness/server-process.js';
import { copyOfProject, run, tarball } from './support/package.js';
import { owned } from './support/processes.js';
import { createRepository, temporaryFolder } from './support/repository.js';
import { useStandIn } from './support/stand-in.js';

const GUIDE = '# Guide\n\nHow to use the tool.\n';
const BEFORE = { 'README.md': '# Tool\n\n[Guide](guide.md)\n', 'guide.md': GUIDE };
const RENAME = { 'guide.md': null, 'manual.md': GUIDE };
const CONSUMER = `import { check, type Finding } from 'docsteward';
const findings: readonly Finding[] = (await check({ directory: process.argv[2], cache: false })).findings;
console.log(findings.map(({ rule }) => rule).join());`;

async function expectServeToCheck(command: string, cwd: string) {
  const github = await useStandIn();
  const repository = github.createRepository({ files: BEFORE });
  github.webhooks.take();
  const port = String(await freePort());
  const env = { ...github.env, HOST: '127.0.0.1', PORT: port, DATA_DIR: join(cwd, 'data') };
  await owned(new ServerProcess([command, 'serve'], env, cwd)).printed('Listening on');
  repository.push('topic', RENAME);
  github.webhooks.url = `http://127.0.0.1:${port}/api/github/webhooks`;
  repository.openPull({ head: 'topic' });
  await vi.waitFor(() => expect(repository.checks.on('topic')).toMatchObject([{ conclusion: 'failure' }]), 60_000);
}

describe.runIf(process.env.TEST_INSTALL)('the package, installed outside the checkout', () => {
  it.each([
    ['a tarball', tarball],
    ['a git URL', async () => `git+file://${copyOfProject()}`],
  ])('works from %s', { timeout: 900_000 }, async (_, source) => {
    const home = temporaryFolder();
    writeFileSync(join(home, 'package.json'), '{ "private": true, "type": "module" }');
    await run(home, 'npm', 'install', '--no-audit', '--prefer-offline', await source());
    const command = join(home, 'node_modules/.bin/docsteward');
    const { root } = createRepository(BEFORE, RENAME);

    const broken = { code: 1, stdout: expect.stringContaining('broken-link') };
    await expect(run(home, command, 'check', root)).rejects.toMatchObject(broken);
    writeFileSync(join(home, 'consumer.ts'), CONSUMER);
    const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node'];
    await run(home, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', ...types, 'consumer.ts');
    expect(await run(home, process.execPath, 'consumer.js', root)).toBe('broken-link\n');

    await run(home, command, 'fix', root, '--write');
    expect(readFileSync(join(root, 'README.md'), 'utf8')).toContain('(manual.md)');
    expect(JSON.parse(await run(home, command, 'audit', root, '--format', 'json')).score.overall).toBe(100);
    await expectServeToCheck(command, home);
  });

  it('works when installed globally from git, with every page that its README links to', {
    timeout: 900_000,
  }, async () => {
    const home = temporaryFolder();
    await run(
      home,
      'npm',
      'install',
      '--global',
      '--prefix',
      home,
      '--prefer-offline',
      `git+file://${copyOfProject()}`,
    );
    const installed = join(home, 'lib/node_modules/docsteward');
    const links = ['--only', 'broken-link,broken-anchor', '--format', 'json'];
    const { summary } = JSON.parse(await run(installed, join(home, 'bin/docsteward'), 'check', ...links));
    expect(summary).toMatchObject({ errors: 0, unverifiable: 0, skipped: [] });
    expect(summary.docs).toBeGreaterThan(10);
  });
});
