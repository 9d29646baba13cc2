import { checkProject } from '../engine/check.js';
import { type Finding, publicFinding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { selectRules } from '../engine/select-rules.js';
import { RULES } from '../rules/index.js';

/** What `check` finds in some docs. */
export async function findingsIn(project: Project, paths: readonly string[]): Promise<Finding[]> {
  const { findings } = await checkProject(project, selectRules(RULES, 'check', project.config), { paths });
  return findings.map(publicFinding);
}
