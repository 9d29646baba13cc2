import { slug } from 'github-slugger';
import { idIn } from '../../../facts/markdown/heading-attributes.js';
import { idOf } from '../../../facts/rst/names.js';
import { formatOf } from '../../../util/doc-formats.js';
import { headingAnchors } from '../../anchors.js';
import type { Anchor, Page } from '../../site.js';

/** Under each heading its labels come first, so that a link to a label that was renamed gets the new one. */
export function anchorsOf({ path, facts }: Page): Anchor[] {
  const style = { slug: formatOf(path) === 'rst' ? idOf : (text: string) => slug(text), takesExplicitIds: true };
  const titled = headingAnchors(facts.headings, style).flatMap(({ id, heading }) =>
    [...(heading.ids ?? []), id].map((one) => ({ id: one, heading })),
  );
  const taken = new Set(titled.map(({ id }) => id));
  const others = new Set([...(facts.labels ?? []), ...facts.anchors]);
  return [...titled, ...[...others].filter((id) => !taken.has(id)).map((id) => ({ id }))];
}

/** The names by which any page of the site can refer to a place in this one. */
export function labelsOf({ path, facts }: Page): readonly string[] {
  const { labels = [], anchors, headings } = facts;
  if (formatOf(path) === 'rst') return labels;
  // MyST also makes a label of `{#id}`.
  const made = new Set(labels.map(idOf));
  return [
    ...labels,
    ...anchors.filter((id) => !made.has(id)),
    ...headings.flatMap((one) => idIn(one.attributes ?? '') ?? []),
  ];
}
