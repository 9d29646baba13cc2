import { describe, expect, test } from 'vitest';
import { fixRepository, planRepository, readFile } from '../../support/fix.js';
import { createRepository } from '../../support/repository.js';

const only = ['frontmatter-schema'];
const config = (keys) => ({ '.github/docsteward.yml': `frontmatter:\n  - { files: docs/**, ${keys} }\n` });
const doc = (...lines) => `---\n${lines.join('\n')}\n---\n# Title\n`;
const many = (count, make) => Object.fromEntries([...Array(count).keys()].map((n) => [`docs/${n}.md`, make(n)]));
async function messages(repository, options = {}) {
  const { findings } = await repository.check({ only, ...options });
  return findings.map(({ path, line, message }) => `${path}:${line} ${message}`);
}

describe('with a config', () => {
  test('checks keys, values, lists, dates, paths and the folder', async () => {
    const keys =
      'required: [owner, title], values: { stage: [alpha, beta] }, lists: tags, dates: due, paths: needs, folder: area';
    const repository = createRepository({
      ...config(keys),
      'docs/pay/a.md': doc('title:', 'stage: bta', 'tags: x, y', 'due: soon', 'needs: [b, src/gone]', 'area: login'),
      'docs/pay/b.md': doc('Title: B', 'owner: x', 'stage: [alpha]', 'tags: []', 'due: 2 May 2026', 'area: Pay'),
      'other.md': '# No schema\n',
    });
    expect(await messages(repository)).toEqual([
      'docs/pay/a.md:1 The front matter lacks `owner`, which the config requires.',
      'docs/pay/a.md:2 The front matter has no value for `title`, which the config requires.',
      'docs/pay/a.md:3 `bta` is not a value for `stage`. The config allows `alpha`, `beta`.',
      'docs/pay/a.md:4 `tags` must be a list, as the config says.',
      'docs/pay/a.md:5 `soon` cannot be read as a date. Write it as YYYY-MM-DD.',
      'docs/pay/a.md:6 `needs` names `src/gone`, which does not exist.',
      'docs/pay/a.md:7 `area` is `login`, but the doc is in the folder `pay`.',
    ]);
  });

  test('does not pile findings on a key that does not parse', async () => {
    const repository = createRepository({
      ...config('required: [id, tags], lists: tags'),
      'docs/a.md': doc('tags: [x'),
    });
    expect(await messages(repository)).toEqual([]);
  });
});

describe('with no config', () => {
  test('asks for a key that all but one of eight docs have, but not of a front page', async () => {
    const files = many(8, (n) =>
      n ? doc('owner: x', 'draft: true', 'keywords: []', n > 1 ? 'tier: 1' : '') : '# Bare\n',
    );
    expect(await messages(createRepository({ ...files, 'docs/README.md': '# Docs\n' }))).toEqual([
      'docs/0.md:1 The doc has no front matter, and so no `owner`, which 7 of 8 docs in `docs/` have.',
    ]);
  });

  test('asks no date of a post that has one in its name', async () => {
    const files = { ...many(8, () => doc('date: 2026-01-01')), 'docs/2026-01-02-news.md': doc('id: 1') };
    expect(await messages(createRepository(files))).toEqual([]);
  });

  test('a change that makes a convention answers only for its own docs', async () => {
    const repository = createRepository(many(7, (n) => (n ? doc('owner: x') : '# Bare\n')));
    expect(await messages(repository)).toEqual([]);
    repository.commit({ 'docs/7.md': doc('owner: x') });
    expect(await messages(repository, { base: 'HEAD^' })).toEqual([]);
    repository.commit({ ...many(9, () => doc('owner: x')), 'docs/new.md': doc('id: 1') });
    expect(await messages(repository, { base: 'HEAD^' })).toEqual([expect.stringMatching(/^docs\/new.md:1 .*`owner`/)]);
  });

  test('checks skills, ambiguous dates and related files', async () => {
    const repository = createRepository({
      '.claude/skills/ship/SKILL.md': doc('name: ship'),
      'a.md': doc('lastUpdated: 02/03/2026', 'related: [b.md, gone.md, Some title, https://example.com/x.md]'),
      'b.md': doc('lastUpdated: false', 'date: 2026-02-30'),
    });
    expect(await messages(repository)).toEqual([
      '.claude/skills/ship/SKILL.md:1 The front matter lacks `description`, which every agent skill needs.',
      'a.md:2 `02/03/2026` is ambiguous: it could be 2026-02-03 or 2026-03-02. Write it as YYYY-MM-DD.',
      'a.md:3 `related` names `gone.md`, which does not exist.',
      'b.md:3 `2026-02-30` is a day that does not exist. Write it as YYYY-MM-DD.',
    ]);
  });

  test("accepts a repository's own settled way of writing dates", async () => {
    const repository = createRepository(many(5, (n) => doc(`updated: ${9 + n}/02/2026`)));
    expect(await messages(repository)).toEqual([]);
    expect((await planRepository(repository, { only })).fixes).toEqual([]);
  });
});

describe('fixes', () => {
  const keys =
    'required: [title, stage, tags, last_updated, last_reviewed], values: { stage: [alpha], tags: [api] }, lists: tags, defaults: { stage: alpha, tags: api, last_reviewed: 2026-01-01 }';

  test('make a block from the heading, the defaults and git, and never a review date', async () => {
    const repository = createRepository({ 'docs/a.md': '# Plan: *B*\n' }, config(keys));
    await fixRepository(repository, { only });
    expect(readFile(repository, 'docs/a.md')).toBe(
      '---\ntitle: "Plan: B"\nstage: alpha\ntags: [api]\nlast_updated: 2026-01-01\n---\n\n# Plan: *B*\n',
    );
  });

  test('tidy spelling, case, lists and dates, and keep quotes and comments', async () => {
    const before = doc(
      'title: # fill in',
      "stage: 'ALPHA' # note",
      'tags: API',
      'Last-Updated: "Jan 1, 2026"',
      'last_reviewed: 1 Jan 2026',
    );
    const repository = createRepository({ ...config(keys), 'docs/a.md': before });
    await fixRepository(repository, { only });
    expect(readFile(repository, 'docs/a.md')).toBe(
      doc(
        'title: Title # fill in',
        "stage: 'alpha' # note",
        'tags: [api]',
        'last_updated: "2026-01-01"',
        'last_reviewed: 1 Jan 2026',
      ),
    );
  });

  test('put TOML keys above the first table', async () => {
    const repository = createRepository({
      ...config(keys),
      'docs/a.md': '+++\ntags = "api"\n\n[extra]\nx = 1\n+++\n# A\n',
    });
    await fixRepository(repository, { only });
    expect(readFile(repository, 'docs/a.md')).toBe(
      '+++\ntags = ["api"]\ntitle = "A"\nstage = "alpha"\nlast_updated = 2026-01-01\n\n[extra]\nx = 1\n+++\n# A\n',
    );
  });

  test('take no section heading for a title', async () => {
    const repository = createRepository({ ...config('required: title'), 'docs/a.md': '## Install\n\n## Use\n' });
    expect((await planRepository(repository, { only })).fixes).toEqual([]);
  });

  test('follow a rename in a related key, in the style that it was written', async () => {
    const repository = createRepository(
      { 'docs/a.md': doc('related: [./b.md#top, docs/b.md]'), 'docs/b.md': '# B\n' },
      { 'docs/b.md': null, 'docs/old/c.md': '# B\n' },
    );
    await fixRepository(repository, { only });
    expect(readFile(repository, 'docs/a.md')).toBe(doc('related: [./old/c.md#top, docs/old/c.md]'));
  });

  test('change a key that disagrees with its folder only when approved', async () => {
    const repository = createRepository({ ...config('folder: area'), 'docs/pay/deep/a.md': doc('area: login') });
    expect((await planRepository(repository, { only })).fixes).toEqual([]);
    await fixRepository(repository, { only, approve: 'all' });
    expect(readFile(repository, 'docs/pay/deep/a.md')).toBe(doc('area: pay'));
  });
});

test('respells a key inside its quotes', async () => {
  const repository = createRepository({
    ...config('required: [page_owner]'),
    'docs/a.md': doc('"Page Owner": ops'),
    'docs/b.md': "+++\n'Page Owner' = 'ops'\n+++\n",
  });
  await fixRepository(repository, { only });
  expect(readFile(repository, 'docs/a.md')).toBe(doc('"page_owner": ops'));
  expect(readFile(repository, 'docs/b.md')).toBe("+++\n'page_owner' = 'ops'\n+++\n");
});

test('asks nothing of a doc of another kind, of a key that is nested, or of a sample skill', async () => {
  const peers = many(40, () => doc('owner: x', 'menu.icon: cup'));
  const asked = (text: string, path = 'docs/odd.md') => messages(createRepository({ ...peers, [path]: text }));
  expect(await asked(doc('owner: x'))).toHaveLength(1);
  expect(await asked(doc('owner: x', 'menu:', '  icon: pot'))).toEqual([]);
  expect(await asked(doc('inclusion: always'))).toEqual([]);
  expect(await asked('# Notes\n', 'docs/NOTES.md')).toEqual([]);
  expect(await asked(doc('description: Pours'), 'skills/pour/SKILL.md')).toHaveLength(1);
  expect(await asked(doc('description: Pours'), 'examples/pour/SKILL.md')).toEqual([]);
});
