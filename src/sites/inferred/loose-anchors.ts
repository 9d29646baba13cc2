import type { Heading } from '../../facts/types.js';
import { getOrCreate } from '../../util/collections.js';
import { headingAnchors, lettersOf } from '../anchors.js';
import { doubt } from '../files.js';
import type { Anchor, Page, Refutation, Resolution } from '../site.js';
import { mayAddAnchors } from '../website/page-anchors.js';

/** `[#id]`, `:id=id` and `[[id]]` at the end of a heading. */
const OWN_ID = /(?:\[#([^\]\s]{1,200})\]|:id=(\S{1,200})|\[\[([^\]\s]{1,200})\]\])\s*$/;

interface Places {
  readonly letters: ReadonlySet<string>;
  readonly mayGain: boolean;
  /** Some renderers spell such a heading in Latin letters. */
  readonly hasOtherScript: boolean;
}

/** Anchors on a site whose slugs are not known. Every way of making one keeps a heading's letters and digits. */
export class LooseAnchors {
  readonly #places = new Map<Page, Places>();

  judge(page: Page, fragment: string): Resolution {
    const { path } = page;
    const { letters, mayGain, hasOtherScript } = getOrCreate(this.#places, page, () => placesIn(page));
    // Renderers number repeats in their own ways, and put a word before the name of a parameter.
    const spellings = [fragment, fragment.replace(/[-_]\d\d?$/, ''), fragment.replace(/^param-/, '')];
    if (fragment === 'top' || spellings.some((one) => letters.has(lettersOf(one))))
      return { status: 'resolved', path, fragment };
    const refutation: Refutation = { status: 'refuted', missing: 'anchor', path, fragment };
    const isOpen = mayGain || /^!?\//.test(fragment) || (hasOtherScript && !/[^ -~]/.test(fragment));
    return isOpen ? doubt("the site's anchors are not known", refutation) : refutation;
  }
}

/** A heading's anchor, with the id that the heading sets itself in place of its slug. */
export function withOwnId(anchor: Anchor): Anchor {
  const id = anchor.heading && ownIdOf(anchor.heading);
  return id === undefined ? anchor : { ...anchor, id };
}

function ownIdOf({ text, attributes }: Heading): string | undefined {
  return OWN_ID.exec(text)?.slice(1).find(Boolean) ?? /^#(\S+)$/.exec(attributes ?? '')?.[1];
}

function placesIn({ facts: { headings, anchors, links, labels = [], widgets = [] } }: Page): Places {
  const slugged = headings.filter((heading) => ownIdOf(heading) === undefined);
  const ids = headingAnchors(headings, { slug: lettersOf, takesExplicitIds: true, takesHtmlHeadings: true });
  // What follows a title in brackets may be a badge or a note for the renderer.
  const titles = slugged.flatMap(({ text }) => text.split(/[[{]|\s:\w/));
  const texts = [...ids.map((anchor) => withOwnId(anchor).id), ...titles, ...anchors, ...labels];
  return {
    letters: new Set(texts.map(lettersOf)),
    mayGain: widgets.some(mayAddAnchors) || links.some(({ form }) => form === 'include'),
    hasOtherScript: slugged.some(({ text }) => /[^ -~]/.test(lettersOf(text))),
  };
}
