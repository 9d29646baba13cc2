import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readPlainYaml } from '../../../src/facts/front-matter/plain-yaml.js';
import { readFrontMatter } from '../../../src/facts/front-matter/read.js';
import { splitFrontMatter } from '../../../src/facts/front-matter/split.js';
import { readYaml } from '../../../src/facts/front-matter/yaml.js';
import { LineIndex } from '../../../src/facts/line-index.js';

function read(body, fence = '---') {
  const text = `${fence}\n${body}\n${fence}\n`;
  return readFrontMatter(splitFrontMatter(text), new LineIndex(text));
}
const data = ({ fields }) => Object.fromEntries(fields.map(({ key, value }) => [key, value]));
const faultLines = ({ faults }) => faults.map(({ line }) => line);

describe('YAML', () => {
  test.each([
    ['an unclosed quote', 'a: 1\nb: "open\nc: 2\nd: 3', [3]],
    ['an unclosed list', 'a: 1\nb: [x, y\nc: 2', [3]],
    ['a tab', 'a:\n\t- x\nb: 1', [3]],
    ['a stray line', 'a: 1\nstray words\nb: 2', [3]],
    ['a colon with no space', 'a: 1\nb:2\nc: 3', [3]],
    ['a key that is indented too far', 'a:\n  - x\n b: 1', [4]],
    ['a repeat in a nested map', 'a:\n  x: 1\n  x: 2', [4]],
    ['TOML between dashes', 'title = "x"', [2]],
    ['an alias to nothing', 'a: 1\nb: *gone', [3]],
    ['two faults', 'a: x: y\nb: 1\nc: @me', [2, 4]],
  ])('puts %s on its own line', async (_name, body, lines) => {
    expect(faultLines(await read(body))).toEqual(lines);
  });

  test('reads the other keys, and a value that only lacks quotes', async () => {
    const read1 = await read('base: &b one\ntitle: Part 1: start\nsame: *b\ntags: [a, b]');
    expect(faultLines(read1)).toEqual([3]);
    expect(data(read1)).toMatchObject({ title: 'Part 1: start', tags: ['a', 'b'] });
  });

  test('accepts unindented later lines of a quoted or bracketed value, as site generators do', async () => {
    const result = await read('about: "one\ntwo"\ntags: [\na,\nb\n]');
    expect(result.faults).toEqual([]);
    expect(data(result)).toEqual({ about: 'one two', tags: ['a', 'b'] });
  });

  test.each([
    ['[WIP] Plan', true],
    ['"Go" for beginners', true],
    ['`npm` scripts', true],
    ['Ends with:', true],
    ['"half', false],
    ['[a, b', false],
    ["'it's'", false],
    ['a: b # or a comment?', false],
  ])('offers quotes for %s: %s', async (value, isOffered) => {
    const [fault] = (await read(`title: ${value}`)).faults;
    expect(fault.mend?.newText).toBe(isOffered ? JSON.stringify(value) : undefined);
  });

  test('refuses an explosion of aliases', async () => {
    const levels = [...Array(9).keys()].map((n) => `k${n + 1}: &k${n + 1} [${Array(9).fill(`*k${n}`).join(', ')}]`);
    expect((await read(['k0: &k0 x', ...levels].join('\n'))).faults[0].message).toMatch(/alias count/);
  });

  test.each(['\n# Slide\n\nWords here.\n\nNote: more: words\n', 'Just a line'])('takes %j for Markdown', (body) => {
    expect(splitFrontMatter(`---\n${body}\n---\n`)).toBeUndefined();
  });

  test('the fast reader agrees with the library wherever it answers', () => {
    const piece = fc.oneof(
      {
        weight: 6,
        arbitrary: fc.constantFrom('a', 'Été', 'two words', '/x.md', '12', '007', '2026-01-05', 'true', '"q"', "'q'"),
      },
      fc.constantFrom(...' :#,[]{}"\'\\-?&*!|>%@`~\t\u00a0\u0085\u2028', 'null', 'No', '1e3', '0x1f', '.5', ': ', ' #'),
    );
    const scalar = fc.array(piece, { minLength: 1, maxLength: 3, size: 'xsmall' }).map((pieces) => pieces.join(''));
    const items = fc.array(scalar, { maxLength: 2 });
    const value = fc.oneof(
      scalar.map((text) => ` ${text}`),
      fc.tuple(items, fc.constantFrom(',', ', ')).map(([all, comma]) => ` [${all.join(comma)}]`),
      fc
        .array(fc.tuple(fc.constantFrom('- ', '  - ', '  -  ', '  '), scalar), { maxLength: 2 })
        .map((all) => all.map((one) => `\n${one.join('')}`).join('')),
    );
    const line = fc.oneof(
      {
        weight: 8,
        arbitrary: fc.tuple(fc.constantFrom('title', 'a-b', 'Tags', 'x1', 'null'), value).map((pair) => pair.join(':')),
      },
      fc.constantFrom('', '# note', '  more'),
    );
    let answered = 0;
    const agrees = (lines) => {
      const text = `${lines.join('\n')}\n`;
      const [block, index] = [{ text, start: 4 }, new LineIndex(`---\n${text}---\n`)];
      const plain = readPlainYaml(block, index);
      if (plain?.fields.length) answered++;
      if (plain) expect(plain).toEqual(readYaml(block, index));
    };
    fc.assert(fc.property(fc.array(line, { minLength: 1, maxLength: 3 }), agrees), { seed: 7, numRuns: 5000 });
    expect(answered).toBeGreaterThan(300);
  });
});

describe('TOML', () => {
  test('gives values, with dates as text, and the place of each item', async () => {
    const result = await read(
      'title = "A # b" # note\nday = 2026-01-05\ntags = [\n  "x",\n  \'y\',\n]\n[extra]\ntitle = "inner"',
      '+++',
    );
    expect(data(result)).toEqual({ title: 'A # b', day: '2026-01-05', tags: ['x', 'y'], extra: { title: 'inner' } });
    expect(result.fields[2].items).toEqual([
      { line: 5, column: 3, text: 'x', written: '"x"' },
      { line: 6, column: 3, text: 'y', written: "'y'" },
    ]);
  });

  test.each([
    ['a = 1\nb = bare words\nc = 2', [3]],
    ['a = 1\nb = "open\nc = 2', [3]],
    ['a = 1\nb = ["x"\nc = 2', [3]],
    ['a = 1\na = 2', [3]],
    ['a: 1\nb = 2\nc: 3', [2, 4]],
  ])('finds the faults of %j', async (body, lines) => {
    expect(faultLines(await read(body, '+++'))).toEqual(lines);
  });
});
