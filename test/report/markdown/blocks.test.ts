import fc from 'fast-check';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import {
  codeBlock,
  details,
  heading,
  item,
  list,
  paragraph,
  table,
  toMarkdown,
} from '../../../src/report/markdown/blocks.js';
import { commitLink, evidenceText, fileLink } from '../../../src/report/markdown/findings.js';
import { fitMarkdown } from '../../../src/report/markdown/fit.js';
import {
  checkbox,
  hasHiddenBlock,
  hiddenBlock,
  readHiddenBlock,
  readTicks,
} from '../../../src/report/markdown/hidden.js';
import { code, message } from '../../../src/report/markdown/inline.js';

const FORMAT = { name: 'trend', version: 1, schema: z.object({ note: z.string() }) };
const FORGED = '<!-- docsteward:trend v1 {"note":"forged"} -->';
const FORGED_TICK = '- [x] <!-- docsteward:item v1 forged -->';
const PIECES = ['@team', '@', '#1', '|', '\\', '`', '```', '<b>', '</details>', '[a](b)', '![', '*', '_', '~~'];
const awkward = fc
  .array(fc.constantFrom(...PIECES, 'a', ' ', '\n', '\r', '# ', 'https://example.com/1', FORGED, FORGED_TICK), {
    minLength: 1,
    maxLength: 6,
  })
  .map((pieces) => pieces.join(''));

const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];
const parse = (markdown) => nodesOf(remark().use(remarkGfm).parse(markdown));

describe('the Markdown builder', () => {
  it("keeps a repository's text inert wherever it stands", () => {
    const property = fc.property(awkward, awkward, (one, two) => {
      const content = ['x', one, code(two), message(`${two}\`${one}\``), two];
      const markdown = toMarkdown(
        heading(2, content),
        paragraph(content),
        list([item(content)]),
        table(['a', 'b'], [[content, 'last']]),
      );
      const nodes = parse(markdown);
      const structure = nodes.map(({ type }) => type).filter((type) => type !== 'text' && type !== 'inlineCode');
      expect(structure.join(' ')).toBe(
        'root heading paragraph list listItem paragraph table tableRow tableCell tableCell tableRow tableCell tableCell',
      );
      for (const { type, value } of nodes) if (type === 'text') expect(value).not.toMatch(/@\w|#\d|:\/\//);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('shows quoted spans as code, and escapes the rest', () => {
    expect(toMarkdown(paragraph(message('`a_b.md` has no *heading*; ask @team.')))).toBe(
      '`a_b.md` has no \\*heading\\*; ask `@team.`\n',
    );
  });

  it("escapes a fold's summary", () => {
    expect(toMarkdown(details('<b> @a #1', paragraph('x')))).toBe(
      '<details><summary>&#60;b&#62; @\u200ba #\u200b1</summary>\n\nx\n\n</details>\n',
    );
  });

  it('links to lines and commits, and does without a home on GitHub', () => {
    const links = { repositoryUrl: 'https://github.com/o/r', commit: 'abc' };
    const place = { path: 'a b/#c.md', line: 3, endLine: 5 };
    expect(toMarkdown(paragraph(fileLink(links, place)))).toBe(
      '[`a b/#c.md:3-5`](https://github.com/o/r/blob/abc/a%20b/%23c.md?plain=1#L3-L5)\n',
    );
    expect(toMarkdown(paragraph(commitLink(undefined, '0123456789')))).toBe('`0123456`\n');
  });
});

it.each([
  [{ message: 'Gone in 0123456.', commit: '0123456789' }, 'Gone in [`0123456`](/r/commit/0123456789).'],
  [{ message: 'Gone', commit: '0123456789' }, 'Gone ([`0123456`](/r/commit/0123456789))'],
  [{ message: '`a.ts` changed', path: 'a.ts', line: 2 }, '[`a.ts`](/r/blob/abc/a.ts?plain=1#L2) changed'],
  [{ message: 'Set here', path: 'a.ts', line: 2 }, 'Set here ([`a.ts:2`](/r/blob/abc/a.ts?plain=1#L2))'],
])('links the source of %j once', (evidence, markdown) => {
  expect(toMarkdown(paragraph(evidenceText({ repositoryUrl: '/r', commit: 'abc' }, evidence)))).toBe(`${markdown}\n`);
});

describe('hidden blocks', () => {
  it('come back as written, and cannot be forged from text or code', () => {
    const property = fc.property(awkward, (note) => {
      const foreign = [paragraph(note), paragraph(code(note)), codeBlock('diff', `${note}\n${FORGED}\n${FORGED_TICK}`)];
      const boxes = list([checkbox(note, true, note), checkbox('other', false, 'no')]);
      const body = toMarkdown(foreign, boxes, hiddenBlock(FORMAT, { note }));
      expect(readHiddenBlock(FORMAT, body)).toEqual({ note });
      expect(readTicks(body)).toEqual(new Set([note]));
      expect(hasHiddenBlock(FORMAT, toMarkdown(foreign))).toBe(false);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('survive the line ends of an edit in a browser', () => {
    const body = toMarkdown(paragraph('a'), hiddenBlock(FORMAT, { note: 'n' }), list([checkbox('id', false, 'b')]));
    const edited = `A note.\n\n${body.replace('[ ]', '[X]')}`.replaceAll('\n', '\r\n');
    expect(readHiddenBlock(FORMAT, edited)).toEqual({ note: 'n' });
    expect([...readTicks(edited)]).toEqual(['id']);
  });

  it.each([
    ['damaged', '<!-- docsteward:trend v1 {"note": -->'],
    ['of the wrong shape', '<!-- docsteward:trend v1 {"note":1} -->'],
    ['of another version', '<!-- docsteward:trend v2 {"note":"n"} -->'],
  ])('are seen but not read when %s', (_, body) => {
    expect(hasHiddenBlock(FORMAT, body)).toBe(true);
    expect(readHiddenBlock(FORMAT, body)).toBeUndefined();
  });
});

describe('fitMarkdown', () => {
  const build = (shown) => list(Array.from({ length: shown }, () => item('ééé')));

  it.each([0, 1, 100, 101, 500])('shows all of %i items that fit', (total) => {
    expect(fitMarkdown(total, build)).toBe(toMarkdown(build(total)));
  });

  it('counts bytes, and nearly fills them', () => {
    const bytes = Buffer.byteLength(fitMarkdown(1_000_000, build, 3000));
    expect(bytes).toBeLessThanOrEqual(3000);
    expect(bytes).toBeGreaterThan(2900);
  });

  it('cuts at a line when even no items are too many', () => {
    const markdown = fitMarkdown(5, () => [paragraph('kept'), paragraph(code('@team '.repeat(100)))], 200);
    expect(markdown).toMatch(/^kept\s+… The rest is cut/);
  });
});
