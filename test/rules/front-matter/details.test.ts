import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createRepository, rows, runCli } from '../../support/repository.js';

it.each([
  ['summary:\n  One line,\n  a second,\n  and then: a colon.', 5],
  ['summary: See https://example.com\n  for this: it helps.', 3],
])('blames the line of a wrapped value that holds the colon', async (block, line) => {
  const repository = createRepository({ 'a.md': `---\n${block}\n---\n` });
  expect(rows(await repository.check())).toEqual([`a.md:${line} frontmatter-invalid error`]);
});

it('follows the rename of a page that is named without its ending', () => {
  const page = '# Tides\n\nHigh and low water.\n';
  const { root } = createRepository(
    {
      '.github/docsteward.yml': 'frontmatter:\n  - files: docs/**\n    paths: [next]\n',
      'docs/moon.md': '---\nnext: ./tides\n---\n',
      'docs/tides.md': page,
    },
    { 'docs/tides.md': null, 'docs/sea/tides.mdx': page },
  );
  runCli(['fix', '--write'], { cwd: root });
  expect(readFileSync(join(root, 'docs/moon.md'), 'utf8')).toContain('next: ./sea/tides\n');
});
