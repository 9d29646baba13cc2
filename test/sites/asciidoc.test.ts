import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../support/audit.js';
import { fixRepository, readFile } from '../support/fix.js';
import { judge, LINK_RULES } from '../support/links.js';
import { createRepository, rows } from '../support/repository.js';

const only = [...LINK_RULES];

/** Every name with `lost` in it is missing, and nothing else is. */
const BOOK = {
  'book.adoc': [
    '= Kilns\ninclude::settings.adoc[]',
    '<<_heat>> <<cones>> <<Thin coats>> <<k-clay>> <<inline>> <<source>> <<_heat_2>> <<lost-id>>',
    'include::{parts}/heat.adoc[]',
    'include::{parts}/lost-part.adoc[]',
    "== What's `kiln_size` (v1.2) -- Größe & more?",
    '[id="{p}-clay"]\n== Clay',
    '== Heat\n\nA [[inline]]word, +<<only-shown>>+.\n\n[bibliography]\n* [[[source]]] A book.',
    '----\n<<only-shown>>\ninclude::lost-code.rb[]\n----',
    '|===\n|xref:lost-in-table[]\n|===\n',
  ].join('\n\n'),
  'settings.adoc': ':parts: chapters\n:p: k\n',
  'chapters/heat.adoc': '== Heat\n\n<<k-clay>> <<lost-in-part,a>>\n\n[#cones]\n=== Cones\n\ninclude::coats.adoc[]\n',
  'chapters/coats.adoc': '=== Thin coats\n\n<<cones>>\n',
};
const lostIn = (text: string) => [...new Set(text.match(/lost(-\w+)+/g))].sort();

test('ids and attributes hold across a book', async () => {
  const { broken, unverifiable } = await judge(BOOK);
  expect(lostIn(broken.join())).toEqual(lostIn(Object.values(BOOK).join()));
  expect(broken).toHaveLength(5);
  expect(unverifiable).toEqual([]);
});

describe.runIf(process.env.TEST_TOOLS)('a real build', () => {
  const convert = (cwd: string, file: string) =>
    spawnSync('asciidoctor', ['-v', '-s', '-o', '-', file], { cwd, encoding: 'utf8' });

  test('warns of the same targets', async () => {
    const repository = createRepository(BOOK);
    const { stderr } = convert(repository.root, 'book.adoc');
    const { findings } = await repository.check({ only });
    expect(stderr.trim().split('\n'), stderr).toHaveLength(findings.length);
    expect(lostIn(stderr)).toEqual(lostIn(findings.map(({ target }) => target).join()));
  });

  test.each(['', ':idprefix:\n:idseparator: -\n', ':idprefix: id_\n:idseparator:\n'])(
    'makes the same ids under %j',
    async (settings) => {
      const titles = [
        "What's `kiln_size` (v1.2)?",
        'Größe & more',
        'A -- B...',
        '*Hot* _and_ dry',
        '.NET, C++',
        'Heat',
        'Heat',
        '窯 1',
        'link:a.txt[Logs] (C)',
      ];
      const repository = createRepository({
        'a.adoc': `${settings}\n${titles.map((title) => `== ${title}\n\n`).join('')}`,
      });
      const made = [...convert(repository.root, 'a.adoc').stdout.matchAll(/<h2 id="(.+?)"/g)].map(([, id]) => id);
      const { project } = await repository.check({ only });
      const doc = project.doc('a.adoc');
      expect(
        project.sites
          .get(doc.site)
          .anchors(doc)
          .map(({ id }) => id),
      ).toEqual(made);
    },
  );
});

test('a file on its own links to files, pages and images', async () => {
  const { broken, unverifiable } = await judge({
    'README.adoc': [
      '= Kilns\n:imagesdir: art\nifdef::env-github[:docs: docs]\nifndef::env-github[:docs: site]',
      'xref:docs/a.adoc#_heat[] xref:docs/a.adoc#heat[] <<docs/a#cold,a>> xref:{docs}/a.adoc[] xref:{docs}/b.adoc[]',
      'link:docs/a.html[] link:NOTES.md#clay[] link:NOTES.md#sand[] link:{unknown}/c.txt[]',
      'image:kiln.png[] image:oven.png[]',
      'include::local.adoc[opts=optional]\n',
    ].join('\n\n'),
    'docs/a.adoc': '= A\n\n== Heat\n',
    'NOTES.md': '# Clay\n',
    'art/kiln.png': '',
  });
  expect(broken).toEqual(['docs/a#cold', '{docs}/b.adoc', 'NOTES.md#sand', 'oven.png']);
  expect(unverifiable).toEqual(['{unknown}/c.txt', 'local.adoc']);
});

test('an include must find its tags', async () => {
  const { findings } = await judge({
    'README.adoc': 'include::a.rb[tag=hot]\ninclude::a.rb[tags=hot;cold]\ninclude::a.rb[tags=**;!dry]\n',
    'a.rb': '# tag::hot[]\n# end::hot[]\n',
  });
  expect(findings).toMatchObject([{ line: 2, message: expect.stringContaining('`tag::cold[]`') }]);
});

test('a sample in which no file exists is not at fault', async () => {
  const text = `= Syntax\n\n${[...'abcde'].map((name) => `xref:${name}.adoc[]`).join(' ')}\n`;
  expect((await judge({ 'syntax.adoc': text })).broken).toEqual([]);
  expect((await judge({ 'syntax.adoc': text, 'a.adoc': '= A\n' })).broken).toHaveLength(4);
});

test('renamed files, titles and ids are followed in the style of each link', async () => {
  const readme = (file: string, title: string, id: string) =>
    `= Kilns\n:docs: docs\n\nxref:{docs}/${file}.adoc[] <<docs/${file}#,a>>  link:docs/${file}.adoc[a] <<${title}>> xref:${id}[a]\n\ninclude::docs/part.adoc[]\n`;
  const part = (title: string, id: string) =>
    `== ${title}\n\nGo slowly.\n\n== Clay\n\n[[${id}]]\n== Cones\n\nThey bend.\n`;
  const repository = createRepository(
    {
      'README.adoc': readme('old', '_heat', 'old-id'),
      'docs/old.adoc': '= Glaze\n',
      'docs/part.adoc': part('Heat', 'old-id'),
    },
    { 'docs/old.adoc': null, 'docs/new.adoc': '= Glaze\n', 'docs/part.adoc': part('Slow heat', 'new-id') },
  );
  await fixRepository(repository, { only });
  expect(readFile(repository, 'README.adoc')).toBe(readme('new', '_slow_heat', 'new-id'));
});

describe('Antora', () => {
  const component = (index: string) => ({
    'docs/antora.yml':
      'name: kiln\nnav:\n- modules/ROOT/nav.adoc\nasciidoc:\n  attributes:\n    first: use:heat.adoc\n',
    'docs/modules/ROOT/nav.adoc': '* xref:use:heat.adoc[]\n',
    'docs/modules/ROOT/pages/index.adoc': `= Kilns\n\n${index}\n`,
    'docs/modules/ROOT/partials/note.adoc': '[#door]\nMind the door.\n',
    'docs/modules/ROOT/images/kiln.png': '',
    'docs/modules/use/pages/heat.adoc': '= Heat\n:page-aliases: warmth.adoc\n\n== Cones\n\nxref:ROOT:index.adoc[]\n',
    'docs/modules/use/examples/fire.rb': '',
  });

  test('finds pages, partials, examples and images by their ids', async () => {
    const { broken, unverifiable } = await judge(
      component(
        [
          'xref:use:heat.adoc#_cones[] xref:kiln:use:heat.adoc[] xref:kiln::index.adoc[] xref:{first}[] xref:use:warmth.adoc[] <<door>>',
          'include::partial$note.adoc[]\ninclude::use:example$fire.rb[]\n\nimage::kiln.png[]',
          'xref:heat.adoc[] xref:use:heat.adoc#ash[] image:use:kiln.png[]\ninclude::example$fire.rb[]',
          'xref:oven:use:heat.adoc[] xref:2.0@index.adoc[] xref:shared:a.adoc[]',
        ].join('\n\n'),
      ),
    );
    expect(broken).toEqual(['heat.adoc', 'use:heat.adoc#ash', 'use:kiln.png', 'example$fire.rb']);
    expect(unverifiable).toEqual(['oven:use:heat.adoc', '2.0@index.adoc', 'shared:a.adoc']);
  });

  test('a page that moves to another module is followed', async () => {
    const files = component('xref:use:heat.adoc#_cones[]');
    const from = 'docs/modules/use/pages/heat.adoc';
    const repository = createRepository(files, { [from]: null, 'docs/modules/fire/pages/slow.adoc': files[from] });
    expect(rows(await repository.check({ only, base: 'HEAD^' }))).toHaveLength(2);
    await fixRepository(repository, { only });
    expect(readFile(repository, 'docs/modules/ROOT/nav.adoc')).toBe('* xref:fire:slow.adoc[]\n');
    expect(readFile(repository, 'docs/modules/ROOT/pages/index.adoc')).toContain('xref:fire:slow.adoc#_cones[]');
  });

  test('the navigation files lead to pages, and must exist', async () => {
    const repository = createRepository({
      ...component('include::partial$note.adoc[]\n\nxref:use:clay.adoc[]'),
      'docs/modules/use/pages/clay.adoc': '= Clay\n',
      'docs/modules/use/pages/stray.adoc': '= Stray\n',
    });
    expect(await findingsOf(repository, 'orphan-doc')).toEqual([
      expect.stringMatching(/^docs\/modules\/use\/pages\/stray.adoc/),
    ]);
    repository.commit({ 'docs/modules/ROOT/nav.adoc': null });
    expect(rows(await repository.check({ only }))).toEqual(['docs/antora.yml:3 broken-link error']);
  });
});
