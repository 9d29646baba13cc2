import type { RuleId } from '../config/rule-ids.js';
import { openProject } from '../engine/project.js';
import { type Plan, planFixes } from '../fix/plan.js';
import type { LocalRun } from './local-run.js';

export interface FixChoice {
  /** Mend only the findings of these rules. */
  readonly only?: readonly RuleId[];
  /** Ids of fixes that need approval, to apply as well. */
  readonly approve?: readonly string[];
}

export async function runFix({ repository, workspace, base, head }: LocalRun, choice: FixChoice = {}): Promise<Plan> {
  const options = { base, folder: repository.folder, only: choice.only, approved: new Set(choice.approve) };
  return planFixes(await openProject(workspace, head), options);
}
