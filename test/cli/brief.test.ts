import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createRepository, runCli } from '../support/repository.js';

const GUIDE = `# Guide

## Carts

\`src/cart.ts\` holds up to \`maxItems\`.

## Tax

See [the rates](../src/tax.ts).

## Fax

\`src/fax.ts\` sends orders.

## Seeding

\`\`\`sh
node src/seed.js
\`\`\`
`;

function sample() {
  const repository = createRepository({
    'docs/guide.md': GUIDE,
    'docs/all.md': '---\nsources: [src/**]\n---\n# All\n\n## Limits\n\nAt most `maxItems`.\n\n## Other\n',
    'docs/fine.md': '# Fine\n\n`src/tax.ts`\n',
    'src/cart.ts': 'export const maxItems = 10;\n',
    'src/tax.ts': 'export const rate = 1;\n',
    'src/fax.ts': 'export const beep = true;\n',
    'src/seed.js': 'seed();\n',
  });
  const files = { 'src/cart.ts': 'export const maxItems = 50;\n', 'src/fax.ts': null };
  const commit = repository.commit(files, { message: 'Allow larger carts for @team' });
  return {
    ...repository,
    commit: commit.slice(0, 7),
    run: (...args: string[]) => runCli(args, { cwd: repository.root }),
  };
}

it('lists the docs and sections that reference files, also ones that are gone', () => {
  const { run } = sample();
  expect(run('refs', 'src/seed.js', 'src/fax.ts', 'other.txt').stdout.split('\n')).toEqual([
    'src/seed.js: 2 docs',
    '  docs/all.md:2 declares src/**',
    '  docs/guide.md:18 in "Seeding" names src/seed.js',
    '',
    'src/fax.ts: 2 docs',
    '  docs/all.md:2 declares src/**',
    '  docs/guide.md:13 in "Fax" names src/fax.ts',
    '',
    'No doc references other.txt.',
    '',
  ]);
});

it('takes paths from the current folder or anywhere, and prints JSON', () => {
  const { root } = sample();
  const { stdout } = runCli(['refs', '../src/tax.ts', '--format', 'json'], { cwd: join(root, 'docs') });
  expect(JSON.parse(stdout).references).toContainEqual({
    source: 'src/tax.ts',
    path: 'docs/guide.md',
    line: 9,
    column: 5,
    section: 'Tax',
    kind: 'link',
    target: '../src/tax.ts',
  });
  expect(runCli(['refs', join(root, 'src/tax.ts'), '--format', 'json']).stdout).toBe(stdout);
});

it('marks each section, and shows what its code did since', () => {
  const { run, commit } = sample();
  const { status, stdout } = run('brief', 'docs/guide.md');
  expect(status).toBe(0);
  for (const row of ['Carts | 3 | outdated', 'Tax | 7 | current', 'Fax | 11 | gone', 'Seeding | 15 | current']) {
    expect(stdout).toContain(`| ${row} | 2026-01-01 `);
  }
  expect(stdout).toContain(`- \`${commit}\` 2026-01-02 Allow larger carts for \`@team\``);
  expect(stdout).toContain('-export const maxItems = 10;\n+export const maxItems = 50;');
  expect(stdout).toContain('Line 13: `src/fax.ts` was removed.');
});

it('dates each section by itself, and takes one that is being rewritten as current', () => {
  const { run, write } = sample();
  write({ 'docs/guide.md': GUIDE.replace('# Guide', '# Guide\n\nNew.') });
  expect(run('brief', 'docs/guide.md').stdout).toContain('| Carts | 5 | outdated |');
  write({ 'docs/guide.md': GUIDE.replace('holds up to', 'holds fifty, or') });
  expect(run('brief', 'docs/guide.md').stdout).toContain('| Carts | 3 | current | not committed |');
});

it('covers every doc that needs work, and ties declared sources to the sections that quote them', () => {
  const { stdout } = sample().run('brief');
  expect(stdout).toContain('2 of 3 docs to work on.');
  expect(stdout).toContain('| Limits | 6 | outdated |');
  expect(stdout).toContain('| Other | 10 | current |');
  expect(stdout).not.toContain('docs/fine.md');
});

it('says why it cannot take a path', () => {
  const { run } = sample();
  expect(run('brief', 'docs/none.md')).toMatchObject({ status: 2, stderr: 'docs/none.md is not in the repository.\n' });
  expect(run('brief', 'src/tax.ts').stderr).toContain('src/tax.ts is not a doc.');
  expect(run('refs', 'src/tax.ts', '../elsewhere')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('outside'),
  });
});
