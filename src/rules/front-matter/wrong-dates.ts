import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Problem } from '../../engine/rule.js';
import { type DateReading, REVIEW_KEYS, readDate, UPDATED_KEYS } from '../../facts/front-matter/dates.js';
import { foldKey, isAmong } from '../../facts/front-matter/fields.js';
import { ISO_DAY } from '../../facts/front-matter/scalars.js';
import type { FrontMatterField, FrontMatterItem } from '../../facts/types.js';
import { isPlaceholder, isTemplate } from '../../standing/templates.js';
import { groupBy } from '../../util/collections.js';
import { replaceItem } from './edit.js';
import { fieldProblem, repairBy } from './field-problem.js';
import type { Schema } from './schemas.js';

/** The folded keys whose dates a repository writes in a way of its own. Only a config overrules that. */
export interface DateHabits {
  readonly notIso: ReadonlySet<string>;
  /** Those among them whose other dates show whether the day or the month comes first. */
  readonly settledOrder: ReadonlySet<string>;
}

interface TypedDate {
  readonly field: FrontMatterField;
  readonly item: FrontMatterItem | undefined;
  readonly reading: DateReading | undefined;
  readonly isConfigured: boolean;
}

const DATE_KEYS = new Set([...UPDATED_KEYS, ...REVIEW_KEYS, 'date', 'created', 'created_at'].map(foldKey));
const MIN_DOCS_FOR_HABIT = 5;

export function readDateHabits(docs: readonly Doc[]): DateHabits {
  const fields = docs.flatMap(({ facts }) => facts.frontMatter?.fields ?? []);
  const habits = { notIso: new Set<string>(), settledOrder: new Set<string>() };
  for (const [key, same] of groupBy(fields, (field) => foldKey(field.key))) {
    if (!DATE_KEYS.has(key)) continue;
    const typed = same
      .map(({ items }) => items[0]?.text ?? '')
      .filter((text) => !/^\d{4}-/.test(text) && readDate(text));
    if (typed.length < MIN_DOCS_FOR_HABIT || typed.length * 2 <= same.length) continue;
    habits.notIso.add(key);
    const pairs = typed.map((text) => /^(\d\d?)\D(\d\d?)\D/.exec(text) ?? []);
    const exceedsTwelve = (part: number): boolean => pairs.some((pair) => Number(pair[part]) > 12);
    if (exceedsTwelve(1) !== exceedsTwelve(2)) habits.settledOrder.add(key);
  }
  return habits;
}

export function unreadableDates(doc: Doc, schema: Schema, habits: () => DateHabits): Problem[] {
  return typedDates(doc, schema).flatMap(({ field, item, reading, isConfigured }) => {
    const problem = (what: string): Problem =>
      fieldProblem(doc, 'date', field, item, `${quote(item?.text ?? field.key)} ${what} Write it as YYYY-MM-DD.`);
    if (reading?.kind === 'impossible') return problem('is a day that does not exist.');
    if (reading?.kind === 'ambiguous') {
      if (!isConfigured && habits().settledOrder.has(foldKey(field.key))) return [];
      return problem(`is ambiguous: it could be ${reading.days.join(' or ')}.`);
    }
    return !reading && isConfigured ? problem('cannot be read as a date.') : [];
  });
}

/** Dates that are understood, but not written as `YYYY-MM-DD`. */
export function untidyDates(doc: Doc, schema: Schema, habits: () => DateHabits): Problem[] {
  return typedDates(doc, schema).flatMap(({ field, item, reading, isConfigured }) => {
    if (!item || reading?.kind !== 'date' || reading.hasTime || ISO_DAY.test(item.text)) return [];
    if (isAmong(field.key, REVIEW_KEYS)) return [];
    if (!isConfigured && (!isAmong(field.key, UPDATED_KEYS) || habits().notIso.has(foldKey(field.key)))) return [];
    return {
      ...fieldProblem(doc, 'date-form', field, item, `${quote(item.text)} is not written as YYYY-MM-DD.`),
      severity: 'notice',
      suggestion: reading.day,
      repair: repairBy(replaceItem(doc, item, reading.day), {
        summary: `Write ${quote(item.text)} as ${quote(reading.day)}`,
        proof: 'It can mean no other day.',
      }),
    };
  });
}

function typedDates({ path, facts }: Doc, schema: Schema): TypedDate[] {
  return (facts.frontMatter?.fields ?? []).flatMap((field): TypedDate[] => {
    const isUsual = DATE_KEYS.has(foldKey(field.key));
    const isNamed = isAmong(field.key, schema.dates);
    if ((!isUsual && !isNamed) || field.value === null || field.value === '') return [];
    const isRequired = schema.required.some(({ key, source }) => source === 'config' && isAmong(field.key, [key]));
    // Some sites give these names to a switch, or to a date with its author.
    if (!isNamed && (typeof field.value === 'boolean' || typeof field.value === 'object')) return [];
    const items = field.items.length > 0 || Array.isArray(field.value) ? field.items : [undefined];
    return items
      .filter((item) => !(item && isTemplate(path) && isPlaceholder(item.text)))
      .map((item) => ({ field, item, reading: item && readDate(item.text), isConfigured: isNamed || isRequired }));
  });
}
