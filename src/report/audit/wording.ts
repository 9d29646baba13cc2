import type { Audit, AuditFinding } from '../../audit/audit.js';
import type { Resolved } from '../../audit/inventory.js';
import { DIMENSIONS, type Dimension, WEIGHTS, weightsOf } from '../../audit/score.js';
import { weeksBetween } from '../../audit/weeks.js';
import type { Doc } from '../../engine/doc.js';
import { counted, figure, listed, quote } from '../../engine/finding.js';
import type { Verdict } from '../../fix/archive/verdict.js';
import type { Standing } from '../../standing/standing.js';
import { groupBy } from '../../util/collections.js';
import { coverageOf, severityCounts } from '../counts.js';

// What every form of the audit says in the same words. A repository's own text stands between backticks.

export interface ScoreRow {
  readonly name: string;
  readonly score: number | null;
  /** Such as `+3`; `''` when there is nothing to compare with. */
  readonly change: string;
  /** Its share of the overall score, such as `25%`; `''` when it has none. */
  readonly weight: string;
  /** What was checked, and what was wrong. */
  readonly basis: string;
}

/** What is counted, and what some of it is. */
const PARTS: Readonly<Record<Dimension, readonly [name: string, noun: string, fault: string]>> = {
  metadata: ['Metadata', 'doc', 'with faulty front matter'],
  links: ['Links and references', 'reference', 'wrong'],
  taxonomy: ['Taxonomy', 'term', 'spelled oddly'],
  discoverability: ['Discoverability', 'item', 'hard to find'],
  freshness: ['Freshness', 'doc', 'old or stale'],
};

const LEFT_OUT: Readonly<Partial<Record<Standing, string>>> = {
  record: 'record',
  generated: 'generated doc',
  template: 'template',
  foreign: 'foreign doc',
};
const MAX_FOLDERS_NAMED = 2;

export const GOOD_FROM = 90;
export const FAIR_FROM = 70;
export const NOTHING_PRESSING = 'Nothing pressing.';

export const GROUPS: readonly (readonly [remedy: AuditFinding['remedy'], title: string])[] = [
  ['fix', 'Fixed by a label'],
  ['approval', 'Needs approval'],
  ['person', 'Needs a person'],
];

export function scoreRows({ score, parts, since }: Audit): ScoreRow[] {
  const weights = weightsOf(parts);
  return DIMENSIONS.map((dimension) => {
    const [name, noun, fault] = PARTS[dimension];
    const { checked, failed } = parts[dimension];
    const isScored = WEIGHTS[dimension] > 0;
    const counts = `${figure(checked)} ${noun}${checked === 1 ? '' : 's'}, ${failed === 0 ? 'none' : figure(failed)} ${fault}`;
    return {
      name,
      score: score[dimension],
      change: signed(since?.change?.[dimension]),
      weight: checked > 0 && isScored ? `${weights[dimension] || '<1'}%` : '',
      basis: checked === 0 ? 'nothing to check' : counts + (isScored ? '' : ' (not part of the score)'),
    };
  });
}

export function gradeOf(score: number): 'good' | 'fair' | 'poor' {
  return score >= GOOD_FROM ? 'good' : score >= FAIR_FROM ? 'fair' : 'poor';
}

/** Such as "82/100, up 3 since last week". */
export function headline(audit: Audit): string {
  const { overall } = audit.score;
  const change = audit.since?.change?.overall ?? null;
  if (overall === null) return 'no score';
  if (audit.since && !audit.since.change)
    return `${overall}/100, by a new method that cannot be compared with the last`;
  if (change === null) return `${overall}/100`;
  const trend = change === 0 ? 'unchanged' : `${change > 0 ? 'up' : 'down'} ${Math.abs(change)}`;
  return `${overall}/100, ${trend} since ${lastAuditOf(audit)}`;
}

export function findingCounts({ findings, since, accepted }: Audit): string {
  const all =
    findings.length === 0 ? 'No findings' : `${counted(findings.length, 'finding')}: ${severityCounts(findings)}`;
  const added = findings.filter(({ isNew }) => isNew).length;
  const resolved = resolvedCount(since?.resolved ?? []);
  const news = added + resolved > 0 ? ` ${added} new, ${resolved} resolved.` : '';
  return `${all}.${news}${accepted > 0 ? ` The baseline accepts ${counted(accepted, 'older finding')}.` : ''}`;
}

/** The docs that are not meant to be true today. */
export function leftOutBy({ outcome }: Audit): [Standing, Doc[]][] {
  return [...groupBy(outcome.docs, ({ standing }) => standing)].filter(([standing]) => standing !== 'living');
}

/** What was looked at, what was left out, and why there is no score when there is none. */
export function scopeText(audit: Audit): string {
  const kinds = leftOutBy(audit).map(
    ([standing, docs]) => `${counted(docs.length, LEFT_OUT[standing] ?? 'doc')}${mostlyIn(docs)}`,
  );
  return [
    coverageOf(audit.outcome),
    kinds.length > 0 && `Left out of the score: ${listed(kinds)}; \`docsteward standing\` says why.`,
    audit.score.overall === null &&
      'A score needs a living doc with links, references or front matter, under the rules that ran.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** Names the top folders or files that hold most of them, when a few do. */
function mostlyIn(docs: readonly Doc[]): string {
  const places = [...groupBy(docs, ({ path }) => path.replace(/(?<=^[^/]*\/[^/]*\/).*|(?<=^[^/]*\/)[^/]*$/, ''))]
    .sort(([, some], [, others]) => others.length - some.length)
    .slice(0, MAX_FOLDERS_NAMED);
  const count = places.reduce((sum, [, { length }]) => sum + length, 0);
  const names = listed(places.map(([place]) => quote(place)));
  return count * 2 > docs.length ? ` (${count < docs.length ? 'mostly ' : ''}${names})` : '';
}

/** What should become of a plan that looks finished. */
export function verdictText({ path, verdict, reason, destination }: Verdict): string {
  return `${quote(path)}: ${verdict}${destination ? ` to ${quote(destination)}` : ''}. ${reason}`;
}

export function resolvedCount(resolved: readonly Resolved[]): number {
  return resolved.reduce((sum, { count }) => sum + count, 0);
}

export function resolvedText({ rule, path, target, count }: Resolved): string {
  if (path === undefined) return `${counted(count, 'finding')} of ${quote(rule)}`;
  return `${quote(rule)} in ${quote(path)}${target ? `: ${quote(target)}` : ''}`;
}

export function contextText({ context: { heaviest, onDemand, budget } }: Audit): string | undefined {
  if (!heaviest && onDemand.length === 0) return undefined;
  const later = onDemand.reduce((sum, { tokens }) => sum + tokens, 0);
  const always = heaviest
    ? `Agent files take about ${figure(heaviest.tokens)} tokens of every session, against a budget of ${figure(budget)}.`
    : 'No agent file is loaded in every session.';
  const size = `${counted(onDemand.length, heaviest ? 'more file' : 'file')} of about ${figure(later)} tokens`;
  return later > 0 ? `${always} On demand, an agent loads ${size}.` : always;
}

/** The insights, and then what agent files cost. */
export function insightTexts(audit: Audit): string[] {
  return [...audit.insights.map(({ message }) => message), contextText(audit) ?? []].flat();
}

/** The owners of a job's findings, when they are few enough to mean somebody. */
export function ownersOf(findings: readonly AuditFinding[]): string[] {
  const owners = [...new Set(findings.flatMap(({ owners }) => owners))];
  return owners.length > 4 ? [] : owners;
}

function signed(change: number | null | undefined): string {
  if (change === null || change === undefined) return '';
  return change === 0 ? '±0' : `${change > 0 ? '+' : '−'}${Math.abs(change)}`;
}

function lastAuditOf({ since, week }: Audit): string {
  const weeks = since ? weeksBetween(since.point.week, week) : 0;
  return weeks === 0 ? 'the last audit' : weeks === 1 ? 'last week' : `${since?.point.week}`;
}

/** What to do about fixes, for someone who has the repository on their own machine. */
export function localHint(remedy: 'fix' | 'approval'): string {
  return remedy === 'fix'
    ? 'Run `docsteward fix --write`.'
    : 'Run `docsteward fix --write --approve ID` for each one that you agree with.';
}
