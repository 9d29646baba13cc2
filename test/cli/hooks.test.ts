import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { createRepository, temporaryFolder } from '../support/repository.js';

const FILES = { 'README.md': '[setup](setup.md)\n', 'setup.md': '# Setup\n' };

/** Runs a shell command with the built `docsteward` on the path. */
function shell(root: string, command: string) {
  const bin = temporaryFolder();
  symlinkSync(resolve('dist/docsteward.cjs'), join(bin, 'docsteward'));
  const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter);
  const own = { PATH, XDG_CACHE_HOME: bin, GIT_CONFIG_GLOBAL: '/dev/null' };
  return spawnSync('sh', ['-c', command], { cwd: root, env: { ...process.env, ...own }, encoding: 'utf8' });
}

it("refuses a commit with the pre-commit hook's command, also when git stages the files itself", () => {
  const repository = createRepository(FILES);
  const [hook] = parse(readFileSync('.pre-commit-hooks.yaml', 'utf8'));
  writeFileSync(join(repository.root, '.git/hooks/pre-commit'), `#!/bin/sh\n${hook.entry}\n`, { mode: 0o755 });
  const commit = () => shell(repository.root, 'git -c user.name=Test -c user.email=test@example.com commit -am Change');

  repository.write({ 'setup.md': null });
  expect(commit()).toMatchObject({ status: 1, stderr: expect.stringContaining('README.md:1') });
  repository.write({ 'README.md': 'No setup.\n' });
  expect(commit().status).toBe(0);
});
