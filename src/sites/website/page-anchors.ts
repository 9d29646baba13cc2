import { fieldText } from '../../facts/front-matter/fields.js';
import type { Heading, Link, Widget } from '../../facts/types.js';
import { getOrCreate } from '../../util/collections.js';
import { headingAnchors, lettersOf, titleOf } from '../anchors.js';
import type { Anchor, Page } from '../site.js';
import type { Embeds } from './embeds.js';
import type { AnchorRules } from './rules.js';

const TEMPLATE_TAG = /\{[{%].*[}%]\}/s;
/** Makes ids that its own text does not show, pulls in text that has them, or reads the fragment itself. */
const MAKES_ANCHORS =
  /\s:id=|<(h[1-6]|Heading|Anchor\w*|Content|ReactMarkdown|Markdown)\b|^[ \t]{0,9}#{2,6} |RenderShortcodes|\.(Raw)?Content\b|[rR]eadFile|v-html|set:html|location\.hash/m;
/** An id that a template works out, with the text that it starts with. */
const COMPUTED_ID = /\sid=(?:["']|\{`)?([\w-]{0,99})(?:\$?\{)/g;
/** Names of widgets that show something, or wrap it, and give it no anchor. */
const DECORATION =
  /badge|icon|image|img|figure|picture|video|youtube|vimeo|tweet|embed|iframe|button|link|card|tab(s|item|pane)?$|alert|admonition|callout|note|tip|warning|hint|aside|details|banner|sponsor|steps|filetree|code|mermaid|toc|head$|seo|^br$|clientonly|param/i;

const MAX_LABELLED_LENGTH = 200;

/** Where a build may add anchors to a page. */
interface Openings {
  readonly isOpen: boolean;
  /** What the ids that its templates work out start with. */
  readonly starts: readonly string[];
  readonly templated: readonly (readonly [Heading, Page])[];
}

/** The anchors of a site's pages, with those of all that they embed. */
export class PageAnchors {
  readonly #ids = new Map<Page, ReadonlySet<string>>();
  readonly #letters = new Map<Page, Record<'ids' | 'labels', ReadonlySet<string>>>();
  readonly #openings = new Map<Page, Openings>();

  constructor(
    private readonly rules: AnchorRules,
    private readonly embeds: Embeds,
  ) {}

  list(page: Page): Anchor[] {
    const parts = this.#partsOf(page);
    const own = new Set(page.facts.headings);
    const headings = headingAnchors(
      parts.flatMap(({ facts }) => facts.headings),
      this.rules,
    );
    const written = this.embeds
      .templatesIn(page)
      .flatMap((text) => [...text.matchAll(/\sid=["']([\w.:-]{1,200})["']/g)]);
    const ids = [...parts.flatMap(({ facts }) => facts.anchors), ...written.map(([, id = '']) => id)];
    return [
      ...headings.map((anchor) => (own.has(anchor.heading) ? anchor : { id: anchor.id })),
      ...ids.map((id) => ({ id })),
    ];
  }

  has(page: Page, fragment: string, link?: Link): boolean {
    const { rules } = this;
    const ids = getOrCreate(this.#ids, page, () => new Set(this.#allIdsOf(page).map((id) => id.normalize())));
    if (ids.has(fragment.normalize()) || /^(|top)$/i.test(fragment) || rules.builtIn?.test(fragment)) return true;
    if (link && rules.respell && ids.has(rules.respell(fragment, link).normalize())) return true;
    if (!rules.isLoose && !rules.takesLabels) return false;
    const letters = lettersOf(fragment);
    const loose = getOrCreate(this.#letters, page, () => ({
      ids: new Set([...ids].map(lettersOf)),
      labels: new Set(
        this.#partsOf(page)
          .flatMap(({ facts }) => (rules.takesLabels && facts.labels) || [])
          .map(lettersOf),
      ),
    }));
    if (rules.isLoose && loose.ids.has(letters)) return true;
    // A label's anchor may have a heading's before it, and a number after it.
    const fits = (text: string): boolean =>
      [...text.slice(0, MAX_LABELLED_LENGTH)].some(
        (_, at) => loose.labels.has(text.slice(at)) && (at === 0 || loose.ids.has(text.slice(0, at))),
      );
    return [letters, letters.replace(/\d{1,3}$/, '')].some(fits);
  }

  /** Whether a build may add an anchor that the page's text does not show. */
  mayGain(page: Page, fragment: string): boolean {
    const letters = lettersOf(fragment);
    const { isOpen, starts, templated } = getOrCreate(this.#openings, page, () => this.#openingsOf(page));
    return (
      isOpen ||
      starts.some((start) => fragment.startsWith(start)) ||
      this.#partsOf(page).some((part) => this.rules.mayGenerate?.(part, fragment)) ||
      templated.some(([heading, part]) => fitsTemplate(heading, part, letters))
    );
  }

  #openingsOf(page: Page): Openings {
    const templates = this.embeds.templatesIn(page);
    return {
      isOpen: templates.some((text) => MAKES_ANCHORS.test(text)) || this.embeds.unknownIn(page).some(mayAddAnchors),
      starts: templates.flatMap((text) => [...text.matchAll(COMPUTED_ID)].map(([, start = '']) => start)),
      templated: this.#partsOf(page).flatMap((part) =>
        part.facts.headings.filter(({ text }) => text.includes('{')).map((heading) => [heading, part] as const),
      ),
    };
  }

  #partsOf(page: Page): Page[] {
    return [page, ...this.embeds.docsIn(page)];
  }

  #allIdsOf(page: Page): string[] {
    const { rules } = this;
    const headings = this.#partsOf(page).flatMap(({ facts }) => facts.headings);
    const variants = headings.flatMap((heading) => {
      const title = titleOf(heading, rules);
      const others = title === heading.text ? (rules.variants?.(title) ?? []) : [];
      return others.filter((text) => text !== title).map((text) => ({ ...heading, text }));
    });
    return [...this.list(page), ...headingAnchors(variants, rules)].map(({ id }) => id);
  }
}

/** A heading as it reads once dashes are typeset, or emoji are drawn. */
export function typesetVariants(title: string): string[] {
  const plain = title.replace(/:[a-z\d_+-]{1,60}:/g, '');
  return [title.replace(/-{2,3}/g, '–'), plain, plain.trim()];
}

export function mayAddAnchors({ name, wraps }: Widget): boolean {
  return !wraps && !DECORATION.test(name);
}

/** Whether a heading that a template completes may come to these letters. A page's title comes from its front matter. */
function fitsTemplate({ text, depth }: Heading, { facts }: Page, letters: string): boolean {
  const [before = '', after] = (text.length < 1000 ? text.split(TEMPLATE_TAG) : []).map(lettersOf);
  if (after === undefined) return false;
  if (depth === 1 && before + after === '') return letters === lettersOf(fieldText(facts, 'title') ?? letters);
  return letters.startsWith(before) && letters.includes(after);
}
