import { idIn } from '../facts/markdown/heading-attributes.js';
import type { Heading } from '../facts/types.js';
import type { Anchor } from './site.js';

/** How a renderer turns headings into ids. */
export interface SlugStyle {
  slug(text: string): string;
  /** Stands before the number of a repeated heading. By default a hyphen. */
  readonly repeatMark?: string;
  /** Whether `{#id}` at the end of a heading sets its id. */
  readonly takesExplicitIds?: boolean;
  /** Whether `<h2>` and its like get ids too. */
  readonly takesHtmlHeadings?: boolean;
}

/** The ids of headings, in their order. */
export function headingAnchors(headings: readonly Heading[], style: SlugStyle): Required<Anchor>[] {
  const repeats = new Map<string, number>();
  const anchors: Required<Anchor>[] = [];
  for (const heading of headings) {
    if (heading.isHtml && !style.takesHtmlHeadings) continue;
    let id = style.takesExplicitIds ? idIn(heading.attributes ?? '') : undefined;
    if (id === undefined) {
      const slug = style.slug(titleOf(heading, style));
      for (id = slug; repeats.has(id); ) {
        const count = (repeats.get(slug) ?? 0) + 1;
        repeats.set(slug, count);
        id = `${slug}${style.repeatMark ?? '-'}${count}`;
      }
    }
    repeats.set(id, repeats.get(id) ?? 0);
    anchors.push({ id, heading });
  }
  return anchors;
}

/** A heading's text without the attribute list that the renderer takes off it. */
export function titleOf({ text, attributes }: Heading, { takesExplicitIds }: SlugStyle): string {
  const isList = takesExplicitIds && attributes !== undefined && /^[:#./]|=/.test(attributes);
  return isList ? text.slice(0, text.lastIndexOf('{')).trimEnd() : text;
}

/** What any way of making a slug keeps of a text. */
export function lettersOf(text: string): string {
  // Unicode classes are slow to compile and to match.
  if (!/[^ -~]/.test(text)) return text.toLowerCase().replace(/[^a-z\d]/g, '');
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
