import { checkProject } from '../engine/check.js';
import { type Finding, publicFinding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { selectRules } from '../engine/select-rules.js';
import { missingAgentReference } from '../rules/agents/missing-agent-reference.js';
import { CLAIM_RULES } from '../rules/claims/index.js';
import { RULES } from '../rules/index.js';
import { brokenAnchor } from '../rules/links/broken-anchor.js';
import { brokenLink } from '../rules/links/broken-link.js';
import { undefinedReference } from '../rules/links/undefined-reference.js';

const RULES_OF_CONTENT = [...CLAIM_RULES, missingAgentReference, brokenLink, brokenAnchor, undefinedReference];

/** What `check` finds in some docs. */
export async function findingsIn(project: Project, paths: readonly string[]): Promise<Finding[]> {
  const { findings } = await checkProject(project, selectRules(RULES, 'check', project.config), { paths });
  return findings.map(publicFinding);
}

/** The findings against what a doc, or a folder of docs, says of the repository. */
export async function contentFindings(project: Project, folder: string): Promise<readonly Finding[]> {
  return (await checkProject(project, selectRules(RULES_OF_CONTENT, 'check', project.config), { paths: [folder] }))
    .findings;
}
