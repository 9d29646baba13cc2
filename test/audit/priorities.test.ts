import { join } from 'node:path';
import { expect, test } from 'vitest';
import { auditRepository, page } from '../support/audit.js';
import { createRepository, runCli, temporaryFolder } from '../support/repository.js';

const titlesOf = async (repository, options = {}) =>
  (await auditRepository(repository, options)).priorities.map(({ title }) => title);

test('one lost page is one job however it is reached, and so are the files that one commit removed', async () => {
  const repository = createRepository(
    {
      'README.md': '[x](docs/never.md) [a](docs/a.md) [b](docs/b.md)\n',
      'docs/a.md': '[x](never.md) [y](../till/one.txt)\n',
      'docs/b.md': '[y](../till/two.txt)\n',
      'till/one.txt': 'one\n',
      'till/two.txt': 'two\n',
    },
    { till: null },
  );
  expect(await titlesOf(repository)).toEqual([
    'Replace `docs/never.md` in 2 files',
    'Replace `till/one.txt` and 1 more reference with the same cause in 2 files',
  ]);
});

test('a warning is a job in a doc that is read, and not in a remote one', async () => {
  const text = 'See `till/one.ts`.\n';
  const repository = createRepository(
    { 'README.md': '# Shop\n', 'docs/far.md': text, 'till/one.ts': '1\n', 'till/two.ts': '2\n' },
    { 'till/one.ts': null },
  );
  expect(await titlesOf(repository)).toEqual([]);
  repository.write({ 'README.md': '[Far](docs/far.md)\n' });
  expect(await titlesOf(repository)).toEqual(['Mend 1 path that is gone in `docs/far.md`']);
});

test('a job in a generated doc names its source', async () => {
  const repository = createRepository({
    'README.md': '[Teams](teams.md)\n',
    'teams.md': '<!-- This file is generated from teams.yaml. Do not edit. -->\n\n[x](lost.md)\n',
    'teams.yaml': 'lost: true\n',
  });
  expect(await titlesOf(repository)).toEqual(['Mend 1 broken link in `teams.yaml`, which generates `teams.md`']);
});

test('counted reads outrank the estimate, and leave the score alone', async () => {
  const repository = createRepository({ 'README.md': '[x](one.md)\n', 'docs/deep.md': '[x](two.md)\n' });
  const reads = new Map([['docs/deep.md', 9]]);
  const [plain, counted] = [await auditRepository(repository), await auditRepository(repository, { reads })];
  expect([plain, counted].map(({ priorities }) => priorities[0].findings[0].path)).toEqual([
    'README.md',
    'docs/deep.md',
  ]);
  expect(counted.score).toEqual(plain.score);
});

test('every key that the fix adds is said to be fixed, and one that it cannot add is not', async () => {
  const repository = createRepository({
    '.github/docsteward.yml': 'frontmatter: [{ files: README.md, required: [last_updated, title, owner] }]\n',
    'README.md': page('id: 1'),
  });
  const { findings } = await auditRepository(repository);
  expect(Object.fromEntries(findings.map(({ target, remedy }) => [target, remedy]))).toEqual({
    last_updated: 'fix',
    title: 'fix',
    owner: 'person',
  });
});

test('a baseline leaves old findings out of the jobs and the exit code, and not out of the score', () => {
  const repository = createRepository({ 'README.md': '[x](one.md)\n', 'alone.md': '# Alone\n' });
  const file = join(temporaryFolder(), 'baseline.json');
  const audit = (...flags: string[]) => runCli(['audit', repository.root, ...flags]);
  expect(audit('--baseline', file)).toMatchObject({ status: 2, stderr: expect.stringContaining('does not exist') });
  expect(audit('--write-baseline', file)).toMatchObject({ status: 0, stdout: `Accepted 2 findings in ${file}.\n` });
  const accepted = audit('--baseline', file);
  expect(accepted.status).toBe(0);
  expect(accepted.stdout).toMatch(
    /^Docs health: \d\d\/100.*Nothing pressing.*No findings. The baseline accepts 2 older/s,
  );
  repository.write({ 'README.md': '[x](one.md) [y](two.md)\n' });
  const { status, stdout } = audit('--baseline', file, '--format', 'json');
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 1,
    findings: [{ target: 'two.md' }],
    summary: { errors: 1, accepted: 2 },
  });
});

test.each([
  ['a doc that nothing leads to', { 'docs/far.md': '[x](lost.md)\n' }],
  ['records', Object.fromEntries([...Array(9).keys()].map((at) => [`archive/a${at}.md`, '[x](../lost.md)\n']))],
  ['a prompt that may be for another project', { '.claude/commands/go.md': '[x](../../vite.config.ts)\n' }],
])('a dead link in %s is no job', async (_, files) => {
  const repository = createRepository({ 'README.md': '# Shop\n', ...files });
  const { findings, priorities } = await auditRepository(repository);
  expect([findings.some(({ rule }) => rule === 'broken-link'), priorities]).toEqual([true, []]);
});
