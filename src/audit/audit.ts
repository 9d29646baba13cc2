import type { RuleId } from '../config/rule-ids.js';
import { checkProject, type Outcome } from '../engine/check.js';
import { compareFindings, type Finding, publicFinding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import type { Rule } from '../engine/rule.js';
import { selectRules } from '../engine/select-rules.js';
import type { Fix } from '../fix/fix.js';
import { type Plan, planFixes } from '../fix/plan.js';
import { type ContextLoad, measureContext } from '../rules/audit/context-load.js';
import { RULES } from '../rules/index.js';
import { isWithin } from '../util/paths.js';
import { activityInsights } from './activity-insights.js';
import { findOverdue } from './ages.js';
import { jobTopic, markOf, Sieve, topicOf } from './choices.js';
import { urgencyOf } from './gravity.js';
import { compareWith, type Resolved, type Room, takeInventory } from './inventory.js';
import { fixMarks, proposeRules } from './learned-rules.js';
import { readOwners } from './owners.js';
import { type Priority, rankPriorities } from './priorities.js';
import { estimateReadership, type Readership, withReads } from './readership.js';
import type { AuditRecord, Choice, Topic, TrendPoint } from './record-schema.js';
import { changeBetween, measureParts, type Parts, SCORE_METHOD, type Score, scoreOf } from './score.js';
import { trendInsights } from './trend-insights.js';
import { isoWeekOf } from './weeks.js';

export interface AuditOptions {
  /** Report only on files below this folder. */
  readonly folder?: string;
  readonly only?: readonly RuleId[];
  /** What the audit before this one left. */
  readonly previous?: AuditRecord;
  /** How much the new record may hold. By default, all. */
  readonly room?: Room & { readonly points: number; readonly choiceBytes: number };
  /** Fingerprints of findings to leave out of all but the score. */
  readonly accepted?: ReadonlySet<string>;
  /** Ids of fixes that the label would not make. */
  readonly declined?: ReadonlySet<string>;
  /** How often each file was read, by path. It ranks findings and jobs, and leaves the score alone. */
  readonly reads?: ReadonlyMap<string, number>;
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
  /** What it is about. Once dismissed, it comes back when another joins them. */
  readonly subjects: readonly string[];
}

export interface Audit {
  readonly outcome: Outcome;
  readonly rules: readonly Rule[];
  readonly week: string;
  readonly score: Score;
  readonly parts: Parts;
  readonly readership: Readership;
  /** Absent in a first audit. It has no `change` when the score was then worked out otherwise. */
  readonly since?: { readonly point: TrendPoint; readonly change?: Score; readonly resolved: readonly Resolved[] };
  /** The most pressing first, without those that are accepted or set aside. */
  readonly findings: readonly AuditFinding[];
  /** How many findings a baseline accepts. */
  readonly accepted: number;
  /** The choices that hide something in this audit. */
  readonly setAside: readonly Choice[];
  /** Edits to the config, which wait for approval. */
  readonly proposals: readonly Fix[];
  readonly priorities: readonly Priority[];
  readonly plan: Plan;
  readonly insights: readonly Insight[];
  readonly context: ContextLoad;
  /** What could not be judged, and why. */
  readonly warnings: readonly string[];
  /** For the next audit. Its trend ends with this one. */
  readonly record: AuditRecord;
}

const ALL_ROOM = { ids: Infinity, nameBytes: Infinity, points: Infinity, choiceBytes: Infinity };
const MAX_PRIORITIES = 5;
const SHALLOW =
  'This clone is shallow, so these could not be judged in full: stale and overdue docs, dates, dormant plans, ' +
  'undocumented code, removed paths and names, and activity. `git fetch --unshallow` gets the history.';

export async function auditProject(project: Project, options: AuditOptions = {}): Promise<Audit> {
  const { workspace, config } = project;
  const { folder = '', only, previous, declined, room = ALL_ROOM } = options;
  const rules = selectRules(RULES, 'audit', config, { only });
  const isShallow = await project.history.isShallow();
  const aged = only ? [] : project.docs.filter(({ path }) => isWithin(path, folder));
  // Side by side, their questions to history share requests.
  const [outcome, activity, context, overdue] = await Promise.all([
    checkProject(project, rules, { paths: [folder] }),
    isShallow || only ? [] : activityInsights(project, folder),
    measureContext(project),
    findOverdue(project, aged),
  ]);
  workspace.onProgress?.('Trying out fixes');
  const plan = await planFixes(project, { folder, only, declined });
  const readership = estimateReadership(project, context);
  const comparison = previous?.latest && compareWith(previous.latest, outcome.findings);
  const all = await rankFindings(outcome, plan, withReads(readership, options.reads), new Set(comparison?.added));
  const parts = measureParts(outcome, rules, readership, overdue);
  const score = scoreOf(parts);
  const point: TrendPoint = {
    week: isoWeekOf(workspace.now, config.audit?.timezone),
    at: workspace.now.toISOString(),
    score,
    method: SCORE_METHOD,
    findings: all.length,
    added: comparison?.addedRules ?? [...new Set(all.map(({ rule }) => rule))],
    fixes: fixMarks(all.filter(({ isNew }) => isNew || !comparison)),
  };
  const trend = [...(previous?.trend ?? []), point].slice(-room.points);
  const open = all.filter(({ fingerprint }) => !options.accepted?.has(fingerprint));
  const sieve = new Sieve(previous?.choices ?? [], workspace.now);
  const proposed = await proposeRules(project, sieve.choices, trend, open);
  const { topics, ...shown } = sift(project, sieve, open, [...trendInsights(trend), ...activity], proposed);
  const offers = offersFor(plan, all, shown.findings);
  const alsoShown = [
    { ...score, freshness: null },
    [...offers, ...shown.proposals, ...sieve.used].map(({ id }) => id).sort(),
  ];
  const before = previous?.trend.at(-1);
  return {
    ...shown,
    outcome,
    rules,
    week: point.week,
    score,
    parts,
    readership,
    since: before && {
      point: before,
      change: before.method === SCORE_METHOD ? changeBetween(before.score, score) : undefined,
      resolved: comparison?.resolved ?? [],
    },
    accepted: all.length - open.length,
    setAside: sieve.used,
    plan: { ...plan, offers },
    context,
    warnings: isShallow ? [SHALLOW] : [],
    record: {
      trend,
      latest: takeInventory(all, alsoShown, room),
      earlier: previous?.latest,
      topics,
      choices: sieve.toKeep(room.choiceBytes),
    },
  };
}

/** What is left to show once people's choices are applied, and how each item can be set aside in its turn. */
function sift(
  project: Project,
  sieve: Sieve,
  open: readonly AuditFinding[],
  allInsights: readonly Insight[],
  proposed: readonly Fix[],
): Pick<Audit, 'findings' | 'priorities' | 'insights' | 'proposals'> & Pick<AuditRecord, 'topics'> {
  const topics: Topic[] = [];
  const shownOf = <Item>(items: readonly Item[], topicFor: (item: Item) => Topic, most = Infinity): Item[] => {
    const shown = items
      .map((item) => ({ item, topic: topicFor(item) }))
      .filter(({ topic }) => !sieve.hides(topic))
      .slice(0, most);
    topics.push(...shown.map(({ topic }) => topic));
    return shown.map(({ item }) => item);
  };
  const findings = open.filter((finding) => !sieve.hidesFinding(finding));
  return {
    findings,
    priorities: shownOf(rankPriorities(project, findings), (job) => jobTopic(job.title, job.findings), MAX_PRIORITIES),
    insights: shownOf(allInsights, ({ kind, message, subjects }) =>
      topicOf(
        message,
        subjects.map((subject) => markOf(kind, subject)),
      ),
    ),
    proposals: shownOf(proposed, ({ id, summary }) => topicOf(summary, [markOf(id)])),
    topics,
  };
}

/** Leaves out the offers whose findings are all out of sight. */
function offersFor({ offers }: Plan, all: readonly Finding[], shown: readonly Finding[]): Fix[] {
  const hidden = new Set(all.map(({ fingerprint }) => fingerprint));
  for (const { fingerprint } of shown) hidden.delete(fingerprint);
  return offers.filter(
    ({ fingerprints }) => fingerprints.length === 0 || !fingerprints.every((one) => hidden.has(one)),
  );
}

async function rankFindings(
  { project, findings }: Outcome,
  plan: Plan,
  readership: Readership,
  added: ReadonlySet<Finding>,
): Promise<AuditFinding[]> {
  const ownersOf = await readOwners(project.snapshot);
  const remedies = new Map([
    ...plan.offers.flatMap(({ fingerprints }) => fingerprints.map((one) => [one, 'approval'] as const)),
    ...plan.cleared.map((one) => [one, 'fix'] as const),
  ]);
  return findings
    .map(
      (finding): AuditFinding => ({
        ...publicFinding(finding),
        remedy: remedies.get(finding.fingerprint) ?? 'person',
        isNew: added.has(finding),
        owners: ownersOf(finding.path),
        urgency: urgencyOf(finding, readership),
      }),
    )
    .sort((left, right) => right.urgency - left.urgency || compareFindings(left, right));
}
