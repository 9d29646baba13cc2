import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { fieldText, findField } from '../facts/front-matter/fields.js';
import type { Heading } from '../facts/types.js';
import { withoutExtension } from '../util/paths.js';

/** What a doc is called and says it is about. */
export interface Cover {
  readonly title: string;
  readonly about: string;
  readonly name: string;
}

/** One section's text. */
export interface Passage {
  readonly line: number;
  readonly endLine: number;
  readonly heading: string;
  /** The headings above its own. */
  readonly parents: string;
  readonly body: string;
}

const ABOUT_KEYS = ['description', 'summary', 'tags', 'keywords', 'categories'];
/** Addresses and tags, whose words are not what the text says. A link within the page only repeats a heading. */
const MARKUP =
  /\[[^[\]\n]{0,200}\]\(#[^()\s]{0,200}\)|(?<=\])\([^()\s]{1,500}\)|\bhttps?:\/\/\S+|<\/?[a-z][^<>\n]{0,300}>/gi;

export function coverOf({ manifest }: Project, { path, facts }: Doc): Cover {
  const entry = manifest.get(path);
  const titles = [fieldText(facts, 'title'), entry?.title, facts.headings[0]?.text];
  const own = ABOUT_KEYS.flatMap((key) => findField(facts, key)?.items.map(({ text }) => text) ?? []);
  return {
    title: [...new Set(titles.filter(Boolean))].join('\n'),
    about: [...own, ...(entry?.about ?? [])].join('\n'),
    name: withoutExtension(path),
  };
}

/** At least one, so that a doc with no text is still found by its cover. */
export function passagesOf({ facts: { headings, frontMatter } }: Doc, text: string): Passage[] {
  const lines = text.split('\n');
  const between = (after: number, last: number): string => lines.slice(after, last).join('\n').replace(MARKUP, '');
  const openingEnd = (headings[0]?.line ?? lines.length + 1) - 1;
  const opening = between(frontMatter?.endLine ?? 0, openingEnd);
  const passages: Passage[] = [];
  if (headings.length === 0 || opening.trim() !== '') {
    passages.push({ line: 1, endLine: openingEnd, heading: '', parents: '', body: opening });
  }
  let above: Heading[] = [];
  for (const [index, heading] of headings.entries()) {
    above = above.filter(({ depth }) => depth < heading.depth);
    const endLine = (headings[index + 1]?.line ?? lines.length + 1) - 1;
    const parents = above.map((one) => one.text).join('\n');
    passages.push({
      line: heading.line,
      endLine,
      heading: heading.text,
      parents,
      body: between(heading.line, endLine),
    });
    above.push(heading);
  }
  return passages;
}
