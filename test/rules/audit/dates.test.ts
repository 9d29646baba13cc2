import { describe, expect, test } from 'vitest';
import { findingsOf, page } from '../../support/audit.js';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository } from '../../support/repository.js';

describe('review-overdue', () => {
  test('tells an old doc whose code stood still from one whose code moved', async () => {
    const repository = createRepository(
      {
        'moved.md': page('sources: [src/a.ts]\nlast_reviewed: 2026-01-01'),
        'stable.md': page('sources: [src/b.ts]'),
        'plain.md': '# Nobody promised to review this\n',
        'yearly.md': "<!--* freshness: { reviewed: '2026-01-01' review_interval: '12 months' } *-->\n",
        'src/a.ts': 'one\n',
        'src/b.ts': 'one\n',
      },
      { 'src/a.ts': 'two\n' },
    );
    expect(await findingsOf(repository, 'review-overdue', '2026-04-01')).toEqual([]);
    expect(await findingsOf(repository, 'review-overdue', '2026-04-02')).toEqual([
      'moved.md:3 warning: Last reviewed on 2026-01-01, more than 90 days ago, and its code has moved: 1 commit changed 1 line of `src/a.ts`.',
      'stable.md:1 notice: Last edited on 2026-01-01, more than 90 days ago, but stable: its code has not changed since.',
    ]);
  });

  test('covers every doc but records once the interval is set', async () => {
    const repository = createRepository({
      '.github/docsteward.yml': 'audit: { review: 10 }\n',
      'plain.md': '# Plain\n',
      'CHANGELOG.md': '# Changes\n',
    });
    expect(await findingsOf(repository, 'review-overdue')).toEqual([
      'plain.md:1 notice: Last edited on 2026-01-01, more than 10 days ago.',
    ]);
  });
});

describe('outdated-date', () => {
  test('brings the date up to the last real edit, and merging that makes no further fix due', async () => {
    const repository = createRepository({ 'a.md': page("lastUpdated: '2026-01-01'") });
    repository.commit({ 'a.md': page("lastUpdated: '2026-01-01'", '# New\n') }, { date: '2026-01-02T23:30:00-08:00' });
    repository.commit(
      { 'a.md': page("lastUpdated: '2026-01-01'\ntags: [x]", '# New\n') },
      { date: '2026-01-09T12:00Z' },
    );
    expect(await findingsOf(repository, 'outdated-date')).toEqual([
      'a.md:2 warning: `lastUpdated` says 2026-01-01, and the doc was last edited on 2026-01-02.',
    ]);
    await fixRepository(repository);
    expect(readFile(repository, 'a.md')).toBe(page("lastUpdated: '2026-01-02'\ntags: [x]", '# New\n'));
    repository.commit({}, { date: '2026-01-15T12:00Z' });
    expect(await findingsOf(repository, 'outdated-date')).toEqual([]);
  });

  test('allows for the days between writing a date and merging it', async () => {
    const repository = createRepository({ 'soon.md': page('last_updated: 2026-01-01') });
    repository.commit(
      { 'soon.md': page('last_updated: 2026-01-12', '# New\n'), 'late.md': page('last_updated: 2026-01-02') },
      { date: '2026-01-15T12:00Z' },
    );
    expect(await findingsOf(repository, 'outdated-date')).toEqual([expect.stringMatching(/^late\.md:2/)]);
  });

  test('leaves a date that the edit chose, and asks before it counts a slight edit', async () => {
    const body = [...Array(40).keys()].map((at) => `Step ${at}.\n`).join('');
    const [first, second] = ['last_updated: 2026-01-01', 'last_updated: 2026-01-05'];
    const repository = createRepository({ 'chosen.md': page(first), 'slight.md': page(first, body) });
    repository.commit(
      { 'chosen.md': page(second, '# New\n'), 'slight.md': page(first, body.replace('Step 7', 'Stage 7')) },
      { date: '2026-02-15T12:00Z' },
    );
    expect(await findingsOf(repository, 'outdated-date')).toEqual([expect.stringMatching(/^slight\.md:2 notice/)]);
    expect((await fixRepository(repository)).fixes).toEqual([]);
  });
});

describe('dormant-plan', () => {
  const plans = {
    'plans/idle.md': page('status: active'),
    'plans/typed.md': '# Typed\n\n**Status:** 🚧 In progress\n',
    'plans/worked-on.md': page('status: active\nsources: [src]'),
    'plans/draft.md': page('status: draft'),
    'guide.md': page('status: active'),
    'src/a.ts': 'one\n',
  };

  test('finds active plans with no work on them or their sources, and marks them on approval', async () => {
    const repository = createRepository(plans);
    repository.commit({ 'src/a.ts': 'two\n' }, { date: '2026-01-25T12:00Z' });
    expect(await findingsOf(repository, 'dormant-plan', '2026-01-30')).toEqual([]);
    expect(await findingsOf(repository, 'dormant-plan', '2026-02-01')).toEqual([
      'plans/idle.md:2 warning: This plan is marked `active`. It was last touched on 2026-01-01.',
      'plans/typed.md:3 warning: This plan is marked `In progress`. It was last touched on 2026-01-01.',
    ]);
    const now = new Date('2026-02-01T12:00Z');
    expect((await fixRepository(repository, { now })).fixes).toEqual([]);
    await fixRepository(repository, { now, approve: 'all' });
    expect(readFile(repository, 'plans/idle.md')).toBe(page('status: dormant'));
    expect(readFile(repository, 'plans/typed.md')).toBe('# Typed\n\n**Status:** 🚧 Dormant\n');
  });

  test('uses a word that the config allows', async () => {
    const repository = createRepository({
      '.github/docsteward.yml': 'frontmatter: [{ files: plans, values: { status: [active, on_hold] } }]\n',
      'plans/idle.md': page('status: active'),
    });
    await fixRepository(repository, { now: new Date('2026-03-01'), approve: 'all' });
    expect(readFile(repository, 'plans/idle.md')).toBe(page('status: on_hold'));
  });
});
