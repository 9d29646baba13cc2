import type { RuleId } from '../../config/rule-ids.js';
import { publicFinding } from '../../engine/finding.js';
import { totalOf } from '../../engine/tally.js';
import { type LocalTarget, withLocalRun } from '../local-run.js';
import { runCheck } from '../run-check.js';

export interface CheckFlags extends LocalTarget {
  readonly only?: readonly RuleId[];
  readonly format?: string;
  readonly strict?: boolean;
}

export async function check(directory: string, flags: CheckFlags): Promise<number> {
  const { only } = flags;
  const outcome = await withLocalRun({ ...flags, directory }, (run) => runCheck(run, { only }));
  const findings = outcome.findings.map(publicFinding);
  const { docs, skipped } = outcome.project;
  const summary = { docs: docs.length, ...totalOf(outcome.tally), skipped };
  const lines = findings.map(
    (one) => `${one.path}:${one.line}:${one.column} ${one.severity} ${one.rule} ${one.message}`,
  );
  console.log(flags.format === 'json' ? JSON.stringify({ version: 1, findings, summary }) : lines.join('\n'));
  return Number(findings.some(({ severity }) => severity === 'error' || (flags.strict && severity === 'warning')));
}
