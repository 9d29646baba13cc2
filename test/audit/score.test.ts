import { expect, test } from 'vitest';
import { byDimension, scoreOf } from '../../src/audit/score.js';
import { isoWeekOf, weeksBetween } from '../../src/audit/weeks.js';
import { toAuditResult } from '../../src/report/audit/json.js';
import { scopeText } from '../../src/report/audit/wording.js';
import { auditRepository, page } from '../support/audit.js';
import { createRepository } from '../support/repository.js';

const scoreFor = (healths) =>
  scoreOf(
    byDimension((name) => {
      const checked = Number(name in healths);
      return { checked, failed: Number(healths[name] < 100), health: healths[name], reach: checked };
    }),
  );

const PAGES = Array.from({ length: 30 }, (_, at) => `docs/p${at}.md`);
/** Thirty sound docs, which the README lists. */
const SOUND = {
  'README.md': PAGES.map((path) => `[x](${path})\n`).join(''),
  ...Object.fromEntries(PAGES.map((path) => [path, '# Page\n\n[Home](../README.md)\n'])),
};
const BROKEN = '# Page\n\n[x](lost.md)\n';
const auditOf = (changes, options = {}) => auditRepository(createRepository({ ...SOUND, ...changes }), options);

test('weighs the four parts, and leaves freshness beside them', () => {
  const parts = { metadata: 80, links: 88, taxonomy: 86, discoverability: 74, freshness: 5 };
  expect(scoreFor(parts)).toEqual({ overall: 82, ...parts });
});

test('drops a part that does not apply, and rescales the rest', () => {
  expect(scoreFor({ links: 90, discoverability: 50 })).toMatchObject({ overall: 70, metadata: null, taxonomy: null });
  expect(scoreFor({ freshness: 50 }).overall).toBeNull();
});

test('is 100 only when nothing failed', () => {
  expect(scoreFor({ links: 99.99, metadata: 100 })).toMatchObject({ overall: 99, links: 99, metadata: 100 });
});

test('a fault costs by its gravity and by how much its doc is read', async () => {
  const thrice = (target: string) => `[x](${target})\n`.repeat(3);
  const changes = [
    { 'README.md': SOUND['README.md'] + thrice('lost.md') },
    { 'docs/p0.md': thrice('lost.md') },
    { 'docs/p0.md': thrice('#lost') },
  ];
  const [inReadme, inPage, anchors] = await Promise.all(
    changes.map(async (change) => (await auditOf(change)).score.links),
  );
  expect(inReadme).toBeLessThan(inPage - 10);
  expect(inPage).toBeLessThan(anchors);
});

test('sound parts cannot hide more than half of what a rotten one lost', () => {
  expect(scoreFor({ metadata: 100, links: 40, taxonomy: 100, discoverability: 100 }).overall).toBe(70);
});

test('sound links do not hide rot: a broken one in every third doc is poor', async () => {
  const padded = BROKEN + '[Home](../README.md)\n'.repeat(100);
  const { score } = await auditOf(Object.fromEntries(PAGES.slice(0, 10).map((path) => [path, padded])));
  expect(score.overall).toBeLessThanOrEqual(70);
});

test('records cost nothing and notices little, neither is a job, and the audit says what it left out', async () => {
  const audit = await auditOf({ 'docs/archive/old.md': BROKEN, 'docs/alone.md': '# Alone\n' });
  expect(audit.findings.map(({ severity }) => severity).sort()).toEqual(['notice', 'warning']);
  expect(audit).toMatchObject({ score: { overall: 99, links: 100 }, priorities: [] });
  expect(scopeText(audit)).toContain('Left out of the score: 1 record (`docs/archive/`)');
});

test('with no living doc there is no score, and the audit says why', async () => {
  const audit = await auditRepository(createRepository({ 'CHANGELOG.md': BROKEN }));
  expect(audit).toMatchObject({ score: { overall: null }, findings: [{ severity: 'warning' }] });
  expect(scopeText(audit)).toContain('A score needs a living doc');
});

test('a part that checked two things has next to no weight', async () => {
  const tagged = (tag: string) => page(`tags: [${tag}]`, '[Home](../README.md)\n');
  const { weights } = toAuditResult(await auditOf({ 'docs/p0.md': tagged('api'), 'docs/p1.md': tagged('API') }));
  expect(weights).toEqual({ metadata: 5, links: 45, taxonomy: 4, discoverability: 45, freshness: 0 });
});

test('freshness counts every living doc, by its review or else by git', async () => {
  const names = ['a', 'b', 'c', 'd'];
  const repository = createRepository({
    ...Object.fromEntries(names.map((name) => [`${name}.md`, '# Old\n'])),
    'e.md': page('last_reviewed: 2026-05-20'),
  });
  const on = async (day: string) => toAuditResult(await auditRepository(repository, { now: new Date(day) }));
  expect((await on('2026-02-01')).score.freshness).toBe(100);
  expect(await on('2026-06-01')).toMatchObject({
    score: { freshness: 60 },
    shares: { freshness: { checked: 5, failed: 4 } },
  });
});

test.each([
  ['2026-12-28T00:00Z', 'UTC', '2026-W53'],
  ['2027-01-03T23:59Z', 'UTC', '2026-W53'],
  ['2027-01-03T12:00Z', 'Pacific/Auckland', '2027-W01'],
  ['2027-01-04T03:00Z', 'America/Chicago', '2026-W53'],
  ['2024-12-30T12:00Z', 'UTC', '2025-W01'],
])('%s in %s is in %s', (time, zone, week) => {
  expect(isoWeekOf(new Date(time), zone)).toBe(week);
});

test('counts weeks over the end of a year', () => {
  expect(weeksBetween('2026-W52', '2027-W02')).toBe(3);
});
