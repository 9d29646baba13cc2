import type { Audit, AuditFinding, Insight } from '../../audit/audit.js';
import type { Resolved } from '../../audit/inventory.js';
import { byDimension, type Dimension, SCORE_METHOD, type Score, type Shares, weightsOf } from '../../audit/score.js';
import { compareFindings } from '../../engine/finding.js';
import type { Verdict } from '../../fix/archive/verdict.js';
import type { Fix } from '../../fix/fix.js';
import type { FileLoad } from '../../rules/audit/context-load.js';
import type { Standing } from '../../standing/standing.js';
import { type CheckResult, toCheckResult } from '../json.js';
import { leftOutBy } from './wording.js';

/** What `audit --format json` prints. */
export interface AuditResult {
  readonly version: 1;
  /** The ISO week, such as `2026-W53`. */
  readonly week: string;
  readonly score: Score;
  /** How the score was worked out. Scores of two methods cannot be compared. */
  readonly method: number;
  /** Each part's share of the overall score, in percent. */
  readonly weights: Readonly<Record<Dimension, number>>;
  /** Since the audit before; `null` in a first one, and after a change of method. */
  readonly change: Score | null;
  /** What each part checked, and how much of that failed. */
  readonly shares: Shares;
  readonly priorities: readonly { readonly title: string; readonly fingerprints: readonly string[] }[];
  readonly findings: readonly Omit<AuditFinding, 'urgency'>[];
  readonly resolved: readonly Resolved[];
  /** Fixes that `fix --approve` takes by id. */
  readonly approvals: readonly Fix[];
  /** What should become of each plan that looks finished. */
  readonly verdicts: readonly Verdict[];
  /** Edits to the config that `fix --approve` takes by id. */
  readonly proposals: readonly Fix[];
  readonly insights: readonly Omit<Insight, 'subjects'>[];
  /** How many docs of each standing the score leaves out. */
  readonly leftOut: Readonly<Partial<Record<Standing, number>>>;
  readonly context: {
    readonly budget: number;
    readonly always: readonly FileLoad[];
    readonly onDemand: readonly FileLoad[];
  };
  /** Oldest first, ending with this audit. */
  readonly trend: readonly {
    readonly week: string;
    readonly at: string;
    readonly score: Score;
    readonly method: number;
    readonly findings: number;
  }[];
  readonly warnings: readonly string[];
  readonly summary: CheckResult['summary'];
}

export function toAuditResult(audit: Audit): AuditResult {
  const { summary } = toCheckResult({ ...audit.outcome, findings: audit.findings }, audit.accepted);
  const { budget, always, onDemand } = audit.context;
  return {
    version: 1,
    week: audit.week,
    score: audit.score,
    method: SCORE_METHOD,
    weights: weightsOf(audit.parts),
    change: audit.since?.change ?? null,
    shares: byDimension((name) => ({ checked: audit.parts[name].checked, failed: audit.parts[name].failed })),
    priorities: audit.priorities.map(({ title, findings }) => ({
      title,
      fingerprints: findings.map(({ fingerprint }) => fingerprint),
    })),
    findings: audit.findings.toSorted(compareFindings).map(({ urgency: _urgency, ...finding }) => finding),
    resolved: audit.since?.resolved ?? [],
    approvals: audit.plan.offers,
    verdicts: audit.plan.verdicts,
    proposals: audit.proposals,
    insights: audit.insights.map(({ kind, message }) => ({ kind, message })),
    leftOut: Object.fromEntries(leftOutBy(audit).map(([standing, { length }]) => [standing, length])),
    context: { budget, always, onDemand },
    trend: audit.record.trend.map(({ added: _added, fixes: _fixes, ...point }) => point),
    warnings: audit.warnings,
    summary,
  };
}
