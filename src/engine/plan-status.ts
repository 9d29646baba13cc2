import { findField } from '../facts/front-matter/fields.js';
import type { FrontMatterItem } from '../facts/types.js';
import type { Doc } from './doc.js';
import type { Project } from './project.js';

/** How far a plan says that it has come: `status` in its front matter, or else a "Status:" line near its top. */
export async function planStatus(_: Project, doc: Doc): Promise<FrontMatterItem | undefined> {
  return findField(doc.facts, 'status')?.items[0] ?? doc.report?.status;
}
