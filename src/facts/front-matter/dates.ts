import { isDefined } from '../../util/collections.js';
import type { DocFacts, FrontMatterField } from '../types.js';
import { findField } from './fields.js';

/** Keys that say when a doc last changed. */
export const UPDATED_KEYS: readonly string[] = [
  'last_updated',
  'last_update',
  'last_updated_at',
  'last_updated_on',
  'updated',
  'updated_at',
  'updated_on',
  'date_updated',
  'last_modified',
  'last_modified_at',
  'last_modified_date',
  'lastmod',
  'modified',
  'date_modified',
];

/** Keys in which a person says that they read the doc and found it true. */
export const REVIEW_KEYS: readonly string[] = [
  'last_validated',
  'last_reviewed',
  'last_reviewed_at',
  'last_reviewed_on',
  'last_verified',
  'reviewed',
  'reviewed_at',
  'reviewed_on',
];

/** Days are `YYYY-MM-DD`. */
export type DateReading =
  | { readonly kind: 'date'; readonly day: string; readonly hasTime: boolean }
  /** `day` is its first. */
  | { readonly kind: 'quarter'; readonly day: string; readonly lastDay: string }
  | { readonly kind: 'ambiguous'; readonly days: readonly string[] }
  /** Shaped like a date, as `2026-02-30` is, but in no calendar. */
  | { readonly kind: 'impossible' };

type Parts = readonly [year: number, month: number, day: number];

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const MAX_LENGTH = 80;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(t|,? (at )?)\d\d?:\d\d?(:\d\d?([.,]\d+)?)? ?([ap]\.?m\.?)? ?([a-z]{1,5})? ?([+-]\d\d?:?\d{0,2})?( \(?[a-z ]+\)?)?$/;

/** Reads a date as people type it. `undefined` when the text is no date at all. */
export function readDate(text: string): DateReading | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const whole = text.normalize('NFKC').trim().toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const quarter = readQuarter(whole);
  if (quarter) return quarter;
  const date = whole.replace(TIME, '');
  const candidates = numericParts(date) ?? namedParts(date);
  if (!candidates) return undefined;
  const days = [...new Set(candidates.map(toDay).filter(isDefined))].sort();
  const [day] = days;
  if (day === undefined) return { kind: 'impossible' };
  return days.length > 1 ? { kind: 'ambiguous', days } : { kind: 'date', day, hasTime: date !== whole };
}

/** The latest day that any of these keys gives beyond doubt. */
export function findDate(
  facts: DocFacts,
  keys: readonly string[],
): { readonly field: FrontMatterField; readonly day: string } | undefined {
  let latest: { field: FrontMatterField; day: string } | undefined;
  for (const field of facts.frontMatter || facts.attributes ? keys.map((key) => findField(facts, key)) : []) {
    const reading = field?.items.length === 1 ? readDate(field.items[0]?.text ?? '') : undefined;
    if (field && reading && 'day' in reading && reading.day > (latest?.day ?? '')) latest = { field, day: reading.day };
  }
  return latest;
}

function readQuarter(text: string): DateReading | undefined {
  if (!/^(\d{4}[ /-]?q[1-4]|q[1-4][ /-]\d{4})$/.test(text)) return undefined;
  const [year, quarter] = [Number(/\d{4}/.exec(text)), Number(/(?<=q)\d/.exec(text))];
  const dayAt = (month: number, day: number): string => new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);
  return { kind: 'quarter', day: dayAt(quarter * 3 - 3, 1), lastDay: dayAt(quarter * 3, 0) };
}

function numericParts(text: string): Parts[] | undefined {
  const match =
    /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text) ??
    /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$/.exec(text) ??
    /^(\d{4}|\d\d?)[-/. ‐–] ?(\d\d?)[-/. ‐–] ?(\d{4}|\d\d?)\.?$/.exec(text);
  if (!match) return undefined;
  const [first = 0, second = 0, third = 0] = match.slice(1).map(Number);
  if (match[1]?.length === 4) return match[3]?.length === 4 ? undefined : [[first, second, third]];
  if (match[3]?.length === 1) return undefined;
  const yearLast: Parts[] = [
    [fullYear(third), first, second],
    [fullYear(third), second, first],
  ];
  const mayStartWithYear = match[3]?.length === 2 && match[1]?.length === 2;
  return mayStartWithYear ? [...yearLast, [fullYear(first), second, third]] : yearLast;
}

function namedParts(text: string): Parts[] | undefined {
  const words = text.replace(/(?<=\d)(st|nd|rd|th)\b|\bof\b/g, '').match(/[a-z]+|\d+/g) ?? [];
  const name = words.find((word) => /^[a-z]{3}/.test(word));
  const month = name === undefined ? 0 : MONTHS.findIndex((full) => full.startsWith(name)) + 1;
  const [first, second] = words.filter((word) => /^\d/.test(word));
  if (words.length !== 3 || month === 0 || !first || !second) return undefined;
  const [year, day] = first.length === 4 ? [first, second] : [second, first];
  return year.length === 4 || year.length === 2 ? [[fullYear(Number(year)), month, Number(day)]] : undefined;
}

function fullYear(year: number): number {
  return year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
}

function toDay([year, month, day]: Parts): string | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.toISOString().slice(0, 10) : undefined;
}
