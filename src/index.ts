import { type RuleId, requireRuleId } from './config/rule-ids.js';
import { type LocalTarget, withLocalRun } from './local/local-run.js';
import { runAudit } from './local/run-audit.js';
import { runCheck } from './local/run-check.js';
import { runFix } from './local/run-fix.js';
import { type AuditResult, toAuditResult } from './report/audit/json.js';
import { type FixResult, toFixResult } from './report/fix/result.js';
import { type CheckResult, toCheckResult } from './report/json.js';

export { probotApp } from './app/server/probot-app.js';
export type { RuleId, Severity } from './config/rule-ids.js';
export type { Evidence, Finding } from './engine/finding.js';
export type { AuditResult, CheckResult, FixResult };

interface Options {
  /** A folder in the repository. By default the current one. */
  readonly directory?: string;
  /** A commit to read in place of the working tree. */
  readonly head?: string;
  /** Run only these rules. */
  readonly only?: readonly RuleId[];
  /** False neither reads nor writes the cache. */
  readonly cache?: boolean;
}

export interface CheckOptions extends Options {
  /** Report only what changed since the merge base with this commit. */
  readonly base?: string;
}

export interface AuditOptions extends Options {
  /** A file that keeps the trend. */
  readonly history?: string;
}

export interface FixOptions extends CheckOptions {
  /** Ids of fixes that need approval, to plan as well. */
  readonly approve?: readonly string[];
}

/** What `docsteward check --format json` prints. */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  const only = rulesOf(options);
  return toCheckResult(await withLocalRun(targetOf(options, options.base), (run) => runCheck(run, { only })));
}

/** What `docsteward audit --format json` prints. */
export async function audit(options: AuditOptions = {}): Promise<AuditResult> {
  const choice = { only: rulesOf(options), history: options.history };
  return toAuditResult(await withLocalRun(targetOf(options), (run) => runAudit(run, choice)));
}

/** The fixes that `docsteward fix` would make, with each file's new bytes. Writes nothing. */
export async function planFixes(options: FixOptions = {}): Promise<FixResult> {
  const choice = { only: rulesOf(options), approve: options.approve };
  return toFixResult(await withLocalRun(targetOf(options, options.base), (run) => runFix(run, choice)));
}

function targetOf({ directory, head, cache }: Options, base?: string): LocalTarget {
  return { directory, head, cache, base };
}

/** A mistyped id would otherwise run no rule, and pass. */
function rulesOf({ only }: Options): RuleId[] | undefined {
  return only?.map(requireRuleId);
}
