import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { findDate, REVIEW_KEYS, readDate } from '../facts/front-matter/dates.js';
import type { Comment, Position } from '../facts/types.js';
import { isDefined } from '../util/collections.js';
import { compareText } from '../util/paths.js';
import { dayOf, daysBetween } from './days.js';
import { lastRealEdit } from './last-edit.js';
import type { Since } from './source-changes.js';

/** Someone's claim that a doc was true on a day. Its position is where the doc says so. */
export interface Review extends Position {
  readonly day: string;
  /** How long the doc itself says that a review lasts. */
  readonly intervalDays?: number;
}

/** The last time that a doc was known to be true. */
export interface Vouched extends Since {
  readonly day: string;
  readonly how: 'edited' | 'reviewed';
}

const DEFAULT_INTERVAL_DAYS = 90;
const DAYS_IN: Readonly<Record<string, number>> = { day: 1, week: 7, month: 30, year: 365 };

/** The latest review in front matter, a g3doc `freshness` comment or a vdocs manifest. */
export function lastReview({ manifest, workspace }: Project, { path, facts }: Doc): Review | undefined {
  const dated = findDate(facts, REVIEW_KEYS);
  const listed = manifest.get(path)?.reviewed;
  const reviews: (Review | undefined)[] = [
    dated && { line: dated.field.line, column: dated.field.column, day: dated.day },
    ...facts.comments.map(freshnessIn),
    listed === undefined ? undefined : { line: 1, column: 1, day: listed },
  ];
  // A day that is still to come, beyond what time zones explain, would silence a doc with no review at all.
  return reviews
    .filter(isDefined)
    .filter(({ day }) => daysBetween(workspace.now, day) < 1)
    .sort((left, right) => compareText(right.day, left.day))[0];
}

/** For how many days a review, or an edit, lasts. */
export function reviewInterval({ config }: Project, review: Review | undefined): number {
  return review?.intervalDays ?? config.audit?.review ?? DEFAULT_INTERVAL_DAYS;
}

/** A review covers all of its day. */
export function sinceReview({ day }: Review): Vouched {
  return { day, how: 'reviewed', date: `${day}T23:59:59Z` };
}

/** The later of a doc's last real edit and its last review. `undefined` when history cannot say. */
export async function lastVouched(project: Project, doc: Doc): Promise<Vouched | undefined> {
  const [review, edit] = [lastReview(project, doc), await lastRealEdit(project, doc.path)];
  if (!edit) return undefined;
  if (review && review.day >= dayOf(edit)) return sinceReview(review);
  return { day: dayOf(edit), how: 'edited', date: edit.date, commit: edit.sha };
}

function freshnessIn({ text, line }: Comment): Review | undefined {
  const fields = /\bfreshness: ?\{([^}]{0,500})\}/.exec(text)?.[1] ?? '';
  const date = readDate(/\breviewed: ?['"]([^'"]*)['"]/.exec(fields)?.[1] ?? '');
  if (date?.kind !== 'date') return undefined;
  const [, count, unit = ''] = /\breview_interval: ?['"](\d+) ?(day|week|month|year)/.exec(fields) ?? [];
  return { line, column: 1, day: date.day, intervalDays: Number(count) * (DAYS_IN[unit] ?? 0) || undefined };
}
