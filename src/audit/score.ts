import type { RuleId } from '../config/rule-ids.js';
import type { Outcome } from '../engine/check.js';
import type { LiveFinding } from '../engine/finding.js';

export const DIMENSIONS = ['metadata', 'links', 'taxonomy', 'discoverability', 'freshness'] as const;

export type Dimension = (typeof DIMENSIONS)[number];

/** From 0 to 100. `null` where nothing was checked. */
export type Score = Readonly<Record<Dimension | 'overall', number | null>>;

export interface Share {
  readonly checked: number;
  readonly failed: number;
}

export type Shares = Readonly<Record<Dimension, Share>>;

/** Freshness follows the calendar and the code, so it stands beside the score and is no part of it. */
export const WEIGHTS: Readonly<Record<Dimension, number>> = {
  metadata: 30,
  links: 25,
  taxonomy: 20,
  discoverability: 25,
  freshness: 0,
};

interface Measure {
  readonly rules: readonly RuleId[];
  /** A doc passes or fails as a whole. Otherwise each thing that a rule judged counts. */
  readonly isPerDoc?: true;
  failuresIn?(finding: LiveFinding): number;
}

const MEASURES: Readonly<Record<Dimension, Measure>> = {
  metadata: { rules: ['frontmatter-invalid', 'frontmatter-schema', 'outdated-date'], isPerDoc: true },
  links: {
    rules: [
      'broken-link',
      'broken-anchor',
      'undefined-reference',
      'broken-symlink',
      'dead-url',
      'missing-path',
      'missing-command',
      'missing-agent-reference',
      'missing-symbol',
      'missing-script',
      'version-mismatch',
      'shifted-lines',
    ],
  },
  taxonomy: { rules: ['inconsistent-term'], failuresIn: ({ weight = 1 }) => weight },
  discoverability: { rules: ['orphan-doc', 'one-way-link', 'missing-doc', 'outdated-index', 'undocumented-code'] },
  freshness: {
    rules: ['stale-doc', 'review-overdue', 'dead-doc', 'dormant-plan'],
    isPerDoc: true,
    // An old doc whose code stood still is as true as it was.
    failuresIn: ({ rule, evidence }) => Number(rule !== 'review-overdue' || evidence !== undefined),
  },
};

export function byDimension<Value>(compute: (dimension: Dimension) => Value): Record<Dimension, Value> {
  return Object.fromEntries(DIMENSIONS.map((name) => [name, compute(name)])) as Record<Dimension, Value>;
}

export function sharesOf(outcome: Pick<Outcome, 'findings' | 'tally'>): Shares {
  return byDimension((dimension) => measure(outcome, MEASURES[dimension]));
}

/** The overall score is worked out from the rounded parts, so that a reader can check it. */
export function scoreOf(shares: Shares): Score {
  const parts = byDimension((dimension) => {
    const { checked, failed } = shares[dimension];
    return checked === 0 ? null : rounded((100 * (checked - failed)) / checked);
  });
  const applying = DIMENSIONS.filter((dimension) => parts[dimension] !== null);
  const weight = applying.reduce((sum, dimension) => sum + WEIGHTS[dimension], 0);
  const points = applying.reduce((sum, dimension) => sum + WEIGHTS[dimension] * (parts[dimension] ?? 0), 0);
  return { overall: weight === 0 ? null : rounded(points / weight), ...parts };
}

/** `null` where either has no score. */
export function changeBetween(earlier: Score, later: Score): Score {
  const change = (name: keyof Score): number | null =>
    earlier[name] === null || later[name] === null ? null : later[name] - earlier[name];
  return { overall: change('overall'), ...byDimension(change) };
}

/** Only a clean sheet is 100. */
function rounded(value: number): number {
  return value < 100 ? Math.min(Math.round(value), 99) : 100;
}

function measure(
  { findings, tally }: Pick<Outcome, 'findings' | 'tally'>,
  { rules, isPerDoc, failuresIn }: Measure,
): Share {
  const checks = rules.flatMap((rule) => [...(tally.get(rule) ?? [])]).filter(([, { checked }]) => checked > 0);
  const faults = findings
    .filter(({ rule }) => rules.includes(rule))
    .map((finding) => ({ path: finding.path, count: failuresIn?.(finding) ?? 1 }))
    .filter(({ count }) => count > 0);
  if (isPerDoc) {
    const failed = new Set(faults.map(({ path }) => path));
    return { checked: new Set([...checks.map(([path]) => path), ...failed]).size, failed: failed.size };
  }
  const failed = faults.reduce((sum, { count }) => sum + count, 0);
  const checked = checks.reduce((sum, [, counts]) => sum + counts.checked, 0);
  return { checked: Math.max(checked, failed), failed };
}
