import { describe, expect, test } from 'vitest';
import { asMarkdown } from '../../src/facts/as-markdown.js';
import { factsOf, linksIn } from '../support/formats.js';

const read = (text: string) => factsOf(text, ['rst']);
const myst = (text: string) => factsOf(text, ['myst', 'attributes']);

describe('reStructuredText', () => {
  test('a title is as deep as its style is late, and takes the labels above it', async () => {
    const { headings } = await read(
      '=====\nKilns\n=====\n\n.. _a:\n.. _b:\n\nThe ``fire`` *box*\n==================\n\nAsh\n---\n\n----\n\nGlaze\n=====\n',
    );
    expect(headings).toEqual([
      { line: 2, depth: 1, text: 'Kilns' },
      { line: 8, depth: 2, text: 'The fire box', ids: ['a', 'b'] },
      { line: 11, depth: 3, text: 'Ash' },
      { line: 16, depth: 2, text: 'Glaze' },
    ]);
  });

  test.each([
    ['See :ref:`a long\ntitle <heat>`.', ['ref #heat']],
    ['- See :doc:`the page\n  <../oven>` and :std:ref:`x`.', ['doc ../oven', 'ref #x']],
    [
      '`Site <https://example.com/a>`_ or https://example.com/b.',
      ['inline https://example.com/a', 'inline https://example.com/b'],
    ],
    ['.. _site: https://example.com/\n   long', ['definition https://example.com/long']],
    ['.. |logo| image:: a.png\n   :target: b.html', ['image a.png', 'inline b.html']],
    ['.. figure:: a.png\n\n   See :ref:`x`.', ['image a.png', 'ref #x']],
    ['.. note:: See :ref:`a\n   b <x>`.', ['ref #x']],
    ['.. toctree::\n   :glob:\n\n   self\n   Heat <a>\n   b/*', ['toctree a', 'toctree-glob b/*']],
    ['.. include:: <isonum.txt>\n.. include:: a.rst\n.. literalinclude:: a.py', ['include a.rst', 'include a.py']],
    [
      '+----------+----------+\n| :ref:`a  | :ref:`c  |\n| <b>`     | <d>`     |\n+----------+----------+',
      ['ref #b', 'ref #d'],
    ],
    ['====  ========\na     :ref:`b\n      <c>`\n====  ========', ['ref #c']],
    ['.. raw:: html\n\n   <img src="a.png">', ['html a.png']],
    ['``:ref:`x``` and :ref:`!y` and \\:ref:`z`', []],
    ['Like so::\n\n   :ref:`x`\n\n.. code-block:: rst\n\n   :ref:`y`\n\n.. old :ref:`z`\n\n   :ref:`w`', []],
    ['.. sample::\n\n   :ref:`x`', []],
  ])('%j links to %j', async (text, links) => {
    expect(linksIn(text, await read(text))).toEqual(links);
  });

  test('code keeps its place and language', async () => {
    const { codeSpans, codeBlocks } = await read(
      'Call ``fire()`` of :class:`~kiln.Oven`.\n\n.. code-block:: Bash\n   :caption: x\n\n   make heat\n     -j2\n\nOr::\n\n\tmake ash\n\n>>> 1\n1\n',
    );
    expect(codeSpans).toEqual([
      { line: 1, column: 8, text: 'fire()' },
      { line: 1, column: 29, text: 'kiln.Oven' },
    ]);
    expect(codeBlocks).toEqual([
      { line: 6, column: 4, language: 'bash', text: 'make heat\n  -j2' },
      { line: 11, column: 2, language: '', text: 'make ash' },
      { line: 13, column: 1, language: 'pycon', text: '>>> 1\n1' },
    ]);
  });

  test('a reference is defined by a target, a title, or a link of the same name', async () => {
    const text =
      'Heat\n====\n\nheat_, `The  Site`_, docs_, `two words`_, gone_, snake_case, __init__, {{ x_ }}\n\n`docs <a.html>`_\n\n.. _the site: https://example.com\n';
    expect((await read(text)).undefinedReferences.map(({ label }) => label)).toEqual(['two words', 'gone']);
  });

  test('it can be seen as Markdown, line for line', async () => {
    const text = 'Heat\n====\n\nRun ``a`` or :file:`b`.\n\n.. code:: sh\n\n   make\n';
    expect(asMarkdown('a.rst', text, await read(text))).toBe(
      '# Heat\n\n\nRun  `a`  or       `b`.\n\n\n```sh\n   make\n```',
    );
  });
});

describe('MyST', () => {
  test.each([
    ['{ref}`a <b>` and `{doc}` and ``{doc}`c` ``', ['ref #b']],
    ['```{note}\n[a](b.md)\n```\n\n```\n[c](d.md)\n```', ['inline b.md']],
    ['::::{tab-set}\n:::{tab-item} [a](b.md)\n:sync: x\n\n![c](d.png)\n:::\n::::', ['inline b.md', 'inline d.png']],
    ['```{toctree}\n---\nmaxdepth: 1\n---\na\nB <b>\n```', ['toctree a', 'toctree b']],
    ['```{eval-rst}\n.. include:: a.rst\n```', ['include a.rst']],
    ['````md\n```{include} a.md\n```\n````\n\n% [a](b.md)', []],
  ])('%j links to %j', async (text, links) => {
    expect(linksIn(text, await myst(text))).toEqual(links);
  });

  test('labels name the heading below, and a role is no code', async () => {
    const facts = await myst(
      '(heat)=\n\n# Heat\n\n{ref}`heat` {func}`fire`\n\n```{code-block} sh\n:name: run\nmake\n```\n',
    );
    expect(facts.headings).toEqual([{ line: 3, depth: 1, text: 'Heat', ids: ['heat'] }]);
    expect(facts.labels).toEqual(['run', 'heat']);
    expect(facts.codeSpans.map(({ text }) => text)).toEqual(['fire']);
    expect(facts.codeBlocks).toEqual([{ line: 9, column: 1, language: 'sh', text: 'make' }]);
  });
});
