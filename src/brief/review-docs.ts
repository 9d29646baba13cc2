import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { groupBy } from '../util/collections.js';
import { isWithin } from '../util/paths.js';
import { contentFindings } from './findings-in.js';
import { codeReferences, type DocReview, reviewDoc } from './review-doc.js';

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
