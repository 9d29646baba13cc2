import { checkChange, checkProject, type Outcome } from '../engine/check.js';
import { openProject } from '../engine/project.js';
import { type RuleChoice, selectRules } from '../engine/select-rules.js';
import { RULES } from '../rules/index.js';
import type { LocalRun } from './local-run.js';

export async function runCheck(
  { repository, workspace, base, head }: LocalRun,
  choice: RuleChoice = {},
): Promise<Outcome> {
  const rules = selectRules(RULES, base ? 'change' : 'check', workspace.settings.config, choice);
  const scope = { folder: repository.folder };
  if (base) return checkChange(workspace, base, head, rules, scope);
  return checkProject(await openProject(workspace, head), rules, scope);
}
