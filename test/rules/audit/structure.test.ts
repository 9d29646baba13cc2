import { describe, expect, test } from 'vitest';
import { findingsOf, page } from '../../support/audit.js';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository } from '../../support/repository.js';

const CONFIG = '.github/docsteward.yml';
const places = (findings: string[]) => findings.map((finding) => finding.split(':')[0]);

describe('orphan-doc', () => {
  test('follows links, quoted paths, folders, related docs and imports', async () => {
    const repository = createRepository({
      'README.md': '[Guide](docs/guide.md), `docs/quoted.md` and [all notes](notes/)\n',
      'CLAUDE.md': '@docs/imported.md\n',
      'SECURITY.md': '# Security\n',
      'docs/guide.md': page('related: [near]', '[Next](next.md), [far](https://go.example.com/repo/docs/far.md#top)\n'),
      'docs/far.md': '# Far\n',
      'docs/in-a-menu.md': page('weight: 3'),
      'docs/near.md': '# Near\n',
      'docs/next.md': '# Next\n',
      'docs/quoted.md': '# Quoted\n',
      'docs/imported.md': '# Imported\n',
      'notes/deep/one.md': '# One\n',
      'docs/island-a.md': '# A\n\n[B](island-b.md)\n',
      'docs/island-b.md': '# B\n',
      'docs/archive/past.md': '# Past\n',
      '.github/ISSUE_TEMPLATE/bug.md': '# Bug\n',
    });
    expect(await findingsOf(repository, 'orphan-doc')).toEqual([
      'docs/island-a.md:1 notice: No doc, navigation or agent file leads here.',
      'docs/island-b.md:1 notice: Only docs that are out of reach themselves lead here, such as `docs/island-a.md`.',
    ]);
  });

  test("counts a site's navigation", async () => {
    const repository = createRepository({
      'mkdocs.yml': 'site_name: Site\nnav:\n  - listed.md\n',
      'docs/listed.md': '# Listed\n',
      'docs/unlisted.md': '# Unlisted\n',
    });
    expect(places(await findingsOf(repository, 'orphan-doc'))).toEqual(['docs/unlisted.md']);
  });
});

test('one-way-link looks only at docs that are declared related', async () => {
  const repository = createRepository({
    'a.md': page('related:\n  - b.md\n  - c.md\n  - d.md', '[E](e.md)\n'),
    'b.md': page('related: [a.md]'),
    'c.md': '[A](a.md)\n',
    'd.md': '# D\n',
    'e.md': '# E\n',
  });
  expect(await findingsOf(repository, 'one-way-link')).toEqual([
    'a.md:5 notice: This doc calls `d.md` related, and that one has no link back.',
  ]);
});

describe('inconsistent-term', () => {
  test('merges each odd spelling into the commonest, on one approval', async () => {
    const repository = createRepository({
      'a.md': page('tags: [web-hooks, http, c, v1-1]\nstatus: in-progress'),
      'b.md': page('tags: [web-hooks, https, c++, v11]\nstatus: In Progress'),
      'c.md': page('tags: [web-hooks]'),
      'd.md': page("tags:\n  - 'Webhook'"),
      'e.md': '+++\ntags = ["Webhook"]\n+++\n',
    });
    expect(await findingsOf(repository, 'inconsistent-term')).toEqual([
      'b.md:3 warning: `status` has `In Progress` in 1 doc and `in-progress` in 1.',
      'd.md:3 warning: `tags` has `Webhook` in 2 docs and `web-hooks` in 3.',
    ]);
    const { fixes } = await fixRepository(repository, { approve: 'all', only: ['inconsistent-term'] });
    expect(fixes).toHaveLength(2);
    expect(readFile(repository, 'd.md')).toBe(page("tags:\n  - 'web-hooks'"));
    expect(readFile(repository, 'e.md')).toBe('+++\ntags = ["web-hooks"]\n+++\n');
  });

  test('prefers the spelling that the config allows', async () => {
    const repository = createRepository({
      [CONFIG]: 'frontmatter: [{ files: "*.md", values: { status: [Done] } }]\n',
      'a.md': page('status: done'),
      'b.md': page('status: done'),
      'c.md': page('status: Done'),
    });
    expect(places(await findingsOf(repository, 'inconsistent-term'))).toEqual(['a.md']);
  });
});

test('undocumented-code finds a busy source folder that no doc covers', async () => {
  const busy = ['billing', 'auth', 'search', 'mail', 'sync', 'tests'];
  const repository = createRepository({
    'README.md': 'Sign-in is in `src/auth/index.ts`.\n',
    'docs/search.md': '# Finding things\n',
    'docs/jobs.md': page('sources: ["src/*/job.ts"]'),
    'src/sync/job.ts': '',
    'src/mail/README.md': '# Mail\n',
    'src/quiet/index.ts': '',
  });
  for (let round = 0; round < 8; round++) {
    repository.commit(Object.fromEntries(busy.map((name) => [`src/${name}/index.ts`, `${round}\n`])));
  }
  expect(await findingsOf(repository, 'undocumented-code')).toEqual([
    'src/billing:1 notice: `src/billing` has had 8 commits in 90 days, and no doc covers it.',
  ]);
  expect(await findingsOf(repository, 'undocumented-code', '2026-06-01')).toEqual([]);
});

test('dead-doc needs every source gone, and history to show it', async () => {
  const repository = createRepository(
    {
      'dead.md': page('sources: [src/gone.ts, "lib/**/*.ts"]'),
      'half.md': page('sources: [src/gone.ts, src/kept.ts]'),
      'moved.md': page('sources: [src/old-name.ts]'),
      'planned.md': page('sources: [src/later.ts]'),
      'src/gone.ts': 'gone\n',
      'src/kept.ts': 'kept\n',
      'src/old-name.ts': 'moved\n',
      'lib/a.ts': 'library\n',
    },
    { 'src/gone.ts': null, lib: null, 'src/old-name.ts': null, 'src/new-name.ts': 'moved\n' },
  );
  expect(await findingsOf(repository, 'dead-doc')).toEqual([
    'dead.md:2 warning: All the code that this doc covers is gone: `src/gone.ts` and `lib/**/*.ts`.',
  ]);
});

test('missing-doc asks each matching folder, and adds a skeleton on approval', async () => {
  const repository = createRepository({
    [CONFIG]: 'audit: { required: [README.md, LICENSE*, "packages/*/README.md", ../outside.md] }\n',
    'readme.md': '# Root\n',
    'packages/core/README.md': '# Core\n',
    'packages/web-client/src/a.ts': '',
  });
  expect(places(await findingsOf(repository, 'missing-doc'))).toEqual(['LICENSE*', 'packages/web-client/README.md']);
  await fixRepository(repository, { approve: 'all' });
  expect(readFile(repository, 'packages/web-client/README.md')).toBe(
    '# Web client\n\nThis page is still to be written.\n',
  );
});

test('a skeleton has the front matter that is required of it, and merging it late makes no fix due', async () => {
  const repository = createRepository({
    [CONFIG]: 'audit: { required: docs/auth.md }\nfrontmatter: [{ files: docs, required: [title, last_updated] }]\n',
  });
  await fixRepository(repository, { approve: 'all', now: new Date('2026-01-05') });
  expect(readFile(repository, 'docs/auth.md')).toMatch(/^---\nlast_updated: 2026-01-05\ntitle: Auth\n---\n\n# Auth\n/);
  repository.commit({}, { author: 'docsteward[bot]', date: '2026-01-19T12:00Z' });
  expect(await findingsOf(repository, 'outdated-date')).toEqual([]);
});

describe('outdated-index', () => {
  const files = {
    [CONFIG]: 'audit: { indexes: [{ path: docs/INDEX.md }] }\n',
    'docs/a (old).md': page('title: "A | [b] <i>"\nstatus: active\nlast_updated: 2026-01-01'),
    'docs/adr/b.md': '# Heading\n',
    'docs/_draft.md': '# Draft\n',
    'docs/archive/c.md': '# C\n',
    'docs/d.md': page('archived: true'),
  };
  const block = `<!-- docsteward-index-start -->

| Title | Path | Status | Updated |
| --- | --- | --- | --- |
| [A \\| \\[b\\] \\<i\\>](a%20%28old%29.md) | a (old).md | active | 2026-01-01 |
| [Heading](adr/b.md) | adr/b.md |  |  |

<!-- docsteward-index-end -->
`;

  test.each([
    ['no file', null, `# Index\n\n${block}`],
    ['what a person wrote', '# Mine', `# Mine\n\n${block}`],
    ['an older table', `Above\n\n${block.replace('Heading', 'Older')}\nBelow\n`, `Above\n\n${block}\nBelow\n`],
  ])('regenerates it from %s', async (_name, before, after) => {
    const repository = createRepository({ ...files, 'docs/INDEX.md': before });
    expect(places(await findingsOf(repository, 'outdated-index'))).toEqual(['docs/INDEX.md']);
    await fixRepository(repository);
    expect(readFile(repository, 'docs/INDEX.md')).toBe(after);
  });

  test("leaves a formatter's padding alone", async () => {
    const padded = block.replaceAll('---', '--------').replaceAll(' | ', '   | ');
    expect(await findingsOf(createRepository({ ...files, 'docs/INDEX.md': padded }), 'outdated-index')).toEqual([]);
  });
});

test('context-budget adds up what one agent always loads', async () => {
  const tokens = (count: number) => `${'abc '.repeat(count - 1)}end\n`;
  const files = {
    [CONFIG]: 'audit: { tokens: 100 }\n',
    'CLAUDE.md': tokens(60),
    'GEMINI.md': tokens(60),
    '.claude/commands/ship.md': tokens(500),
    'docs/api.md': tokens(80),
  };
  const repository = createRepository(files);
  expect(await findingsOf(repository, 'context-budget')).toEqual([]);
  repository.write({ 'CLAUDE.md': `${tokens(60)}@docs/api.md\n` });
  expect(await findingsOf(repository, 'context-budget')).toEqual([
    'docs/api.md:1 warning: An agent loads about 144 tokens in every session, against a budget of 100.',
  ]);
});
