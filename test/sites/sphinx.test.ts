import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../support/audit.js';
import { fixRepository, readFile } from '../support/fix.js';
import { judge, LINK_RULES } from '../support/links.js';
import { createRepository, rows, temporaryFolder } from '../support/repository.js';

const only = [...LINK_RULES];
const page = (title: string, ...blocks: string[]) =>
  `${[`${title}\n${'='.repeat(title.length)}`, ...blocks].join('\n\n')}\n`;

/** Every name with `lost` in it is missing, and nothing else is. */
const SITE = {
  'docs/conf.py':
    "extensions = ['myst_parser']\nmyst_heading_anchors = 2\nmyst_enable_extensions = ['colon_fence']\nexclude_patterns = ['parts']\n",
  'docs/index.rst': page(
    'Kilns',
    '.. toctree::\n   :glob:\n\n   Heat <guide/heat>\n   glaze.md\n   clay/*\n   lost-entry',
    ':ref:`Firing_Times` :ref:`lost-label` :ref:`genindex` :ref:`a <in-part>` :ref:`in-myst`',
    ':doc:`guide/heat` :doc:`/glaze` :doc:`../glaze` :doc:`lost-page`',
    ':term:`Bisque` :term:`lost term` :download:`../kiln.py` :download:`lost.zip`',
    '.. image:: art/kiln.*\n.. image:: art/lost.svg',
    '.. literalinclude:: ../kiln.py\n.. literalinclude:: ../lost.py',
    '.. literalinclude:: ../kiln.py\n   :start-at: heat =',
    'Kilns_ and `lost target`_',
    'Shown::\n\n   :ref:`only-shown`',
    '+------------------+\n| :ref:`a          |\n| <lost-in-table>` |\n+------------------+',
  ),
  'docs/guide/heat.rst': `.. _firing_times:\n\n${page(
    'Heat',
    '.. include:: ../parts/note.rst\n.. include:: lost-part.rst',
    '.. glossary::\n\n   bisque\n      Fired once.',
    '.. figure:: /art/kiln.svg\n\n   See :ref:`a <lost-in-caption>`.',
    "What's 1 ``kiln_size``?\n-----------------------\n\n2. Größe & café\n---------------",
  )}`,
  'docs/parts/note.rst': '.. _in-part:\n\nMind the door.\n\n.. image:: cone.svg\n',
  'docs/guide/cone.svg': '<svg/>',
  'docs/art/kiln.svg': '<svg/>',
  'docs/clay/red.rst': page('Red'),
  'docs/glaze.md': [
    '(in-myst)=\n# Glaze\n\n## Thin coats',
    '[a](firing_times) [b](guide/heat) [c](guide/heat.rst) [d](glaze.md#thin-coats) [e](lost-name) [f](lost-file.md)',
    ':::{note}\n{ref}`lost-in-note` {doc}`index`\n\n![a](/art/kiln.svg) ![b](/art/lost-too.svg)\n:::',
    '```{eval-rst}\n:ref:`lost-in-rst`\n```',
    '```md\n{ref}`only-shown`\n```\n',
  ].join('\n\n'),
  'kiln.py': 'heat = 1\n',
};
const lostIn = (text: string) => [...new Set(text.match(/lost[- .]\w+(-\w+)?/g))].sort();

test('finds what is missing from a site, and nothing else', async () => {
  const { broken, unverifiable } = await judge(SITE);
  expect(lostIn(broken.join('\n'))).toEqual(lostIn(Object.values(SITE).join('\n')));
  expect(broken.filter((target) => !target.includes('lost'))).toEqual([]);
  expect(unverifiable).toEqual([]);
});

describe.runIf(process.env.TEST_TOOLS)('a real build', () => {
  test('warns of the same targets, and makes the same ids', async () => {
    const repository = createRepository(SITE);
    const out = temporaryFolder();
    const { status, stderr } = spawnSync('sphinx-build', ['-q', join(repository.root, 'docs'), out], {
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    const { findings, project } = await repository.check({ only });
    expect(lostIn(stderr)).toEqual(lostIn(findings.map(({ target }) => target).join('\n')));
    expect(
      stderr.split('\n').filter((line) => /WARNING|ERROR/.test(line) && !/lost|directive path/.test(line)),
    ).toEqual([]);
    const doc = project.doc('docs/guide/heat.rst');
    const ids = project.sites
      .get(doc.site)
      .anchors(doc)
      .map(({ id }) => id);
    const sections = [...readFileSync(join(out, 'guide/heat.html'), 'utf8').matchAll(/<section id="(.+?)"/g)];
    expect(sections).toHaveLength(3);
    expect(ids).toEqual(expect.arrayContaining(sections.map(([, id]) => id)));
  }, 120_000);
});

describe('a label that no page sets', () => {
  const INTERSPHINX = "extensions = ['sphinx.ext.intersphinx']\n";
  const site = (conf: string, ...blocks: string[]) => ({
    'docs/conf.py': conf,
    'docs/index.rst': page('Kilns', ...blocks),
  });

  test.each([
    ['intersphinx is on', site(INTERSPHINX, ':ref:`elsewhere`')],
    ['the settings come from another file', site('from shared import *\n', ':ref:`elsewhere`')],
    ['a directive writes part of a page', site('', '.. list-options:: kiln', ':ref:`elsewhere`')],
    ['autodoc reads a package that is not here', site('', '.. automodule:: kiln', ':ref:`elsewhere`')],
  ])('is unverifiable when %s', async (_, files) => {
    expect(await judge(files)).toMatchObject({ broken: [], unverifiable: ['elsewhere'] });
  });

  test('is looked for in docstrings, notebooks and titles', async () => {
    const { broken } = await judge({
      ...site(
        "extensions = ['sphinx.ext.autosectionlabel']",
        '.. automodule:: kiln',
        ':ref:`a` :ref:`b` :ref:`kilns` :ref:`c`',
      ),
      'kiln.py': '"""\n.. _a:\n"""\n',
      'docs/run.ipynb': '{"source": ["(b)=\\n"]}',
    });
    expect(broken).toEqual(['c']);
  });

  test('is broken when the site once had it, and follows its section to the new label', async () => {
    const heat = (label: string) => ({ 'docs/heat.rst': `.. _${label}:\n\n${page('Heat', 'Go slowly.')}` });
    const repository = createRepository(
      { ...site(INTERSPHINX, ':ref:`Times <old_times>` :ref:`elsewhere`'), ...heat('old_times') },
      heat('firing'),
    );
    expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual(['docs/index.rst:4 broken-anchor error']);
    repository.commit({ 'docs/more.rst': page('More') });
    expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
    expect(await findingsOf(repository, 'broken-anchor')).toEqual([
      expect.stringContaining('`docs/heat.rst` still had this label'),
    ]);
    await fixRepository(repository, { only });
    expect(readFile(repository, 'docs/index.rst')).toContain(':ref:`Times <firing>` :ref:`elsewhere`');
  });

  test('is broken when it is a slip from one of a site that mostly uses its own', async () => {
    const uses = (count: number) =>
      site(
        INTERSPHINX,
        '.. _firing-times:',
        ':ref:`firing-times` '.repeat(count),
        ':ref:`firing-tmies` :ref:`elsewhere`',
      );
    expect((await judge(uses(20))).broken).toEqual(['firing-tmies']);
    expect((await judge(uses(2))).broken).toEqual([]);
  });
});

test('a rename is followed in the style of each link', async () => {
  const links = (name: string, label: string) => ({
    'docs/index.rst': page(
      'Kilns',
      `.. toctree::\n\n   Heat <${name}>`,
      `:doc:\`/${name}\` \`a <${name}.html>\`_`,
      `.. include:: ${name}.rst`,
    ),
    'docs/glaze.md': `# Glaze\n\n[a](${name}) [b](${label}) [c](#${label}) {ref}\`${label}\`\n`,
  });
  const heat = page('Heat', 'Go slowly.');
  const cones = (label: string) => ({ 'docs/cones.md': `(${label})=\n# Cones\n\nThey bend.\n` });
  const repository = createRepository(
    { 'docs/conf.py': "extensions = ['myst_parser']", 'docs/heat.rst': heat, ...cones('old'), ...links('heat', 'old') },
    { 'docs/heat.rst': null, 'docs/guide/firing.rst': heat, ...cones('new') },
  );
  await fixRepository(repository, { only });
  for (const [path, text] of Object.entries(links('guide/firing', 'new')))
    expect(readFile(repository, path)).toBe(text);
});

test('an include must find the part that it takes', async () => {
  const parts = ['start-after: # hot', 'pyobject: Kiln.fire'].map(
    (option) => `.. literalinclude:: ../kiln.py\n   :${option}`,
  );
  const repository = createRepository(
    {
      'docs/conf.py': '',
      'docs/index.rst': page('Kilns', ...parts),
      'kiln.py': '# hot\nclass Kiln:\n  def fire(): pass\n',
    },
    { 'kiln.py': '# hot\nclass Kiln:\n  def heat(): pass\n' },
  );
  const { findings } = await repository.check({ only, base: 'HEAD^' });
  expect(findings).toMatchObject([
    { line: 7, message: '`kiln.py` lacks `fire`, by which this include picks its part.' },
  ]);
});

test('an orphan is a page that no toctree, link or include leads to', async () => {
  const repository = createRepository({
    ...SITE,
    'docs/clay/white.rst': page('White'),
    'docs/stray.rst': page('Stray'),
    'docs/apart.rst': `:orphan:\n\n${page('Apart')}`,
  });
  expect(await findingsOf(repository, 'orphan-doc')).toEqual([expect.stringMatching(/^docs\/stray.rst:1/)]);
});

test('without Sphinx, links are read as on github.com', async () => {
  const { broken, unverifiable } = await judge({
    'README.rst': page(
      'Kilns',
      '`a <docs/a.md#heat>`_ `b <docs/b.md>`_ `c <#kilns>`_ `d <#ovens>`_ :ref:`x`',
      '.. image:: logo.png',
    ),
    'mkdocs.yml': 'site_name: Kilns\n',
    'docs/a.md': '# Heat\n',
    'docs/c.rst': page('Clay', '[not](markdown.md)'),
    'conf.py': 'workers = 2\n',
  });
  expect(broken).toEqual(['docs/b.md', '#ovens', 'logo.png']);
  expect(unverifiable).toEqual(['x']);
});
