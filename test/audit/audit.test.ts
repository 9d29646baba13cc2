import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readOwners } from '../../src/audit/owners.js';
import { auditRepository, page } from '../support/audit.js';
import { projectOf } from '../support/project.js';
import { createRepository, temporaryFolder } from '../support/repository.js';

test('ranks what is read most first, joins one cause into one job, and sorts findings by their remedy', async () => {
  const repository = createRepository(
    {
      'README.md': '[a](docs/a.md) [b](docs/b.md) [c](docs/c.md) [lost](nowhere.md) [moved](before.md)\n',
      'before.md': '# A page that moves\n',
      'docs/a.md': page('category: api', '[x](policy.md)\n'),
      'docs/b.md': page('category: API', '[x](policy.md)\n'),
      'docs/c.md': '[x](policy.md)\n',
      'docs/archive/old.md': '[x](one.md) [y](two.md) [z](three.md)\n',
    },
    { 'before.md': null, 'after.md': '# A page that moves\n' },
  );
  const { priorities, findings } = await auditRepository(repository, { only: ['broken-link', 'inconsistent-term'] });
  expect(priorities.map(({ title }) => title)).toEqual([
    'Apply the safe fixes for 1 finding',
    'Replace `policy.md` in 3 files',
    'Mend 1 broken link in `README.md`',
  ]);
  expect(findings.filter(({ remedy }) => remedy !== 'person').map(({ target }) => target)).toEqual([
    'before.md',
    'API',
  ]);
});

test('a history file gives the change, what is new and resolved, and what the weeks show', async () => {
  const repository = createRepository({ 'a.md': '# A\n' });
  const history = join(temporaryFolder(), 'not/yet/history.json');
  const auditWith = (day: string, targets: string[]) => {
    repository.commit({ 'README.md': targets.map((target) => `[x](${target}.md)\n`).join('') });
    return auditRepository(repository, { history, now: new Date(day) });
  };
  expect((await auditWith('2026-02-02', ['a', 'one'])).since).toBeUndefined();
  expect((await auditWith('2026-02-09', ['a', 'one', 'two'])).insights).toEqual([]);
  const third = await auditWith('2026-02-16', ['a', 'three']);
  expect(third.since).toMatchObject({ change: { links: 12 }, resolved: [{ target: '' }, { path: 'README.md' }] });
  expect(third.findings.filter(({ isNew }) => isNew).map(({ target }) => target)).toEqual(['three.md']);
  expect(third.insights.map(({ message }) => message)).toEqual([
    'Over 2 weeks the score held at 91.',
    'New findings three weeks running: `broken-link`. Something keeps bringing them back.',
  ]);
});

test.each([
  ['{"trend": ', 'it is not valid JSON'],
  ['{"name": "my-package"}', 'it is not an audit history'],
  ['{"version": 2, "trend": []}', 'a newer release wrote it'],
])('a history of %s costs the trend, and is not written over', async (content, reason) => {
  const history = join(temporaryFolder(), 'history.json');
  writeFileSync(history, content);
  const { warnings, score } = await auditRepository(createRepository({ 'README.md': '# A\n' }), { history });
  expect({ warnings, overall: score.overall }).toEqual({ warnings: [expect.stringContaining(reason)], overall: 100 });
  expect(readFileSync(history, 'utf8')).toBe(content);
});

test('says where the work is, where it stopped, and which README it left behind', async () => {
  const repository = createRepository({ 'src/busy/README.md': '# Busy\n' });
  for (let round = 0; round < 10; round++) {
    repository.commit({ 'src/busy/a.ts': `${round}\n`, ...(round < 5 && { 'src/stopped/a.ts': `${round}\n` }) });
  }
  const { insights } = await auditRepository(repository, { now: new Date('2026-01-21') });
  expect(insights.map(({ message }) => message)).toEqual([
    'Busiest in the last four weeks: `src/busy` (11 commits) and `src/stopped` (5 commits).',
    'Silent for 14 days, after steady work: `src/stopped`.',
    'Busy folders whose README stood still: `src/busy/README.md` (10 commits since 2026-01-01).',
  ]);
});

test('reads CODEOWNERS as GitHub does', async () => {
  const repository = createRepository({
    CODEOWNERS: '* @not-read\n',
    '.github/CODEOWNERS':
      '# All\n* @all\n/docs/* @writers ann@example.com # not @this\napi/ @acme/api\n/docs/free.md\n',
    'src/api/a.ts': '',
  });
  const ownersOf = await readOwners((await projectOf(repository)).snapshot);
  const paths = ['README.md', 'docs/a.md', 'docs/deep/a.md', 'docs/free.md', 'src/api', 'src/api/README.md', '../x'];
  expect(paths.map((path) => ownersOf(path).join())).toEqual([
    '@all',
    '@writers,ann@example.com',
    '@all',
    '',
    '@acme/api',
    '@acme/api',
    '',
  ]);
});
