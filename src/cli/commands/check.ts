import type { Outcome } from '../../engine/check.js';
import { counted } from '../../engine/finding.js';
import type { Rule } from '../../engine/rule.js';
import { totalOf } from '../../engine/tally.js';
import { readBaseline, writeBaseline } from '../../local/baseline.js';
import { type LocalRun, withLocalRun } from '../../local/local-run.js';
import { rulesFor, runRulesOn } from '../../local/run-check.js';
import { countOf } from '../../report/counts.js';
import { toCheckResult } from '../../report/json.js';
import { printable } from '../../report/printable.js';
import { toSarif } from '../../report/sarif.js';
import { workflowCommands } from '../../report/workflow-commands.js';
import { searchRule } from '../../rules/hygiene/banned-pattern.js';
import { UsageError } from '../../util/usage-error.js';
import type { SharedFlags } from '../options.js';
import { withProgress } from '../progress.js';
import { readVersion } from '../version.js';

export interface CheckFlags extends SharedFlags {
  readonly base?: string;
  readonly staged?: boolean;
  readonly format: 'text' | 'json' | 'sarif' | 'github';
  readonly strict?: boolean;
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly external?: boolean;
  readonly pattern?: string;
  readonly desc?: string;
}

interface Result {
  /** Without the findings that a baseline accepts. */
  readonly outcome: Outcome;
  readonly rules: readonly Rule[];
  readonly accepted: number;
}

export async function check(directory: string, flags: CheckFlags): Promise<number> {
  if (flags.desc !== undefined && flags.pattern === undefined) throw new UsageError('--desc needs --pattern.');
  const result = await withProgress((onProgress) => findAll(directory, flags, onProgress));
  const { findings } = result.outcome;
  const idle = flags.only?.filter((id) => !result.rules.some((rule) => rule.id === id)) ?? [];
  if (idle.length > 0) process.stderr.write(`Not run, because a change is not checked for it: ${idle.join(', ')}.\n`);
  process.stdout.write(await render(result, flags));
  return Number(countOf(findings, 'error') > 0 || (flags.strict === true && countOf(findings, 'warning') > 0));
}

async function findAll(directory: string, flags: CheckFlags, onProgress?: (step: string) => void): Promise<Result> {
  const baseline = flags.baseline === undefined ? undefined : readBaseline(flags.baseline);
  const { head, base, staged, cache } = flags;
  return withLocalRun({ directory, head, base, staged, cache, onProgress }, async (run) => {
    const rules = chooseRules(run, flags);
    const all = await runRulesOn(run, rules, { explains: flags.writeBaseline === undefined });
    if (flags.writeBaseline !== undefined) writeBaseline(flags.writeBaseline, all.findings);
    const findings =
      flags.writeBaseline === undefined ? all.findings.filter(({ fingerprint }) => !baseline?.has(fingerprint)) : [];
    return { outcome: { ...all, findings }, rules, accepted: all.findings.length - findings.length };
  });
}

function chooseRules(run: LocalRun, { only, external, pattern, desc }: CheckFlags): readonly Rule[] {
  if (pattern !== undefined) return [searchRule(pattern, desc)];
  return rulesFor(run, { only, also: external ? ['dead-url'] : [] });
}

async function render(result: Result, flags: CheckFlags): Promise<string> {
  const { outcome, rules, accepted } = result;
  if (flags.format === 'json') return `${JSON.stringify(toCheckResult(outcome, accepted), null, 2)}\n`;
  if (flags.format === 'sarif') return `${JSON.stringify(toSarif(outcome, rules, readVersion()), null, 2)}\n`;
  if (flags.format === 'github') return workflowCommands(outcome.findings, rules);
  if (flags.writeBaseline !== undefined) {
    return `Accepted ${counted(accepted, 'finding')} in ${printable(flags.writeBaseline)}.\n`;
  }
  const { colorsFor } = await import('../../report/terminal/style.js');
  const { describeCheck } = await import('../../report/terminal/check.js');
  const { columns } = process.stdout;
  return describeCheck(outcome, { rules, colors: colorsFor(process.stdout), columns, notes: await notesOn(result) });
}

async function notesOn({ outcome: { project, tally }, accepted }: Result): Promise<string[]> {
  const lacksHistory = totalOf(tally).unverifiable > 0 && (await project.history.isShallow());
  return [
    accepted > 0 && `The baseline accepts ${counted(accepted, 'older finding')}.`,
    lacksHistory && 'This clone is shallow. With `git fetch --unshallow`, more can be verified.',
  ].filter((note) => note !== false);
}
