import type { ChangeContext } from '../../engine/rule.js';
import type { Listing } from '../../facts/claims/lists.js';
import type { Heading } from '../../facts/types.js';
import { factsBefore } from '../../history/latest-change.js';
import type { InDoc } from './contradiction.js';

/** The new headings that a table of contents lacks, if it linked all others of their depth and chapter. */
export async function unlistedSections(
  { project, change }: ChangeContext,
  listing: InDoc<Omit<Listing, 'kind'>>,
): Promise<string[]> {
  const { doc, entries } = listing;
  const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const linked = new Set(entries.flatMap(([, name, link]) => (link?.startsWith('#') ? [bare(link), bare(name)] : [])));
  const isLinked = ({ text }: Heading): boolean => linked.has(bare(text));
  const { headings } = doc.facts;
  const first = headings.find((heading) => heading.line > listing.line && isLinked(heading));
  if (!first || !entries.every(([, , link]) => link?.startsWith('#'))) return [];
  const start = Math.max(
    headings.findLast(({ line, depth }) => line < first.line && depth < first.depth)?.line ?? 0,
    listing.line,
  );
  const end = headings.find(({ line, depth }) => line > first.line && depth < first.depth)?.line ?? Infinity;
  const peers = headings.filter(({ line, depth }) => depth === first.depth && line > start && line < end);
  const earlier = (await factsBefore(project, change, doc))?.headings ?? [];
  const known = new Set(earlier.map(({ text }) => text));
  const current = new Set(headings.map(({ text }) => text));
  // A heading that was left out on purpose may only have been renamed.
  if (earlier.some((one) => one.depth === first.depth && !current.has(one.text) && !isLinked(one))) return [];
  const missing = peers.filter((heading) => !isLinked(heading));
  // With an entry left over, the heading was renamed, which breaks that entry's link.
  if (
    missing.length === 0 ||
    missing.some(({ text }) => known.has(text)) ||
    peers.length - missing.length !== entries.length
  )
    return [];
  return missing.map(({ text }) => text);
}
