import { expect, test } from 'vitest';
import { asMarkdown } from '../../src/facts/as-markdown.js';
import { factsOf, linksIn } from '../support/formats.js';

const read = (text: string) => factsOf(text, ['asciidoc']);

test('titles take their ids, and fill in attributes', async () => {
  const { headings } = await read(
    '= Kilns\n:what: Fire\n\n[[a]]\n== The `{what}` *box*\n\n[#b.wide]\n=== Ash ===\n\n====\n== No title\n====\n\nGlaze\n-----\n\n== Clay [[c]]\n',
  );
  expect(headings).toEqual([
    { line: 1, depth: 1, text: 'Kilns' },
    { line: 5, depth: 2, text: 'The Fire box', ids: ['a'] },
    { line: 8, depth: 3, text: 'Ash', ids: ['b'] },
    { line: 14, depth: 2, text: 'Glaze' },
    { line: 17, depth: 2, text: 'Clay', ids: ['c'] },
  ]);
});

test.each([
  [
    '<<a>>, <<b,the\nb>>, <<c.adoc#d,c>>, xref:e[] and xref:f.adoc[F]',
    ['xref #a', 'xref #b', 'xref c.adoc#d', 'xref #e', 'xref f.adoc'],
  ],
  [
    'link:a.txt[A], link:++b c.txt++[B] and https://example.com/c.',
    ['inline a.txt', 'inline b c.txt', 'inline https://example.com/c'],
  ],
  [
    ':site: https://example.com\n\n{site}/a[A] and link:{other}/b[B]',
    ['inline https://example.com/a', 'inline {other}/b'],
  ],
  ['image::a b.png[]\n\nAn image:c.png[C].\n\nvideo::abc[youtube]', ['image a b.png', 'image c.png']],
  [
    'include::a.adoc[]\nifdef::x[include::b.adoc[]]\n\n----\ninclude::c.rb[tag=x]\n----',
    ['include a.adoc', 'optional-include b.adoc', 'include c.rb'],
  ],
  ['|===\n|<<a>> a|image::b.png[]\n|===', ['xref #a', 'image b.png']],
  ['term::\n  <<a>>\n\n* b\n  <<c>>', ['xref #a', 'xref #c']],
  ['++++\n<img src="a.png">\n++++', ['html a.png']],
  ['\\<<a>> +<<b>>+ `+xref:c.adoc[]+` pass:[<<d>>] 1 << 2 >> 3\n\\include::e.adoc[]', []],
  ['// <<a>>\n\n////\n<<b>>\n////\n\n....\n<<c>>\n....\n\n <<d>>\n\n[source]\n<<e>>', []],
])('%j links to %j', async (text, links) => {
  expect(linksIn(text, await read(text))).toEqual(links);
});

test('code keeps its place and language, without callouts', async () => {
  const { codeSpans, codeBlocks } = await read(
    'Run `+a_b+` or xref:x[`c`].\n\n[source,sh]\n.Title\n----\nmake heat # <1>\n----\n\n $ make ash\n',
  );
  expect(codeSpans).toEqual([
    { line: 1, column: 7, text: 'a_b' },
    { line: 1, column: 24, text: 'c', inLink: true },
  ]);
  expect(codeBlocks).toEqual([
    { line: 6, column: 1, language: 'sh', text: 'make heat' },
    { line: 9, column: 2, language: '', text: '$ make ash' },
  ]);
});

test('it can be seen as Markdown, line for line', async () => {
  const text = '== Heat\n\n[source,sh]\n----\nmake\n----\n';
  expect(asMarkdown('a.adoc', text, await read(text))).toBe('## Heat\n\n\n```sh\nmake\n```\n');
});
