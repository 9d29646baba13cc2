import type { Outcome } from '../../engine/check.js';
import { counted } from '../../engine/finding.js';
import type { Rule } from '../../engine/rule.js';
import { readBaseline, writeBaseline } from '../../local/baseline.js';
import type { LocalRun } from '../../local/local-run.js';
import { withMachineRun } from '../../local/personal/machine-run.js';
import { rulesFor, runRulesOn } from '../../local/run-check.js';
import { withoutMentions } from '../../report/check/mentions.js';
import { toCheckResult } from '../../report/json.js';
import { printable } from '../../report/printable.js';
import { toSarif } from '../../report/sarif.js';
import { workflowCommands } from '../../report/workflow-commands.js';
import { searchRule } from '../../rules/hygiene/banned-pattern.js';
import { UsageError } from '../../util/usage-error.js';
import { checkNotes } from '../check-notes.js';
import { exitCodeFor, type FailFlags } from '../fail-on.js';
import type { SharedFlags } from '../options.js';
import { print, printJson, remark } from '../output.js';
import { withProgress } from '../progress.js';
import { readVersion } from '../version.js';

export interface CheckFlags extends SharedFlags, FailFlags {
  readonly base?: string;
  readonly staged?: boolean;
  readonly format: 'text' | 'json' | 'sarif' | 'github';
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly external?: boolean;
  readonly pattern?: string;
  readonly desc?: string;
  readonly type?: string;
  readonly tools?: boolean;
}

interface Result {
  /** Without the findings that a baseline accepts. */
  readonly outcome: Outcome;
  readonly rules: readonly Rule[];
  readonly accepted: number;
  readonly paths: readonly string[];
}

export async function check(paths: readonly string[], flags: CheckFlags): Promise<number> {
  const stray = (['desc', 'type'] as const).find((flag) => flags[flag] !== undefined);
  if (stray && flags.pattern === undefined) throw new UsageError(`--${stray} needs --pattern.`);
  const result = await withProgress((onProgress) => findAll(paths, flags, onProgress));
  const idle = flags.only?.filter((id) => !result.rules.some((rule) => rule.id === id)) ?? [];
  if (idle.length > 0) remark(`Not run, because a change is not checked for it: ${idle.join(', ')}.\n`);
  await show(result, flags);
  return exitCodeFor(result.outcome.findings, flags);
}

async function findAll(
  paths: readonly string[],
  flags: CheckFlags,
  onProgress?: (step: string) => void,
): Promise<Result> {
  const baseline = flags.baseline === undefined ? undefined : readBaseline(flags.baseline);
  const { head, base, staged, cache, tools } = flags;
  return withMachineRun({ paths, head, base, staged, cache, tools, onProgress }, async (run) => {
    const rules = chooseRules(run, flags);
    const all = await runRulesOn(run, rules, { explains: flags.writeBaseline === undefined });
    if (flags.writeBaseline !== undefined) writeBaseline(flags.writeBaseline, all.findings);
    const findings =
      flags.writeBaseline === undefined ? all.findings.filter(({ fingerprint }) => !baseline?.has(fingerprint)) : [];
    const shown = flags.format === 'json' ? findings : withoutMentions(findings);
    return {
      outcome: { ...all, findings: shown },
      rules,
      paths: run.paths,
      accepted: all.findings.length - findings.length,
    };
  });
}

function chooseRules(run: LocalRun, { only, external, pattern, desc, type }: CheckFlags): readonly Rule[] {
  if (pattern !== undefined) return [searchRule(pattern, desc, type === undefined ? undefined : endingsIn(type))];
  return rulesFor(run, { only, also: external ? ['dead-url'] : [] });
}

function endingsIn(list: string): string[] {
  const endings = list.split(/[,\s]+/).map((ending) => ending.replace(/^\*?\./, ''));
  if (endings.every((ending) => /^[\w+.-]+$/.test(ending))) return endings;
  throw new UsageError('--type takes file endings, such as sh,py.');
}

async function show({ outcome, rules, accepted, paths }: Result, flags: CheckFlags): Promise<void> {
  if (flags.format === 'json') return printJson(toCheckResult(outcome, accepted));
  if (flags.format === 'sarif') return printJson(toSarif(outcome, rules, readVersion()));
  if (flags.format === 'github') return void process.stdout.write(workflowCommands(outcome.findings, rules));
  if (flags.writeBaseline !== undefined) {
    return print(`Accepted ${counted(accepted, 'finding')} in ${printable(flags.writeBaseline)}.\n`);
  }
  const { colorsFor } = await import('../../report/terminal/style.js');
  const { describeCheck } = await import('../../report/terminal/check.js');
  const { columns } = process.stdout;
  const notes = await checkNotes(outcome, paths, accepted);
  print(await describeCheck(outcome, { rules, colors: colorsFor(process.stdout), columns, notes }));
}
