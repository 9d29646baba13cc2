import type { Audit, AuditFinding, Insight } from '../../audit/audit.js';
import type { Resolved } from '../../audit/inventory.js';
import type { Score, Shares } from '../../audit/score.js';
import { compareFindings } from '../../engine/finding.js';
import type { Fix } from '../../fix/fix.js';
import type { FileLoad } from '../../rules/audit/context-load.js';
import { type CheckResult, toCheckResult } from '../json.js';

/** What `audit --format json` prints. */
export interface AuditResult {
  readonly version: 1;
  /** The ISO week, such as `2026-W53`. */
  readonly week: string;
  readonly score: Score;
  /** Since the audit before; `null` in a first one. */
  readonly change: Score | null;
  /** What each part of the score is a share of. */
  readonly shares: Shares;
  readonly priorities: readonly { readonly title: string; readonly fingerprints: readonly string[] }[];
  readonly findings: readonly Omit<AuditFinding, 'urgency'>[];
  readonly resolved: readonly Resolved[];
  /** Fixes that `fix --approve` takes by id. */
  readonly approvals: readonly Fix[];
  readonly insights: readonly Insight[];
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
    readonly findings: number;
  }[];
  readonly warnings: readonly string[];
  readonly summary: Omit<CheckResult['summary'], 'accepted'>;
}

export function toAuditResult(audit: Audit): AuditResult {
  const { accepted: _accepted, ...summary } = toCheckResult(audit.outcome).summary;
  const { budget, always, onDemand } = audit.context;
  return {
    version: 1,
    week: audit.week,
    score: audit.score,
    change: audit.since?.change ?? null,
    shares: audit.shares,
    priorities: audit.priorities.map(({ title, findings }) => ({
      title,
      fingerprints: findings.map(({ fingerprint }) => fingerprint),
    })),
    findings: audit.findings.toSorted(compareFindings).map(({ urgency: _urgency, ...finding }) => finding),
    resolved: audit.since?.resolved ?? [],
    approvals: audit.plan.offers,
    insights: audit.insights,
    context: { budget, always, onDemand },
    trend: audit.record.trend.map(({ added: _added, ...point }) => point),
    warnings: audit.warnings,
    summary,
  };
}
