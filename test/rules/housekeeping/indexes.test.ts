import { expect, it } from 'vitest';
import { parseConfig } from '../../../src/config/parse-config.js';
import { findingsOf, page } from '../../support/audit.js';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository, rows, runCli } from '../../support/repository.js';

const CONFIG = '.github/docsteward.yml';
const INDEXED = { [CONFIG]: 'audit: { indexes: [{ path: docs/INDEX.md }] }\n' };
const only = ['outdated-index' as const];

it('keeps a table that a person wrote in step, in its own columns and words', async () => {
  const table = (...lines: string[]) =>
    `# Docs\n\n| Doc | Summary | Status |\n|---|---|---|\n${lines.join('\n')}\n\nEnd.\n`;
  const repository = createRepository(
    {
      ...INDEXED,
      'docs/INDEX.md': table('| [Ours](./a.md) | In our words | draft |', '| [B](./b.md) | Old | |'),
      'docs/a.md': page('status: stable'),
      'docs/b.md': '# B\n',
    },
    { 'docs/b.md': null, 'docs/c.md': page('description: All about C', '# Sea\n'), 'docs/d.md': '# Dee\n' },
  );
  await fixRepository(repository);
  expect(readFile(repository, 'docs/INDEX.md')).toBe(
    table(
      '| [Ours](./a.md) | In our words | stable |',
      '| [Sea](./c.md) | All about C |  |',
      '| [Dee](./d.md) |  |  |',
    ),
  );
});

it('gates a staged doc that the index lacks, and adds it to a list', async () => {
  const repository = createRepository({ ...INDEXED, 'docs/INDEX.md': '1. [a.md](a.md)\n', 'docs/a.md': '# A\n' });
  repository.write({ 'docs/b.md': '# B\n' });
  repository.git('add', '.');
  expect(rows(await repository.check({ staged: true }))).toEqual(['docs/INDEX.md:1 outdated-index warning']);
  await fixRepository(repository);
  expect(readFile(repository, 'docs/INDEX.md')).toBe('1. [a.md](a.md)\n2. [b.md](b.md)\n');
});

it('adopts a table of plain paths from the root', async () => {
  const table = '| Title | Path |\n|---|---|\n| A | docs/a.md |\n';
  const repository = createRepository({
    ...INDEXED,
    'docs/INDEX.md': table,
    'docs/a.md': '# A\n',
    'docs/b.md': '# B\n',
  });
  await fixRepository(repository);
  expect(readFile(repository, 'docs/INDEX.md')).toBe(`${table}| B | docs/b.md |\n`);
});

it('sees an index with no config, but not a page that picks a few docs', async () => {
  const docs = (folder: string, names: string) =>
    Object.fromEntries([...names].map((name) => [`${folder}/${name}.md`, '# Doc\n']));
  const list = '- [A](a.md)\n- [B](b.md)\n';
  const repository = createRepository({
    ...docs('docs', 'abc'),
    'docs/INDEX.md': list,
    ...docs('wiki', 'abcde'),
    'wiki/index.md': list,
  });
  expect(rows(await repository.check({ only }))).toEqual(['docs/INDEX.md:2 outdated-index notice']);
  expect((await fixRepository(repository)).fixes).toEqual([]);
});

it('makes the index under a schema that covers it', async () => {
  const repository = createRepository({
    [CONFIG]: `${INDEXED[CONFIG]}frontmatter: [{ files: docs/**, required: [owner] }]\n`,
    'docs/a.md': page('owner: web'),
  });
  await fixRepository(repository);
  expect(readFile(repository, 'docs/INDEX.md')).toContain('[Page](a.md)');
});

it('keeps the vdocs manifest in step with a removal, a rename and a new doc', async () => {
  const manifest = (...documentation: object[]) => `${JSON.stringify({ project: 'atlas', documentation }, null, 2)}\n`;
  const maps = '# Maps\n\nHow tiles are drawn and cached.\n';
  const repository = createRepository(
    {
      'vdocs/_manifest.json': manifest({ filepath: 'GONE.md' }, { filepath: 'MAP.md', tags: ['tiles'] }),
      'vdocs/GONE.md': '# Gone\n',
      'vdocs/MAP.md': maps,
    },
    { 'vdocs/GONE.md': null, 'vdocs/MAP.md': null, 'vdocs/MAPS.md': maps, 'vdocs/ROUTES.md': '# Routes\n' },
  );
  expect((await repository.check({ only, base: 'HEAD^' })).findings).toHaveLength(3);
  await fixRepository(repository);
  expect(readFile(repository, 'vdocs/_manifest.json')).toBe(
    manifest({ filepath: 'MAPS.md', tags: ['tiles'] }, { filepath: 'ROUTES.md', title: 'Routes', description: '' }),
  );
});

const TABLE = [
  '| Doc | Update when |',
  '|---|---|',
  '| [API](docs/api.md) | Anything in src/http/ and/or `schema.sql` changes |',
  '| **docs/limits.md** | A quota changes |',
  '| `docs/<feature>.md` | A feature ships |',
].join('\n');

it('takes required docs and their sources from an "Update when" table', async () => {
  const repository = createRepository(
    { 'AGENTS.md': TABLE, 'docs/api.md': '# API\n', 'src/http/a.js': 'one();\n', 'db/schema.sql': 'select 1;\n' },
    { 'db/schema.sql': 'select 2;\n' },
  );
  expect(await findingsOf(repository, 'missing-doc')).toEqual([
    'docs/limits.md:1 warning: `AGENTS.md` requires `docs/limits.md`, and there is none.',
  ]);
  const { project, findings } = await repository.check({ only: ['stale-doc'], base: 'HEAD^' });
  expect(project.updateRows[0]?.sources).toEqual(['src/http', 'db/schema.sql']);
  expect(rows({ findings })).toContain('docs/api.md:1 stale-doc warning');
});

it('offers the index, the architecture docs and the required docs in init', () => {
  const repository = createRepository({
    'AGENTS.md': TABLE,
    'ARCHITECTURE.md': '# Parts\n',
    'docs/INDEX.md': '- [API](api.md)\n- [Limits](limits.md)\n',
    'docs/api.md': '# API\n',
    'docs/limits.md': '# Limits\n',
  });
  runCli(['init', repository.root]);
  expect(parseConfig(readFile(repository, CONFIG))).toMatchObject({
    config: {
      architecture: ['ARCHITECTURE.md'],
      audit: {
        indexes: [{ path: 'docs/INDEX.md', files: ['docs/*.md'] }],
        required: ['docs/api.md', 'docs/limits.md'],
      },
    },
    faults: [],
  });
});

it('takes a page of prose for no index, though it links to most of its neighbours', async () => {
  const pages = Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`docs/${name}.md`, `# ${name}\n`]));
  const lacking = async (gap: string) => {
    const index = ['a', 'b', 'c'].map((name) => `- [${name}](${name}.md)`).join(gap);
    const { findings } = await createRepository({ ...pages, 'docs/index.md': `${index}\n` }).check({
      only: ['outdated-index'],
    });
    return findings.length;
  };
  expect([await lacking('\n'), await lacking('\n\nSome words.\n\nMore words.\n\n')]).toEqual([1, 0]);
});
