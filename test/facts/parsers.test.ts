import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseWithRemark } from '../../src/facts/markdown/remark-parser.js';
import { parseWithSatteri } from '../../src/facts/markdown/satteri-parser.js';
import { readDoc } from '../../src/facts/read-doc.js';

async function expectSameFacts(text, syntax = []) {
  expect(await readDoc(text, syntax, async () => parseWithSatteri)).toEqual(
    await readDoc(text, syntax, async () => parseWithRemark),
  );
}

const inline = fc.constantFrom(
  'plain words',
  'naïve 日本 🙂',
  '[a](b.md#c "title")',
  '[*nested* `code`](<with space.md>)',
  '![alt [x]](img/a\\_b.png)',
  '[![badge](b.svg)](to.md?x=1&amp;y=2)',
  '[text][Label]',
  '[label]',
  '![pic][label]',
  '[text][nowhere]',
  '`src/a.ts`',
  '`` a`b ``',
  '<https://example.com/a>',
  '<a href="x.md" id="here">html</a>',
  '<!-- note -->',
  '\\[not](link.md)',
  '**strong ~~gone~~**',
  '&copy;',
);
const line = fc.array(inline, { minLength: 1, maxLength: 4 }).map((parts) => `Text ${parts.join(' ')}`);
const leaf = fc.oneof(
  line,
  line.map((text) => `## ${text}`),
  line.map((text) => `${text}\n===`),
  fc.tuple(line, line).map(([first, second]) => `${first}\n${second}`),
  fc.tuple(line, line).map(([first, second]) => `| A | B |\n|---|---|\n| ${first} | ${second} |`),
  line.map((text) => `\`\`\`Sh title\n${text}\n\`\`\``),
  line.map((text) => `Note[^1].\n\n[^1]: ${text}`),
  fc.constantFrom('[label]: defined.md#é', '<div>\n<img src="a.png">\n</div>', 'Code:\n\n    indented [a](b)', '***'),
);
const nested = (first, rest) => leaf.map((text) => first + text.replaceAll('\n', `\n${rest}`));
const block = fc.oneof(leaf, leaf, nested('> ', '> '), nested('- ', '  '), nested('1. > ', '   > '));

describe('the fast parser and remark', () => {
  it('give the same facts for generated docs', async () => {
    const docs = fc.array(block, { minLength: 1, maxLength: 6 }).map((blocks) => `${blocks.join('\n\n')}\n`);
    await fc.assert(fc.asyncProperty(docs, expectSameFacts), { seed: 3, numRuns: 200 });
  });

  it('give the same facts for MDX', async () => {
    const text = 'import A from \'./a\'\n\n# Über {/* c */}\n\n<A href="b.md">\n  [in](side.md) `code`\n</A>\n';
    await expectSameFacts(text, ['mdx']);
  });

  it('give the same facts for this manual', async () => {
    const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
    expect(pages.length).toBeGreaterThan(0);
    for (const name of pages) await expectSameFacts(readFileSync(`docs/${name}`, 'utf8'));
  });
});
