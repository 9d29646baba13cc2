import { type CheckScope, checkChange, checkProject, type Outcome } from '../engine/check.js';
import { openProject } from '../engine/project.js';
import type { Rule } from '../engine/rule.js';
import { type RuleChoice, selectRules } from '../engine/select-rules.js';
import { RULES } from '../rules/index.js';
import type { LocalRun } from './local-run.js';

export function runCheck(run: LocalRun, choice: RuleChoice = {}): Promise<Outcome> {
  return runRulesOn(run, rulesFor(run, choice));
}

export function rulesFor({ workspace, base }: LocalRun, choice: RuleChoice): Rule[] {
  return selectRules(RULES, base ? 'change' : 'check', workspace.settings.config, choice);
}

export async function runRulesOn(
  { paths, workspace, base, head }: LocalRun,
  rules: readonly Rule[],
  { explains }: Pick<CheckScope, 'explains'> = {},
): Promise<Outcome> {
  const scope = { paths, explains };
  if (base) return checkChange(workspace, base, head, rules, scope);
  return checkProject(await openProject(workspace, head), rules, scope);
}
