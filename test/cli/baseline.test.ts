import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readBaseline, writeBaseline } from '../../src/local/baseline.js';
import { createRepository, rows, runCli, temporaryFolder } from '../support/repository.js';

const FINDING = { path: 'a.md', rule: 'broken-link', fingerprint: 'abc' } as never;

function fileWith(content: string | Buffer) {
  const file = join(temporaryFolder(), 'baseline.json');
  writeFileSync(file, content);
  return file;
}

it("accepts today's findings, wherever their lines move, and fails on new ones", () => {
  const repository = createRepository({ 'a.md': '[old](old.txt)\n' });
  const check = (...args: string[]) => runCli(['check', ...args], { cwd: repository.root });
  expect(check('--write-baseline', 'ci/old.json')).toMatchObject({
    status: 0,
    stdout: 'Accepted 1 finding in ci/old.json.\n',
  });

  repository.write({ 'a.md': '# Title\n\n[old](old.txt)\n' });
  const accepted = check('--baseline', 'ci/old.json');
  expect(accepted.status).toBe(0);
  expect(accepted.stdout).toContain('The baseline accepts 1 older finding.');

  repository.write({ 'a.md': '[new](new.txt)\n[old](old.txt)\n[old again](old.txt)\n' });
  const { status, stdout } = check('--baseline', 'ci/old.json', '--format', 'json');
  expect(status).toBe(1);
  expect(rows(JSON.parse(stdout))).toEqual(['a.md:1 broken-link error', 'a.md:3 broken-link error']);
});

it('is read as Windows may have saved it', () => {
  const file = fileWith('');
  writeBaseline(file, [FINDING]);
  const saved = Buffer.from(`\uFEFF${readFileSync(file, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le');
  expect([...readBaseline(fileWith(saved))]).toEqual(['abc']);
});

it.each([
  ['<<<<<<< HEAD', 'cannot be read'],
  ['[]', 'has no list of findings'],
  ['{"version":2,"findings":[]}', 'is of version 2, and this release reads version 1'],
  ['{"version":1,"findings":[null]}', 'has no fingerprint in entry 1'],
])('refuses %s', (text, reason) => {
  expect(() => readBaseline(fileWith(text))).toThrow(reason);
});

it('refuses a file that is missing', () => {
  expect(() => readBaseline(join(temporaryFolder(), 'none.json'))).toThrow('does not exist');
});

it('overwrites a baseline with a merge conflict, and no other file', () => {
  const conflicted = fileWith('{ "version": 1, "findings": [\n<<<<<<< HEAD\n');
  writeBaseline(conflicted, []);
  expect(readBaseline(conflicted).size).toBe(0);

  const other = fileWith('{ "name": "project" }');
  expect(() => writeBaseline(other, [FINDING])).toThrow('is not a baseline');
  expect(readFileSync(other, 'utf8')).toBe('{ "name": "project" }');
});
