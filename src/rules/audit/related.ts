import { hasDocName } from '../../config/file-roles.js';
import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { resolveQuotedPath } from '../../engine/quoted-paths.js';
import { findField } from '../../facts/front-matter/fields.js';
import type { FrontMatterItem } from '../../facts/types.js';

const RELATED_KEYS = ['related', 'related_docs', 'related_pages', 'see_also'];

/** The docs that a doc's front matter calls related. */
export function relatedDocs(project: Project, doc: Doc): { item: FrontMatterItem; other: Doc }[] {
  if (!doc.facts.frontMatter) return [];
  return RELATED_KEYS.flatMap((key) => findField(doc.facts, key)?.items ?? []).flatMap((item) => {
    const written = item.text.replace(/^\[\[|\]\]$/g, '').split('#')[0] ?? '';
    const path = resolveQuotedPath(project.tree, doc.path, hasDocName(written) ? written : `${written}.md`);
    const other = path === undefined ? undefined : project.doc(path);
    return other && other !== doc ? [{ item, other }] : [];
  });
}
