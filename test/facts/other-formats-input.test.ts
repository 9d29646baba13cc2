import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createInlineParser } from '../../src/facts/inline-parser.js';
import type { Syntax } from '../../src/facts/types.js';
import { factsOf, linksIn } from '../support/formats.js';
import { createRepository } from '../support/repository.js';

const COMMON = ['\n', '\n\n', ' ', '   ', '\t', 'a', 'é窯', '`', '``', '<', '>', '|', '\\', '* ', '====', '----'];
const MARKS: [Syntax, string[]][] = [
  [
    ['rst'],
    [
      ':ref:`a`',
      ':doc:`a\n<b>`',
      '`a <b>`_',
      '.. image:: a',
      '.. _a: b',
      '.. toctree::',
      '.. note::',
      '::',
      '+---+',
      '== ==',
    ],
  ],
  [
    ['asciidoc'],
    ['<<a>>', 'xref:a.adoc[]', 'image::a[]', 'include::a[]', 'ifdef::a[', ']', '[[a]]', ':a: {a}', '|===', '++', '== '],
  ],
  [
    ['myst'],
    ['{ref}`a`', '```{note}', ':::{toctree}', '```{eval-rst}', '.. image:: a', '```', ':::', '(a)=', ':name: a', '% '],
  ],
];

test.each(MARKS)('any jumble of %j is read, and its links stand where the facts say', async (syntax, marks) => {
  const jumble = fc.array(fc.constantFrom(...COMMON, ...marks), { maxLength: 40, size: 'max' });
  const property = fc.asyncProperty(jumble, async (parts) => {
    const text = parts.join('');
    linksIn(text, await factsOf(text, syntax));
  });
  await fc.assert(property, { seed: 14, numRuns: 300 });
});

test('directives that nest too deep are a reason to skip a doc', async () => {
  const facts = await createInlineParser().parse(Buffer.from(':::{note}\n'.repeat(300)), ['myst']);
  expect(facts).toEqual({ skipped: expect.stringContaining('more than 200 deep') });
});

test('other encodings are read, a binary file is skipped, and includes may form a loop', async () => {
  const { findings, skipped } = await createRepository({
    'a.rst': Buffer.from('\ufeffÉ\r\n=\r\n\r\n.. include:: a.rst\r\n.. image:: a.png\r\n', 'utf16le'),
    'b.adoc': 'include::c.adoc[]\n\n<<lost>>\n',
    'c.adoc': ':x: {y}{y}\n:y: {x}{x}\ninclude::b.adoc[]\n\nlink:{x}[]\n',
    'd.adoc': Buffer.from([0, 1, 2]),
  }).check();
  expect(findings.map(({ path, line, target }) => `${path}:${line} ${target}`)).toEqual([
    'a.rst:5 a.png',
    'b.adoc:3 lost',
  ]);
  expect(skipped).toEqual([{ path: 'd.adoc', reason: 'it is a binary file' }]);
});
