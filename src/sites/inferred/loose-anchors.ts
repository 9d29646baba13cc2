import type { Heading } from '../../facts/types.js';
import { getOrCreate } from '../../util/collections.js';
import { headingAnchors, lettersOf } from '../anchors.js';
import { doubt } from '../files.js';
import type { Anchor, Page, Refutation, Resolution } from '../site.js';
import { mayAddAnchors } from '../website/page-anchors.js';
import { Census, evidenceOf } from './census.js';

/** `[#id]`, `:id=id` and `[[id]]` at the end of a heading. */
const OWN_ID = /(?:\[#([^\]\s]{1,200})\]|:id=(\S{1,200})|\[\[([^\]\s]{1,200})\]\])\s*$/;
const OTHER_SCRIPT = /[^ -~]/;
/** Where fewer of a tree's anchors are found, its site makes them in a way that is not known here. */
const MOST = 0.7;

/** The letters of a page's anchors. */
interface Places {
  readonly ids: ReadonlySet<string>;
  /** Of headings that set another id. */
  readonly overridden: ReadonlySet<string>;
  readonly mayGain: boolean;
  /** Some renderers spell such a heading in Latin letters. */
  readonly hasOtherScript: boolean;
}

/** What a tree's links to anchors show of its site. */
export interface AnchorHabits {
  readonly census: Census;
  readonly keepsScripts: boolean;
}

/** Anchors on a site whose slugs are not known. Every way of making one keeps a heading's letters and digits. */
export class LooseAnchors {
  readonly #places = new Map<Page, Places>();

  has(page: Page, fragment: string): boolean {
    const { ids } = this.#placesIn(page);
    // Renderers number repeats in their own ways, and put a word before the name of a parameter.
    const spellings = [fragment, fragment.replace(/[-_]\d\d?$/, ''), fragment.replace(/^param-/, '')];
    return fragment === 'top' || spellings.some((one) => ids.has(lettersOf(one)));
  }

  /** `habits` is asked only about an anchor that is not found. */
  judge(page: Page, fragment: string, habits?: () => AnchorHabits): Resolution {
    const { path } = page;
    if (this.has(page, fragment)) return { status: 'resolved', path, fragment };
    const refutation: Refutation = { status: 'refuted', missing: 'anchor', path, fragment };
    const { overridden, mayGain, hasOtherScript } = this.#placesIn(page);
    if (overridden.has(lettersOf(fragment))) return refutation;
    const mayBeSpelt = hasOtherScript && !OTHER_SCRIPT.test(fragment) && !habits?.().keepsScripts;
    if (mayGain || mayBeSpelt || /^!?\//.test(fragment)) return doubt("the site's anchors are not known", refutation);
    const census = habits?.().census;
    if (census?.mayBeMadeElsewhere(path) || census?.resolvesUnder(MOST))
      return doubt('most such anchors are not in their pages', { ...refutation, isUnproved: true });
    const proof = census?.proves(`${path}#${fragment}`, path);
    return proof ? { ...refutation, evidence: evidenceOf(proof, 'to a heading or an id') } : refutation;
  }

  habitsOf(links: readonly (readonly [page: Page, fragment: string])[]): AnchorHabits {
    const peers = links.flatMap(([page, fragment]) => {
      const isHit = this.has(page, fragment);
      const { overridden, mayGain } = this.#placesIn(page);
      const isExplained = !isHit && (mayGain || overridden.has(lettersOf(fragment)));
      return isExplained ? [] : [{ target: `${page.path}#${fragment}`, section: page.path, isHit, fragment }];
    });
    const keepsScripts = peers.some(({ isHit, fragment }) => isHit && OTHER_SCRIPT.test(lettersOf(fragment)));
    return { census: new Census(peers), keepsScripts };
  }

  #placesIn(page: Page): Places {
    return getOrCreate(this.#places, page, () => placesIn(page));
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
  // What follows a title in brackets may be a badge or a note for the renderer.
  const partsOf = ({ text }: Heading): string[] => text.split(/[[{]|\s:\w|\s\(/);
  const slugged = headings.filter((heading) => ownIdOf(heading) === undefined);
  const ids = headingAnchors(headings, { slug: lettersOf, takesExplicitIds: true, takesHtmlHeadings: true });
  const texts = [...ids.map((one) => withOwnId(one).id), ...slugged.flatMap(partsOf), ...trails(headings)];
  return {
    ids: new Set([...texts, ...anchors, ...labels].map(lettersOf)),
    overridden: new Set(
      headings.flatMap((one) => (ownIdOf(one) === undefined ? [] : lettersOf(partsOf(one)[0] ?? ''))),
    ),
    mayGain: widgets.some(mayAddAnchors) || links.some(({ form }) => form === 'include'),
    hasOtherScript: slugged.some(({ text }) => OTHER_SCRIPT.test(lettersOf(text))),
  };
}

/** Some sites put the headings above a heading into its id. */
function trails(headings: readonly Heading[]): string[] {
  const above: string[] = [];
  return headings.map(({ depth, text }) => {
    above.length = depth;
    above[depth] = text;
    return above.slice(2).join('');
  });
}
