import type { RuleId } from '../config/rule-ids.js';
import type { Outcome } from '../engine/check.js';
import type { Rule } from '../engine/rule.js';
import { groupBy } from '../util/collections.js';
import { harmOf } from './gravity.js';
import type { Readership } from './readership.js';

/** Raise it whenever the same docs would score otherwise: scores of two methods are never compared. */
export const SCORE_METHOD = 2;

export const DIMENSIONS = ['metadata', 'links', 'taxonomy', 'discoverability', 'freshness'] as const;

export type Dimension = (typeof DIMENSIONS)[number];

/** From 0 to 100. `null` where nothing was checked. */
export type Score = Readonly<Record<Dimension | 'overall', number | null>>;

export interface Share {
  readonly checked: number;
  readonly failed: number;
}

export type Shares = Readonly<Record<Dimension, Share>>;

export interface Part extends Share {
  /** From 0 to 100, not rounded. */
  readonly health: number;
  /** From 0 to 1: how much of its weight the part has earned by what it checked. */
  readonly reach: number;
}

export type Parts = Readonly<Record<Dimension, Part>>;

/** Freshness follows the calendar and the code, so it stands beside the score and is no part of it. */
export const WEIGHTS: Readonly<Record<Dimension, number>> = {
  metadata: 30,
  links: 25,
  taxonomy: 20,
  discoverability: 25,
  freshness: 0,
};

/** A broken link in one doc of this many halves a part. */
export const HALVED_AT = 4;
/** A handful of docs is judged as if they had this many readers, or one slip would pass for rot. */
const FEWEST_READERS = 40;
/** A part has its full weight once it has checked this many things, in this share of the docs. */
const [FULL_AT_CHECKS, FULL_AT_SHARE] = [20, 0.5];

/** Any other rule of `check` is about links and references, and any other of the audit is not scored. */
const RULES_OF: Readonly<Record<Dimension, readonly RuleId[]>> = {
  metadata: ['frontmatter-invalid', 'frontmatter-schema', 'outdated-date'],
  links: [],
  taxonomy: ['inconsistent-term'],
  discoverability: ['orphan-doc', 'one-way-link', 'missing-doc', 'outdated-index', 'undocumented-code'],
  freshness: ['stale-doc', 'review-overdue', 'dead-doc', 'dormant-plan'],
};

export function byDimension<Value>(compute: (dimension: Dimension) => Value): Record<Dimension, Value> {
  return Object.fromEntries(DIMENSIONS.map((name) => [name, compute(name)])) as Record<Dimension, Value>;
}

export function dimensionOf({ id, runsIn }: Rule): Dimension | undefined {
  const listed = DIMENSIONS.find((dimension) => RULES_OF[dimension].includes(id));
  return listed ?? (runsIn === 'audit' || id === 'config-invalid' ? undefined : 'links');
}

/** From 0 to 100, for the harm that a reader meets in the average doc. A few slips cost little, and rot costs much. */
export function healthOf(harm: number): number {
  return 100 / (1 + (HALVED_AT * harm) ** 2);
}

/** `isOverdue` has each doc whose age is known. */
export function measureParts(
  outcome: Outcome,
  rules: readonly Rule[],
  readership: Readership,
  isOverdue: ReadonlyMap<string, boolean>,
): Parts {
  const living = outcome.docs.filter(({ standing }) => standing === 'living');
  const readersOf = (paths: Iterable<string>): number => sumOf(paths, readership);
  return byDimension((dimension) => {
    // What is hard to find may be a doc that nobody wrote. A script is never judged.
    const isJudged = (path: string): boolean => {
      const doc = outcome.project.doc(path);
      return doc ? doc.standing === 'living' : dimension === 'discoverability';
    };
    const ids = rules.filter((rule) => dimensionOf(rule) === dimension).map(({ id }) => id);
    const faults = outcome.findings.filter(({ rule, path }) => ids.includes(rule) && isJudged(path));
    const faultsIn = groupBy(faults, ({ path }) => path);
    const checks = ids
      .flatMap((id) => [...(outcome.tally.get(id) ?? [])])
      .filter(([path, { checked }]) => checked > 0 && isJudged(path));
    const paths = new Set([...checks.map(([path]) => path), ...faultsIn.keys()]);
    if (dimension === 'freshness') {
      const all = new Set([...paths, ...isOverdue.keys()]);
      // Age alone costs half: an old doc may well be true.
      const lossIn = (path: string): number =>
        faultsIn.get(path)?.some(({ severity }) => severity !== 'notice')
          ? 1
          : Number(faultsIn.has(path) || isOverdue.get(path) === true) / 2;
      const loss = sumOf(all, (path) => lossIn(path) * readership(path)) / readersOf(all);
      return { checked: all.size, failed: [...all].filter(lossIn).length, health: 100 * (1 - loss), reach: 0 };
    }
    const isPerDoc = dimension === 'metadata';
    const failed = isPerDoc
      ? faultsIn.size
      : sumOf(faults, ({ weight = 1 }) => (dimension === 'taxonomy' ? weight : 1));
    const checked = isPerDoc
      ? paths.size
      : Math.max(
          sumOf(checks, ([, counts]) => counts.checked),
          failed,
        );
    const harm = sumOf(faultsIn, ([path, own]) => harmOf(own) * readership(path));
    return {
      checked,
      failed,
      health: healthOf(harm / Math.max(readersOf(paths), FEWEST_READERS)),
      reach: Math.min(1, checked / FULL_AT_CHECKS, paths.size / (FULL_AT_SHARE * living.length || 1)),
    };
  });
}

/** Each part's share of the overall score, in whole percent. */
export function weightsOf(parts: Parts): Record<Dimension, number> {
  const earned = byDimension((dimension) => WEIGHTS[dimension] * parts[dimension].reach);
  const total = sumOf(DIMENSIONS, (dimension) => earned[dimension]);
  return byDimension((dimension) => (total === 0 ? 0 : Math.round((100 * earned[dimension]) / total)));
}

/** The overall score is worked out from the rounded parts and weights, so that a reader can check it. */
export function scoreOf(parts: Parts): Score {
  const scores = byDimension((dimension) => (parts[dimension].checked === 0 ? null : rounded(parts[dimension].health)));
  const weights = weightsOf(parts);
  const total = sumOf(DIMENSIONS, (dimension) => weights[dimension]);
  const points = sumOf(DIMENSIONS, (dimension) => weights[dimension] * (scores[dimension] ?? 0));
  // Sound front matter must not hide dead links: a part's loss always counts by half, as far as its reach goes.
  const ceilings = DIMENSIONS.filter((dimension) => WEIGHTS[dimension] > 0 && parts[dimension].failed > 0).map(
    (dimension) => Math.min(99, 100 - (parts[dimension].reach * (100 - (scores[dimension] ?? 100))) / 2),
  );
  return { overall: total === 0 ? null : Math.round(Math.min(points / total, ...ceilings)), ...scores };
}

/** `null` where either has no score. */
export function changeBetween(earlier: Score, later: Score): Score {
  const change = (name: keyof Score): number | null =>
    earlier[name] === null || later[name] === null ? null : later[name] - earlier[name];
  return { overall: change('overall'), ...byDimension(change) };
}

/** Only a clean sheet is 100. */
export function rounded(value: number): number {
  return value < 100 ? Math.min(Math.round(value), 99) : 100;
}

function sumOf<Item>(items: Iterable<Item>, amountOf: (item: Item) => number): number {
  let sum = 0;
  for (const item of items) sum += amountOf(item);
  return sum;
}
