import type { RuleId } from '../config/rule-ids.js';
import { checkProject, type Outcome } from '../engine/check.js';
import { compareFindings, type Finding, publicFinding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import type { Rule } from '../engine/rule.js';
import { selectRules } from '../engine/select-rules.js';
import { type Plan, planFixes } from '../fix/plan.js';
import { type ContextLoad, measureContext } from '../rules/audit/context-load.js';
import { RULES } from '../rules/index.js';
import { activityInsights } from './activity-insights.js';
import { compareWith, type Resolved, type Room, takeInventory } from './inventory.js';
import { readOwners } from './owners.js';
import { type Priority, rankPriorities } from './priorities.js';
import type { AuditRecord, TrendPoint } from './record-schema.js';
import { changeBetween, type Score, type Shares, scoreOf, sharesOf } from './score.js';
import { trendInsights } from './trend-insights.js';
import { weighFindings } from './urgency.js';
import { isoWeekOf } from './weeks.js';

export interface AuditOptions {
  /** Report only on files below this folder. */
  readonly folder?: string;
  readonly only?: readonly RuleId[];
  /** What the audit before this one left. */
  readonly previous?: AuditRecord;
  /** How much the new record may hold. By default, all. */
  readonly room?: Room & { readonly points: number };
}

export interface AuditFinding extends Finding {
  /** What clears it: a safe fix, a fix that needs approval, or a person. */
  readonly remedy: 'fix' | 'approval' | 'person';
  readonly isNew: boolean;
  readonly owners: readonly string[];
  /** Ranks findings across rules: more is more pressing. */
  readonly urgency: number;
}

export interface Insight {
  readonly kind: 'direction' | 'recurring' | 'busiest' | 'silent' | 'readme-behind';
  readonly message: string;
}

export interface Audit {
  readonly outcome: Outcome;
  readonly rules: readonly Rule[];
  readonly week: string;
  readonly score: Score;
  readonly shares: Shares;
  /** Absent in a first audit. */
  readonly since?: { readonly point: TrendPoint; readonly change: Score; readonly resolved: readonly Resolved[] };
  /** The most pressing first. */
  readonly findings: readonly AuditFinding[];
  readonly priorities: readonly Priority[];
  readonly plan: Plan;
  readonly insights: readonly Insight[];
  readonly context: ContextLoad;
  /** What could not be judged, and why. */
  readonly warnings: readonly string[];
  /** For the next audit. Its trend ends with this one. */
  readonly record: AuditRecord;
}

const ALL_ROOM = { ids: Infinity, nameBytes: Infinity, points: Infinity };
const SHALLOW =
  'This clone is shallow, so these could not be judged in full: stale and overdue docs, dates, dormant plans, ' +
  'undocumented code, removed paths and names, and activity. `git fetch --unshallow` gets the history.';

export async function auditProject(project: Project, options: AuditOptions = {}): Promise<Audit> {
  const { workspace, config } = project;
  const { folder = '', only, previous, room = ALL_ROOM } = options;
  const rules = selectRules(RULES, 'audit', config, { only });
  const isShallow = await project.history.isShallow();
  // Side by side, their questions to history share requests.
  const [outcome, activity, context] = await Promise.all([
    checkProject(project, rules, { folder }),
    isShallow ? [] : activityInsights(project, folder),
    measureContext(project),
  ]);
  workspace.onProgress?.('Trying out fixes');
  const plan = await planFixes(project, { folder, only });
  const comparison = previous?.latest && compareWith(previous.latest, outcome.findings);
  const findings = await rankFindings(outcome, plan, context, new Set(comparison?.added));
  const shares = sharesOf(outcome);
  const score = scoreOf(shares);
  const week = isoWeekOf(workspace.now, config.audit?.timezone);
  const added = comparison?.addedRules ?? [...new Set(findings.map(({ rule }) => rule))];
  const point = { week, at: workspace.now.toISOString(), score, findings: findings.length, added };
  const trend = [...(previous?.trend ?? []), point].slice(-room.points);
  const latest = takeInventory(findings, [score, plan.offers.map(({ id }) => id).sort()], room);
  const before = previous?.trend.at(-1);
  return {
    outcome,
    rules,
    week,
    score,
    shares,
    since: before && {
      point: before,
      change: changeBetween(before.score, score),
      resolved: comparison?.resolved ?? [],
    },
    findings,
    priorities: rankPriorities(findings, (path) => project.doc(path)?.standing === 'record'),
    plan,
    insights: [...trendInsights(trend), ...activity],
    context,
    warnings: isShallow ? [SHALLOW] : [],
    record: { trend, latest, earlier: previous?.latest },
  };
}

async function rankFindings(
  { project, findings }: Outcome,
  plan: Plan,
  context: ContextLoad,
  added: ReadonlySet<Finding>,
): Promise<AuditFinding[]> {
  const ownersOf = await readOwners(project.snapshot);
  const urgencyOf = weighFindings(
    project,
    context.always.map(({ path }) => path),
  );
  const remedies = new Map([
    ...plan.offers.flatMap(({ fingerprints }) => fingerprints.map((one) => [one, 'approval'] as const)),
    ...plan.fixes.flatMap(({ fingerprints }) => fingerprints.map((one) => [one, 'fix'] as const)),
  ]);
  return findings
    .map(
      (finding): AuditFinding => ({
        ...publicFinding(finding),
        remedy: remedies.get(finding.fingerprint) ?? 'person',
        isNew: added.has(finding),
        owners: ownersOf(finding.path),
        urgency: urgencyOf(finding),
      }),
    )
    .sort((left, right) => right.urgency - left.urgency || compareFindings(left, right));
}
