import { expect, test } from 'vitest';
import { readDate } from '../../../src/facts/front-matter/dates.js';

test.each([
  '2026-03-14',
  '2026-3-14',
  '2026/03/14',
  '2026.03.14',
  '20260314',
  '14/03/2026',
  '3/14/2026',
  '14.3.2026',
  '14 March 2026',
  '14th of March, 2026',
  'Mar. 14, 2026',
  'Saturday, March 14th 2026',
  '14-Mar-26',
  '2026 March 14',
  '2026年3月14日',
  ' 14\u00a0march 2026 ',
])('reads %s', (text) => {
  expect(readDate(text)).toEqual({ kind: 'date', day: '2026-03-14', hasTime: false });
});

test.each([
  '2026-03-14T23:30:00-08:00',
  '2026-03-14T01:02:03.456Z',
  '2026-03-14 10:00:00 +0100',
  'March 14, 2026 at 3:05 PM',
  'Sat, 14 Mar 2026 10:00:00 GMT',
])('keeps the day that the author saw in %s', (text) => {
  expect(readDate(text)).toEqual({ kind: 'date', day: '2026-03-14', hasTime: true });
});

test('gives every reading of a date whose order is unknown', () => {
  expect(readDate('03/04/2026')).toEqual({ kind: 'ambiguous', days: ['2026-03-04', '2026-04-03'] });
  expect(readDate('25-03-14')).toEqual({ kind: 'ambiguous', days: ['2014-03-25', '2025-03-14'] });
  expect(readDate('04/04/2026')).toMatchObject({ kind: 'date', day: '2026-04-04' });
});

test.each(['2026-02-29', '2026-14-03', '31 April 2026', '13/13/2026'])('knows that there is no %s', (text) => {
  expect(readDate(text)).toEqual({ kind: 'impossible' });
});

test.each(['soon', '', '2026', 'March 2026', '1.2.3', 'Marble 14 2026'])('finds no date in %j', (text) => {
  expect(readDate(text)).toBeUndefined();
});
