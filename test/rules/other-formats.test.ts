import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../support/audit.js';
import { fixRepository, readFile } from '../support/fix.js';
import { createRepository, rows, temporaryFolder } from '../support/repository.js';

const FORMATS = [
  {
    ending: 'rst',
    page: (title: string, body: string, fields = '') => `${fields}\n${title}\n${'='.repeat(title.length)}\n\n${body}\n`,
    code: (text: string) => `\`\`${text}\`\``,
    shell: (text: string) => `.. code-block:: sh\n\n   ${text}`,
    image: (path: string) => `.. image:: ${path}`,
    comment: (text: string) => `.. ${text}\n\n`,
  },
  {
    ending: 'adoc',
    page: (title: string, body: string, fields = '') => `= ${title}\n${fields}\n${body}\n`,
    code: (text: string) => `\`+${text}+\``,
    shell: (text: string) => `[source,sh]\n----\n${text}\n----`,
    image: (path: string) => `image::${path}[]`,
    comment: (text: string) => `// ${text}\n`,
  },
];

describe.each(FORMATS)('.$ending', ({ ending, page, code, shell, image, comment }) => {
  const readme = `README.${ending}`;

  test('quoted paths, commands and names are held against the code, and a renamed path is followed', async () => {
    const text = (path: string) =>
      page('Kilns', `See ${code(path)} and ${code('fireKiln()')}.\n\n${shell('npm run glaze')}`);
    const heat = 'export const heat = 1;\nexport const cones = 2;\n';
    const repository = createRepository(
      {
        [readme]: text('src/heat.js'),
        'src/heat.js': heat,
        'src/fire.js': 'export function fireKiln() {}\n',
        'package.json': '{"scripts":{"glaze":"a"}}',
      },
      { 'src/heat.js': null, 'src/oven/heat.js': heat, 'src/fire.js': '\n', 'package.json': '{"scripts":{}}' },
    );
    const { findings } = await repository.check({ base: 'HEAD^' });
    expect(findings.map(({ rule }) => rule)).toEqual(
      expect.arrayContaining(['missing-command', 'missing-path', 'missing-symbol']),
    );
    await fixRepository(repository, { only: ['missing-path'] });
    expect(readFile(repository, readme)).toBe(text('src/oven/heat.js'));
  });

  test('a sentence about a removal is no fault', async () => {
    const repository = createRepository(
      { [readme]: page('Kilns', `See ${code('src/heat.js')}.`), 'src/heat.js': '1\n', 'src/a.js': '2\n' },
      { [readme]: page('Kilns', `The file ${code('src/heat.js')} was removed.`), 'src/heat.js': null },
    );
    expect(rows(await repository.check())).toEqual([]);
  });

  test('a comment turns a rule off', async () => {
    const body = `${comment('docsteward-disable-next-line broken-link')}${image('a.png')}\n\n${image('b.png')}`;
    const { findings } = await createRepository({ [readme]: page('Kilns', body) }).check();
    expect(findings.map(({ target }) => target)).toEqual(['b.png']);
  });

  test('fields give a status and a date, and no front matter is asked for', async () => {
    const [dated, past] = ['heat', 'old'].map((name) => `docs/${name}.${ending}`);
    const repository = createRepository({
      '.github/docsteward.yml': 'frontmatter:\n  - files: ["docs/**"]\n    required: [title]\n',
      [dated]: page('Heat', 'Go slowly.', ':last-updated: 2025-03-01\n'),
      [past]: page('Old', 'Go fast.', ':status: archived\n'),
    });
    const { project, findings } = await repository.check();
    expect(findings).toEqual([]);
    expect(project.doc(past).standing).toBe('record');
    repository.commit({ [dated]: page('Heat', 'Go very slowly, then wait.', ':last-updated: 2025-03-01\n') });
    expect(await findingsOf(repository, 'outdated-date')).toHaveLength(1);
    await fixRepository(repository, { only: ['outdated-date', 'frontmatter-schema'] });
    expect(readFile(repository, dated)).toBe(page('Heat', 'Go very slowly, then wait.', ':last-updated: 2026-01-02\n'));
  });

  async function withIndex() {
    const repository = createRepository({
      '.github/docsteward.yml': `audit:\n  required: [docs/slow-heat.${ending}]\n  indexes:\n    - path: docs/index.${ending}\n`,
      'docs/conf.py': '',
      [`docs/index.${ending}`]: page('Kilns', 'All pages.'),
      [`docs/clay.${ending}`]: page('Clay | [red] <b>', 'Soft.', ':status: draft\n'),
    });
    await fixRepository(repository, { only: ['outdated-index', 'missing-doc'], approve: 'all' });
    return repository;
  }

  test('a new doc and an index are written in their own markup', async () => {
    const { project, findings } = await (await withIndex()).check();
    expect(findings).toEqual([]);
    expect(project.doc(`docs/slow-heat.${ending}`).facts.headings).toMatchObject([{ text: 'Slow heat' }]);
    const targets = project.links(project.doc(`docs/index.${ending}`)).map(({ resolution }) => resolution);
    expect(targets).toMatchObject([{ path: `docs/clay.${ending}` }, { path: `docs/slow-heat.${ending}` }]);
  });

  test.runIf(process.env.TEST_TOOLS)(
    'the real tool makes a table of that index',
    async () => {
      const { root } = await withIndex();
      const out = temporaryFolder();
      const [tool, ...args] =
        ending === 'rst' ? ['sphinx-build', '-q', 'docs', out] : ['asciidoctor', '-v', '-D', out, 'docs/index.adoc'];
      const { stderr } = spawnSync(tool, args, { cwd: root, encoding: 'utf8' });
      expect(stderr.replace(/.*any toctree\n/g, '')).toBe('');
      expect(readFile({ root: out }, 'index.html')).toMatch(
        /<td.*href="clay.html".*Clay (\||&#124;) .*red.* (&lt;|&#60;)b/,
      );
    },
    120_000,
  );
});

test('what a note on an older version quotes need not exist', async () => {
  const text = 'Kilns\n=====\n\n.. versionadded:: 1.2\n   ``KILN_HEAT``\n\nSet ``KILN_HEAT``.\n';
  const repository = createRepository({ 'README.rst': text, 'kiln.py': 'KILN_HEAT = 1\n' }, { 'kiln.py': '\n' });
  expect(rows(await repository.check({ only: ['missing-symbol'] }))).toEqual(['README.rst:7 missing-symbol warning']);
});
