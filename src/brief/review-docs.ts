import { checkProject } from '../engine/check.js';
import type { Doc } from '../engine/doc.js';
import type { Finding } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { selectRules } from '../engine/select-rules.js';
import { missingAgentReference } from '../rules/agents/missing-agent-reference.js';
import { CLAIM_RULES } from '../rules/claims/index.js';
import { brokenAnchor } from '../rules/links/broken-anchor.js';
import { brokenLink } from '../rules/links/broken-link.js';
import { groupBy } from '../util/collections.js';
import { isWithin } from '../util/paths.js';
import { codeReferences, type DocReview, reviewDoc } from './review-doc.js';

const RULES_OF_CONTENT = [...CLAIM_RULES, missingAgentReference, brokenLink, brokenAnchor];

export async function reviewOne(project: Project, doc: Doc): Promise<DocReview> {
  return reviewDoc(project, doc, await contentFindings(project, doc.path));
}

/** Reviews those of a folder's living docs that have findings or point at code. */
export async function reviewFolder(
  project: Project,
  folder: string,
): Promise<{ reviews: DocReview[]; docCount: number }> {
  const byDoc = groupBy(await contentFindings(project, folder), (finding) => finding.path);
  const docs = project.docs.filter((doc) => doc.standing === 'living' && isWithin(doc.path, folder));
  const doubtful = docs.filter((doc) => byDoc.has(doc.path) || codeReferences(project, doc).length > 0);
  project.workspace.onProgress?.(`Reading the history of ${doubtful.length} docs`);
  const reviews = await Promise.all(doubtful.map((doc) => reviewDoc(project, doc, byDoc.get(doc.path) ?? [])));
  return { reviews, docCount: docs.length };
}

async function contentFindings(project: Project, folder: string): Promise<readonly Finding[]> {
  return (await checkProject(project, selectRules(RULES_OF_CONTENT, 'check', project.config), { folder })).findings;
}
