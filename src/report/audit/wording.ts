import type { Audit, AuditFinding } from '../../audit/audit.js';
import type { Resolved } from '../../audit/inventory.js';
import { DIMENSIONS, type Dimension, WEIGHTS } from '../../audit/score.js';
import { weeksBetween } from '../../audit/weeks.js';
import { counted, figure, quote } from '../../engine/finding.js';
import { severityCounts } from '../counts.js';

// What every form of the audit says in the same words. A repository's own text stands between backticks.

export interface ScoreRow {
  readonly name: string;
  readonly score: number | null;
  /** Such as `+3`; `''` when there is nothing to compare with. */
  readonly change: string;
  /** What the score is a share of. */
  readonly basis: string;
}

const PARTS: Readonly<Record<Dimension, readonly [name: string, counts: string]>> = {
  metadata: ['Metadata', 'docs have sound front matter'],
  links: ['Links and references', 'lead somewhere'],
  taxonomy: ['Taxonomy', 'terms have their usual spelling'],
  discoverability: ['Discoverability', 'can be found'],
  freshness: ['Freshness', 'docs keep up with their code'],
};

export const GROUPS: readonly (readonly [remedy: AuditFinding['remedy'], title: string])[] = [
  ['fix', 'Fixed by a label'],
  ['approval', 'Needs approval'],
  ['person', 'Needs a person'],
];

export function scoreRows({ score, shares, since }: Audit): ScoreRow[] {
  return DIMENSIONS.map((dimension) => {
    const [name, counts] = PARTS[dimension];
    const { checked, failed } = shares[dimension];
    const aside = WEIGHTS[dimension] === 0 ? ' (not part of the score)' : '';
    const basis =
      checked === 0 ? 'does not apply' : `${figure(checked - failed)} of ${figure(checked)} ${counts}${aside}`;
    return { name, score: score[dimension], change: signed(since?.change[dimension]), basis };
  });
}

export function gradeOf(score: number): 'good' | 'fair' | 'poor' {
  return score >= 90 ? 'good' : score >= 70 ? 'fair' : 'poor';
}

/** Such as "82/100, up 3 since last week". */
export function headline(audit: Audit): string {
  const { overall } = audit.score;
  const change = audit.since?.change.overall ?? null;
  if (overall === null) return 'no score, as there was nothing to check';
  if (change === null) return `${overall}/100`;
  const trend = change === 0 ? 'unchanged' : `${change > 0 ? 'up' : 'down'} ${Math.abs(change)}`;
  return `${overall}/100, ${trend} since ${lastAuditOf(audit)}`;
}

export function findingCounts({ findings, since }: Audit): string {
  const all =
    findings.length === 0 ? 'No findings' : `${counted(findings.length, 'finding')}: ${severityCounts(findings)}`;
  const added = findings.filter(({ isNew }) => isNew).length;
  const resolved = resolvedCount(since?.resolved ?? []);
  return added + resolved > 0 ? `${all}. ${added} new, ${resolved} resolved.` : `${all}.`;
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
  const always = `Agent files take about ${figure(heaviest?.tokens ?? 0)} tokens of every session, against a budget of ${figure(budget)}.`;
  return later > 0
    ? `${always} Another ${figure(later)}, in ${counted(onDemand.length, 'file')}, load on demand.`
    : always;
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
