import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseWithRemark } from '../../../src/facts/markdown/remark-parser.js';
import { readDoc } from '../../../src/facts/read-doc.js';

const read = (text: string, ...syntax) => readDoc(text, syntax, async () => parseWithRemark);
const MDX = `import Tabs from '@theme/Tabs';

export const sample = "[a](in-export.md)";

export function Box() {
  const x = 1;

  return <a href="in-function.md" />;
}

{/* [b](in-comment.md) */}

<!-- docsteward-disable -->

<Tabs items={[1 > 0]}>
    [c](nested.md)
    <Link title="a > b" to="/routed" />
</Tabs>

<img src={logo} id="mark" />

## Title {#own}
`;

test('MDX counts links within components, and none in comments or exports', async () => {
  const facts = await read(MDX, 'mdx');
  expect(facts.links.map(({ url, line }) => [url, line])).toEqual([
    ['nested.md', 16],
    ['/routed', 17],
  ]);
  expect(facts).toMatchObject({ anchors: ['mark'], headings: [{ text: 'Title {#own}', attributes: '#own' }] });
  expect(facts.comments.map(({ text }) => text)).toEqual(['[b](in-comment.md)', 'docsteward-disable']);
});

test('MDX that does not parse still gives each link once', async () => {
  const facts = await read('{ broken\n\n<a href="a.md">x</a> [b](b.md) {/* [c](c.md) */}', 'mdx');
  expect(facts.links.map(({ url }) => url)).toEqual(['a.md', 'b.md']);
});

test('every link is written where it says it is, in any syntax', async () => {
  const pieces = [
    '\n',
    '\n\n',
    ' ',
    '    ',
    '`',
    '```\n',
    '[a](b.md)',
    '[a]({% link c.md %})',
    '[a]({{< ref "d" >}}#e)',
    '[[f|g]]',
    '!!! tip\n',
    '!!!a',
    '--8<-- "h"\n',
    '{{#include i}}',
    '<a href="j">',
    '<div markdown>',
    '%%',
    '{/*',
    '*/}',
    '## k {#l}\n',
    '<<< ./m\n',
    '{% include n.md %}',
    ': o\n',
    'é😀',
  ];
  const names = [
    'attributes',
    'block-ids',
    'liquid',
    'markdown-in-html',
    'mdbook-helpers',
    'mdx',
    'python-markdown',
    'shortcodes',
    'snippets',
    'vue',
    'wikilinks',
  ];
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...pieces), { maxLength: 14 }),
    fc.subarray(names, { maxLength: 3 }),
    async (parts, syntax) => {
      const lines = parts.join('').split('\n');
      for (const { written, writtenAt } of (await read(parts.join(''), ...syntax)).links) {
        expect(lines[writtenAt.line - 1].slice(writtenAt.column - 1).slice(0, written.length)).toBe(written);
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 300 });
});

test('brackets in a formula are no link, and prices and shell variables make no formula', async () => {
  const formulas = '$$\nZ [x](\\zeta) + [a, b][c, d]\n$$\n\n$f[x](y)$ and $$[[1, 2]]$$\n\n';
  const prose = 'From $5 on [a](LICENSE) up to $9, `$` [b](NOTICE) `$`, $A/[c](c.md)/B$ and $HOME [d](docs) $PATH';
  const { links, undefinedReferences } = await read(formulas + prose, 'wikilinks');
  expect([links.map(({ url }) => url), undefinedReferences]).toEqual([['LICENSE', 'NOTICE', 'c.md', 'docs'], []]);
});
