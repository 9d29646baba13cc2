import type { AuditRecord, TrendPoint } from './record-schema.js';
import { weeksBetween } from './weeks.js';

const WEEKS_RUNNING = 3;

/** The last point of each week, oldest first. */
export function weekly(trend: readonly TrendPoint[]): TrendPoint[] {
  return [...new Map(trend.map((point) => [point.week, point])).values()];
}

/** The end of a trend, as far back as its scores were worked out as the last one was. */
export function comparable(trend: readonly TrendPoint[]): TrendPoint[] {
  return trend.slice(trend.findLastIndex(({ method }) => method !== trend.at(-1)?.method) + 1);
}

/** What the last week of a trend and the two before it all have. */
export function everyWeek(trend: readonly TrendPoint[], itemsOf: (point: TrendPoint) => readonly string[]): string[] {
  const last = trend.at(-1)?.week ?? '';
  const [now = [], ...before] = Array.from({ length: WEEKS_RUNNING }, (_, weeksAgo) =>
    trend.filter(({ week }) => weeksBetween(week, last) === weeksAgo).flatMap(itemsOf),
  );
  return [...new Set(now)].filter((item) => before.every((items) => items.includes(item)));
}

/** A record as it was before its latest audit, when that was in this week. A week's audit can then be done again. */
export function beforeWeek(record: AuditRecord, week: string): AuditRecord {
  const { trend, earlier, choices } = record;
  return trend.at(-1)?.week === week ? { trend: trend.slice(0, -1), latest: earlier, choices } : record;
}
