import { counted, listed, quote } from '../engine/finding.js';
import { isDefined } from '../util/collections.js';
import type { Insight } from './audit.js';
import type { TrendPoint } from './record-schema.js';
import { comparable, everyWeek, weekly } from './trend.js';
import { weeksBetween } from './weeks.js';

const DIRECTION_WEEKS = 4;

/** What the weeks show. The last point of `trend` is this audit's. */
export function trendInsights(trend: readonly TrendPoint[]): Insight[] {
  const points = comparable(trend);
  const latest = points.at(-1);
  return latest ? [direction(weekly(points), latest), recurring(points)].filter(isDefined) : [];
}

function direction(weeks: readonly TrendPoint[], latest: TrendPoint): Insight | undefined {
  const start = weeks.find(({ week }) => weeksBetween(week, latest.week) <= DIRECTION_WEEKS);
  const span = start ? weeksBetween(start.week, latest.week) : 0;
  const [from, to] = [start?.score.overall, latest.score.overall];
  // Over a single week, the score's change says it already.
  if (!start || span < 2 || !isDefined(from) || to === null) return undefined;
  const score = from === to ? `held at ${to}` : `${to > from ? 'rose' : 'fell'} from ${from} to ${to}`;
  const findings =
    start.findings === latest.findings ? '' : `, and findings went from ${start.findings} to ${latest.findings}`;
  const message = `Over ${counted(span, 'week')} the score ${score}${findings}.`;
  return { kind: 'direction', message, subjects: [String(Math.sign(to - from))] };
}

function recurring(trend: readonly TrendPoint[]): Insight | undefined {
  const rules = everyWeek(trend, ({ added }) => added);
  const message = `New findings three weeks running: ${listed(rules.map(quote))}. Something keeps bringing them back.`;
  return rules.length > 0 ? { kind: 'recurring', message, subjects: rules } : undefined;
}
