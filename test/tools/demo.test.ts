import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { createRepository } from '../support/repository.js';

function demo(args: string[], env = {}) {
  const options = { env: { ...process.env, NO_COLOR: '1', ...env }, encoding: 'utf8' } as const;
  return spawnSync(process.execPath, ['--import', 'tsx', 'tools/demo/main.ts', ...args], options);
}

it('prints a check run, an audit and a fix pull request for its sample', () => {
  const { status, stdout, stderr } = demo([]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const [, check, audit, fix] = stdout.split(/^== \d\. .*$/m);
  expect(check).toContain('Check run Docsteward: failure, 1 error, 1 warning in 2 files');
  expect(check).toContain('renamed to `docs/install.md` in this pull request');
  expect(check.replace(/\s+/g, ' ')).toMatch(/says `30 minutes`.* from `30` to `60` in this pull request/);
  expect(audit).toMatch(/Issue #3: .*\d+\/100/);
  expect(fix).toContain('+- [Roll back a release](docs/runbooks/deploy.md#rolling-back)');
});

it('does so for two commits of any clone, named from where npm was run', () => {
  const { root } = createRepository({ 'README.md': '[a](a.md)\n', 'a.md': '# A\n' }, { 'a.md': null });
  const { status, stdout } = demo(['.', 'HEAD~1', 'HEAD'], { INIT_CWD: root });
  expect(status).toBe(0);
  expect(stdout).toContain('Check run Docsteward: failure, 1 error in 1 file');
});

it('says how it is used', () => {
  expect(demo(['.'])).toMatchObject({ status: 2, stderr: 'Usage: npm run demo [-- PATH BASE HEAD]\n' });
});
