import { expect, test } from 'vitest';
import { byDimension, scoreOf } from '../../src/audit/score.js';
import { isoWeekOf, weeksBetween } from '../../src/audit/weeks.js';

const scoreFor = (passed, checked = 100) =>
  scoreOf(
    byDimension((name) => (name in passed ? { checked, failed: checked - passed[name] } : { checked: 0, failed: 0 })),
  );

test('weighs the four parts, and leaves freshness beside them', () => {
  const parts = { metadata: 80, links: 88, taxonomy: 86, discoverability: 74, freshness: 5 };
  expect(scoreFor(parts)).toEqual({ overall: 82, ...parts });
});

test('drops a part that does not apply, and rescales the rest', () => {
  expect(scoreFor({ links: 90, discoverability: 50 })).toMatchObject({ overall: 70, metadata: null, taxonomy: null });
  expect(scoreFor({ freshness: 50 }).overall).toBeNull();
});

test('is 100 only when nothing failed', () => {
  expect(scoreFor({ links: 9999, metadata: 10_000 }, 10_000)).toMatchObject({ overall: 99, links: 99, metadata: 100 });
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
