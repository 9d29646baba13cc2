import { describe, expect, test } from 'vitest';
import { findingsOf, page } from '../../support/audit.js';
import { createRepository } from '../../support/repository.js';

const places = (findings: string[]) => findings.map((finding) => finding.split(':')[0]);
const pages = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, '# Page\n']));

describe('orphan-doc', () => {
  test('spares what a manifest, a config or code names, but not what our own baseline lists', async () => {
    const repository = createRepository({
      ...pages('README.md', 'a/help.md', 'b/first-steps.md', 'c/tour.md', 'd/card.md', 'e/deep/word.md', 'f/alone.md'),
      'tool/main.go': '//go:embed help.md\nvar cards = glob("../d/*.md")\nvar words = read("e/deep")\n',
      'tool/menu.json': '{ "pages": ["first-steps"] }',
      'tool/site.ts': "link('/c/tour'); const alone = 1;\n",
      'baseline.json': '{ "findings": [{ "path": "f/alone.md", "rule": "orphan-doc" }] }',
    });
    expect(places(await findingsOf(repository, 'orphan-doc'))).toEqual(['f/alone.md']);
  });

  test('spares a numbered series, a folder that nobody lists, and notes among code', async () => {
    const repository = createRepository({
      'README.md': '[One](ideas/001-first.md)\n',
      ...pages('ideas/001-first.md', 'ideas/002-second.md', 'ideas/aside.md', 'VISION.md'),
      ...pages('teams/north.md', 'teams/south.md', 'teams/west.md', 'till/quirks.md'),
      'till/a.go': '',
      'till/b.go': '',
    });
    expect(places(await findingsOf(repository, 'orphan-doc'))).toEqual(['ideas/aside.md']);
  });
});

test.each([
  ['TODO: explain', true],
  ['- [ ] **FIXME** Wrong port', true],
  ['Cards are next. TODO(ann): explain', true],
  ['| Cards | TODO |', true],
  ['Cards (TODO)', true],
  ['Rebase reads the TODO file.', false],
  ['TODO files are read by git.', false],
  ['Move the card to TODO before the freeze.', false],
  ['Retries are not yet implemented.', false],
  ['<!--\nTODO: add a picture\n-->', false],
  ['TODO: see https://example.com/shop/issues/12', false],
  ['[TODO](notes.md)', false],
])('%j is an old TODO: %s', async (text, isMarker) => {
  const findings = await findingsOf(createRepository({ 'a.md': `${text}\n` }), 'old-todo', '2026-12-01');
  expect(findings).toHaveLength(Number(isMarker));
});

test("a record's spelling of a tag is its own", async () => {
  const repository = createRepository({ 'a.md': page('tags: [api]'), 'archive/b.md': page('tags: [API]') });
  expect(await findingsOf(repository, 'inconsistent-term')).toEqual([]);
});

test('neither a list of key files nor a date of change asks for reviews', async () => {
  const repository = createRepository(
    { 'a.md': '## Key files\n\n`src/a.ts`\n', 'b.md': page('last_updated: 2026-01-01'), 'src/a.ts': '1' },
    { 'src/a.ts': '2' },
  );
  expect(await findingsOf(repository, 'review-overdue', '2026-12-01')).toEqual([]);
});

test('an inferred schema asks once for each doc, and only for what nearly every living peer has', async () => {
  const peers = Array.from({ length: 9 }, (_, at) => [
    `docs/p${at}.md`,
    page(`owner: a\ntier: 1${at > 0 ? '\nteam: x' : ''}`),
  ]);
  const inArchive = peers.map(([path, text]) => [`archive/${path}`, text]);
  const repository = createRepository({
    ...Object.fromEntries([...peers, ...inArchive]),
    ...pages('docs/bare.md', 'archive/docs/bare.md', '.claude/skills/ship/SKILL.md'),
  });
  expect(await findingsOf(repository, 'frontmatter-schema')).toEqual([
    '.claude/skills/ship/SKILL.md:1 warning: The doc has no front matter, and so lacks `name` and `description`, which every agent skill needs.',
    'docs/bare.md:1 warning: The doc has no front matter, and so lacks `owner` and `tier`, which 9 of 10 docs in `docs/` have.',
  ]);
});

describe('new work', () => {
  const routes = (...paths: string[]) => paths.map((path) => `app.get('${path}', serve);\n`).join('');
  const commands = (...names: string[]) => names.map((name) => `program.command('${name}');\n`).join('');

  test('is a package, a command or a group of routes that no doc names, for 90 days', async () => {
    const repository = createRepository(
      {
        'README.md': '# Shop\n\nRun `shop open`. To count stock, see the loyalty package.\n',
        'packages/till/package.json': '{}',
        'src/cli.ts': commands('open'),
        'src/server.ts': routes('/api/cart', '/api/cart/:id'),
      },
      {
        'packages/till': null,
        'libs/till/package.json': '{}',
        'packages/gift-cards/package.json': '{}',
        'packages/loyalty/package.json': '{}',
        'packages/mail/package.json': '{}',
        'packages/mail/README.md': '# Letters\n',
        'examples/demo/package.json': '{}',
        'src/cli.ts': `${commands('open', 'refund', 'count-stock')}program.command('probe', { hidden: true });\n`,
        'src/commands/reindex.ts': '',
        'src/commands/index.ts': '',
        'src/server.ts': routes('/api/cart', '/api/cart/:id', '/ping', '/api/v2/coupons', '/api/v2/coupons/:id'),
      },
    );
    expect(await findingsOf(repository, 'undocumented-code')).toEqual([
      'packages/gift-cards:1 notice: The package `gift-cards` is new, and no doc names it.',
      'src/cli.ts:2 notice: The command `refund` is new, and no doc names it.',
      'src/commands/reindex.ts:1 notice: The command `reindex` is new, and no doc names it.',
      'src/server.ts:4 notice: The group of routes `coupons` is new, and no doc names it.',
    ]);
    expect(await findingsOf(repository, 'undocumented-code', '2026-04-02')).toHaveLength(4);
    expect(await findingsOf(repository, 'undocumented-code', '2026-04-04')).toEqual([]);
  });

  test('is left alone where the docs do not name the older ones either', async () => {
    const older = ['open', 'close', 'count'];
    const repository = createRepository(
      { 'README.md': '# Shop\n', 'cli.ts': commands(...older) },
      { 'cli.ts': commands(...older, 'refund') },
    );
    expect(await findingsOf(repository, 'undocumented-code')).toEqual([]);
    repository.commit({ 'README.md': older.join(', ') });
    expect(await findingsOf(repository, 'undocumented-code')).toEqual([
      expect.stringContaining('The docs name 3 of the 3 older ones.'),
    ]);
  });
});

test.each([
  [2, 'notice'],
  [3, 'warning'],
])('an odd tag beside %i of the usual spelling is a %s', async (count, severity) => {
  const usual = Array.from({ length: count }, (_, at) => [`a${at}.md`, page('tags: [api]')]);
  const repository = createRepository({ ...Object.fromEntries(usual), 'b.md': page('tags: [API]') });
  expect(await findingsOf(repository, 'inconsistent-term')).toEqual([expect.stringContaining(`b.md:2 ${severity}`)]);
});

test('a doc that a guide names in plain text is no orphan', async () => {
  const repository = createRepository({ 'README.md': '# Shop\n', 'docs/till.md': '# Till\n' });
  expect(await findingsOf(repository, 'orphan-doc')).toHaveLength(1);
  repository.commit({ 'README.md': '# Shop\n\nFor payments, see till.md.\n' });
  expect(await findingsOf(repository, 'orphan-doc')).toEqual([]);
});

test('a doc is no orphan when one that needs no link leads to it', async () => {
  const repository = createRepository({ 'README.md': '# Shop\n', 'docs/till.md': '# Till\n' });
  repository.commit({ 'examples/pay.md': '[Till](../docs/till.md)\n' });
  expect(await findingsOf(repository, 'orphan-doc')).toEqual([]);
});

test('where `related` mostly goes one way, no way back is missed', async () => {
  const notes = (count: number) =>
    Object.fromEntries([...Array(count).keys()].map((at) => [`n${at}.md`, '---\nrelated: [till.md]\n---\n']));
  const repository = createRepository({ 'till.md': '# Till\n', ...notes(2) });
  expect(await findingsOf(repository, 'one-way-link')).toHaveLength(2);
  repository.commit(notes(10));
  expect(await findingsOf(repository, 'one-way-link')).toEqual([]);
});
