import { expect, it } from 'vitest';
import { createRepository, rows } from '../../support/repository.js';
import { fenced, sources } from '../claims/support.js';
import { expectRefuted } from './support.js';

const items = (...names: string[]) => names.map((name) => `- ${name}`).join('\n');

it('finds a list that had every member of an enum or a folder until now', () =>
  expectRefuted(
    'incomplete-list',
    {
      'a.ts': "export type Way = 'air-mail' | 'sea-mail' | 'by-hand';\n",
      ...sources('jobs/sort.js', 'jobs/send.js', 'jobs/sign.js'),
    },
    {
      'a.ts': "export type Way = 'air-mail' | 'sea-mail' | 'by-hand' | 'by-drone';\n",
      ...sources('jobs/weigh.js', 'jobs/weigh.test.js'),
    },
    [
      items('`air-mail`', '`sea-mail`', '`by-hand`'),
      '| Way |\n|---|\n| Air mail |\n| Sea mail |\n| By hand |',
      items('[Sorting](../jobs/sort.js)', '[Sending](../jobs/send.js)', '[Signing](../jobs/sign.js)'),
      fenced('text', 'jobs/', '├── send.js', '├── sign.js', '└── sort.js'),
    ],
    [
      items('`air-mail`', '`sea-mail`', '`other`'),
      items('`air-mail`', '`sea-mail`', '`by-hand`', '…'),
      items('`air-mail`', '`sea-mail`', '`by-hand`', '`by-drone`'),
      `Some ways:\n\n${items('`air-mail`', '`sea-mail`', '`by-hand`')}`,
      fenced('text', 'jobs/', '├── send.js', '├── sign.js', '├── sort.js', '└── ...'),
    ],
  ));

it('finds a table of contents that lacks a new section, in that change alone', async () => {
  const doc = `# Mail\n\n${items('[One](#one)', '[Two](#two)', '[Three](#three)')}\n\n## One\n\n## Two\n\n## Three\n`;
  const repository = createRepository({ 'a.md': doc }, { 'a.md': `${doc}\n### Deep\n\n## Four\n` });
  expect((await repository.check({ base: 'HEAD^' })).findings).toMatchObject([
    { line: 3, message: 'This list had every section, and lacks `Four`, which this change adds.' },
  ]);
  repository.commit({ 'b.txt': 'b\n' });
  expect(rows(await repository.check())).toEqual([]);
});

it('finds included lines that moved, but not those that changed in place', async () => {
  const include = (path: string) => fenced('rust', `{{#include ${path}:2:3}}`);
  const code = 'first();\nsecond();\nthird();\nfourth();\n';
  const repository = createRepository(
    {
      'book.toml': '[book]\n',
      'src/SUMMARY.md': '- [A](a.md)\n',
      'src/a.md': `${include('a.rs')}\n\n${include('b.rs')}\n`,
      'src/a.rs': code,
      'src/b.rs': code,
    },
    { 'src/a.rs': `zeroth();\n${code}`, 'src/b.rs': code.replace('third', 'other') },
  );
  for (const options of [{ base: 'HEAD^' }, {}])
    expect((await repository.check({ only: ['shifted-lines'], ...options })).findings).toMatchObject([
      { line: 2, message: expect.stringContaining('moved to lines 3-4') },
    ]);
});

it('only remarks on a list in a design', async () => {
  const ways = (more: string) => ({ 'a.ts': `export type Way = 'air-mail' | 'sea-mail' | 'by-hand'${more};\n` });
  const repository = createRepository(
    { 'design/ways.md': items('`air-mail`', '`sea-mail`', '`by-hand`'), ...ways('') },
    ways(" | 'by-drone'"),
  );
  expect(rows(await repository.check({ base: 'HEAD^' }))).toEqual(['design/ways.md:1 incomplete-list notice']);
});
