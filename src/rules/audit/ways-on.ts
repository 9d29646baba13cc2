import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { getOrCreate, isDefined } from '../../util/collections.js';
import { nameOf } from '../../util/paths.js';
import { relatedDocs } from './related.js';

const FOLDER_PAGE = /^(readme|_?index)\.\w+$/i;

/** The other docs that a doc leads a reader to: by a link, a quoted path, or `related` in its front matter. */
export function waysOn(project: Project, doc: Doc): readonly Doc[] {
  return getOrCreate(project.derive(knownWays), doc, () => {
    const referenced = project
      .references()
      .from(doc)
      .map(({ path }) => docAt(project, path));
    const mirrored = project
      .links(doc)
      .map(({ link, resolution }) => (resolution.status === 'external' ? mirroredDoc(project, link.url) : undefined));
    const related = relatedDocs(project, doc).map(({ other }) => other);
    return [...new Set([...referenced, ...mirrored, ...related])].filter(isDefined).filter((other) => other !== doc);
  });
}

/** The doc at a path, through symlinks, or the one that stands for a folder. */
export function docAt(project: Project, path: string): Doc | undefined {
  const destination = project.snapshot.locate(path);
  if (destination.kind !== 'found') return undefined;
  const page = project.tree.filesIn(destination.path).find((entry) => FOLDER_PAGE.test(nameOf(entry.path)));
  return project.doc(page?.path ?? destination.path);
}

function knownWays(): Map<Doc, readonly Doc[]> {
  return new Map();
}

/** Projects link to their own docs through short domains and mirrors. Such a URL ends with the doc's path. */
function mirroredDoc(project: Project, url: string): Doc | undefined {
  const names = (url.split(/[?#]/, 1)[0] ?? '').split('/').slice(3, 15);
  const tails = names.slice(0, -1).map((_, start) => names.slice(start).join('/'));
  return tails.map((tail) => project.doc(tail) ?? project.doc(`${tail}.md`)).find(isDefined);
}
