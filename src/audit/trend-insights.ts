import { counted, listed, quote } from '../engine/finding.js';
import { isDefined } from '../util/collections.js';
import type { Insight } from './audit.js';
import type { TrendPoint } from './record-schema.js';
import { weekly } from './trend.js';
import { weeksBetween } from './weeks.js';

const WEEKS_RUNNING = 3;
const DIRECTION_WEEKS = 4;

/** What the weeks show. The last point of `trend` is this audit's. */
export function trendInsights(trend: readonly TrendPoint[]): Insight[] {
  const latest = trend.at(-1);
  return latest ? [direction(weekly(trend), latest), recurring(trend, latest)].filter(isDefined) : [];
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
  return { kind: 'direction', message: `Over ${counted(span, 'week')} the score ${score}${findings}.` };
}

function recurring(trend: readonly TrendPoint[], latest: TrendPoint): Insight | undefined {
  const addedIn = (weeksAgo: number): string[] =>
    trend.filter(({ week }) => weeksBetween(week, latest.week) === weeksAgo).flatMap(({ added }) => added);
  const [now = [], ...before] = Array.from({ length: WEEKS_RUNNING }, (_, weeksAgo) => addedIn(weeksAgo));
  const rules = [...new Set(now)].filter((rule) => before.every((added) => added.includes(rule)));
  const message = `New findings three weeks running: ${listed(rules.map(quote))}. Something keeps bringing them back.`;
  return rules.length > 0 ? { kind: 'recurring', message } : undefined;
}
