import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeChanges } from '../../../src/fix/write-changes.js';
import { planRepository, readFile } from '../../support/fix.js';
import { createRepository, runCli, temporaryFolder } from '../../support/repository.js';

const FILES = {
  'guide.md': '# Guide\n',
  'a.md': '[G](Guide.md)\n',
  'docs/café "b".md': Buffer.from('é\r\n[G](..\\guide.md)', 'latin1'),
};

it('prints a diff that git applies, and changes nothing itself', () => {
  const repository = createRepository({ ...FILES, 'plans/a.md': '---\nstatus: done\n---\n[G](../guide.md)\n' });
  const [, id] = /^(\w+) .*Archive/m.exec(runCli(['fix', repository.root]).stderr);
  const args = ['dist/cli.js', 'fix', repository.root, '--no-cache', '--approve', id];
  const input = execFileSync(process.execPath, args, { stdio: 'pipe' });
  expect(repository.git('status', '--short')).toBe('');
  execFileSync('git', ['-C', repository.root, 'apply'], { input, stdio: 'pipe' });
  expect(readFileSync(join(repository.root, 'docs/café "b".md'), 'latin1')).toBe('é\r\n[G](../guide.md)');
  expect(readdirSync(repository.root)).toContain('archive');
  expect(runCli(['fix', repository.root])).toEqual({ status: 0, stdout: '', stderr: 'Nothing to fix.\n' });
});

it('writes with --write, below the folder that it is given, and keeps the mode', () => {
  const repository = createRepository(FILES);
  const file = join(repository.root, 'docs/café "b".md');
  chmodSync(file, 0o750);
  const { status, stderr } = runCli(['fix', join(repository.root, 'docs'), '--write']);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/With forward slashes.*Applied 1 fix in 1 file/s)]);
  expect([statSync(file).mode & 0o777, readFile(repository, 'a.md')]).toEqual([0o750, FILES['a.md']]);
  expect(readdirSync(join(repository.root, 'docs'))).toHaveLength(1);
});

it('keeps to --only and --base', () => {
  const repository = createRepository(FILES, { 'new.md': '[G](GUIDE.md)\n' });
  expect(runCli(['fix', repository.root, '--only', 'broken-anchor']).stdout).toBe('');
  expect(runCli(['fix', repository.root, '--base', 'HEAD^']).stdout.match(/^\+\+\+.*/gm)).toEqual(['+++ b/new.md']);
});

it('names an id that it does not know, and a clone that it cannot write to', () => {
  const repository = createRepository(FILES);
  expect(runCli(['fix', repository.root, '--approve', 'abc'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('id abc'),
  });
  const bare = temporaryFolder();
  repository.git('clone', '--quiet', '--bare', '.', bare);
  expect(runCli(['fix', bare, '--write'])).toMatchObject({ status: 2, stderr: expect.stringContaining('bare clone') });
});

it('spares a file that was saved after the plan was made, or became a symlink, and writes the rest', async () => {
  const repository = createRepository({ ...FILES, 'c.md': FILES['a.md'] });
  const { changes } = await planRepository(repository);
  repository.write({ 'a.md': 'Saved just now.\n', 'c.md': { symlink: 'guide.md' } });
  expect(writeChanges(repository.root, changes).map(({ path }) => path)).toEqual(['a.md', 'c.md']);
  expect([readFile(repository, 'a.md'), readFile(repository, 'guide.md')]).toEqual(['Saved just now.\n', '# Guide\n']);
  expect(readFile(repository, 'docs/café "b".md')).toContain('../guide.md');
});
