import type { Library, Page, Publication } from '../site.js';
import { splitUrl } from '../url.js';
import type { LooseAnchors } from './loose-anchors.js';

const MIN = { anchors: 5, docs: 2 };
/** Docs that are read on github.com have slips too, but beside links that were copied from there. */
const MAX_GITHUB_SHARE = 0.2;
/** Marks that github.com keeps in an anchor, and most other renderers do not. */
const GITHUBS_OWN = /_|--|^-|-$/;

/** Whether the docs of a folder, which link by file name, spell their anchors for another renderer than github.com. */
export function hasOwnSlugs(
  pages: readonly Page[],
  library: Library,
  github: Publication,
  loose: LooseAnchors,
): boolean {
  const [foreign, native, writers] = [new Set<string>(), new Set<string>(), new Set<Page>()];
  for (const page of pages) {
    for (const link of page.facts.links) {
      const fragment = link.url.includes('#') ? splitUrl(link.url)?.fragment : undefined;
      const found = fragment ? github.resolve(page, link) : undefined;
      if (!fragment || !found || !('path' in found)) continue;
      const target = library.pages.get(found.path);
      if (target && found.status === 'resolved' && GITHUBS_OWN.test(fragment)) native.add(`${found.path}#${fragment}`);
      if (target && found.status === 'refuted' && loose.has(target, fragment)) {
        foreign.add(`${found.path}#${fragment}`);
        writers.add(page);
      }
    }
  }
  return foreign.size >= MIN.anchors && writers.size >= MIN.docs && native.size <= foreign.size * MAX_GITHUB_SHARE;
}
