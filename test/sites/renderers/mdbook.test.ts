import { expect, test } from 'vitest';
import { judge, linksTo } from '../../support/links.js';

test('only the chapters in the summary are served', async () => {
  const fine = ['b/README.md#own', 'b/index.html', 'was.html', '../std/index.html'];
  const dead = ['draft.md', '../README.md', 'lost.html', 'b/README.md#title'];
  const { broken, reaches } = await judge({
    'book.toml': '[output.html.redirect]\n"/was.html" = "a.html"',
    'README.md': '',
    'src/SUMMARY.md': '- [A](a.md)\n- [B](b/README.md)\n- [Soon]()\n- [C](c.md)',
    'src/a.md': `${linksTo(...fine, ...dead)}\`\`\`rust\n{{#include lost.rs:2}}\n\\{{#include shown.rs}}\n\`\`\``,
    'src/b/README.md': '# Title {#own}',
    'src/draft.md': linksTo('a.md'),
  });
  expect(broken).toEqual(['c.md', ...dead, 'lost.rs']);
  expect([reaches('src/a.md'), reaches('src/draft.md')]).toEqual([true, false]);
});

test('an included file may hold the definitions', async () => {
  const { broken } = await judge({
    'book.toml': '',
    'src/a.md': '[x][shared]\n\n{{#include links.md}}',
    'src/b.md': '[y][shared]',
    'src/links.md': '[shared]: https://example.com',
  });
  expect(broken).toEqual(['[y][shared]']);
});
