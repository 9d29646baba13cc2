import type { AuditRecord, TrendPoint } from './record-schema.js';

/** The last point of each week, oldest first. */
export function weekly(trend: readonly TrendPoint[]): TrendPoint[] {
  return [...new Map(trend.map((point) => [point.week, point])).values()];
}

/** A record as it was before its latest audit, when that was in this week. A week's audit can then be done again. */
export function beforeWeek(record: AuditRecord, week: string): AuditRecord {
  return record.trend.at(-1)?.week === week ? { trend: record.trend.slice(0, -1), latest: record.earlier } : record;
}
