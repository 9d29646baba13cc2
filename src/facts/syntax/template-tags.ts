import type { Range } from '../markdown/destinations.js';
import type { Link } from '../types.js';
import type { Draft } from './draft.js';

/** A destination that a template works out from one literal path. */
export interface TaggedPath {
  readonly tag: string;
  readonly path: string;
  /** Text after the tag, such as a fragment. */
  readonly rest?: string;
}

const BEFORE_DESTINATION = /(\]\([ \t]*<?|^ {0,3}\[[^\]]+\]:[ \t]*|\b(href|src|poster)=["']?)([^\s"')]*)$/;
/** How far back the start of a destination is looked for. */
const LOOK_BEHIND = 300;

/**
 * Lets the parser take template tags as part of a link's destination, though they hold spaces and quotes.
 * `tags` are in order. `read` makes sense of a whole destination; one that it cannot read stays as written.
 */
export function keepTagsInDestinations(
  draft: Draft,
  tags: readonly Range[],
  read: (destination: string) => TaggedPath | undefined,
): void {
  let previous = { end: -1, isInDestination: false };
  for (const { start, end } of tags) {
    const before = draft.source.slice(Math.max(start - LOOK_BEHIND, previous.end, 0), start);
    const continues: boolean = previous.isInDestination && !/[\s"')]/.test(before);
    const isInDestination: boolean = continues || BEFORE_DESTINATION.test(before.slice(before.lastIndexOf('\n') + 1));
    const text = draft.source.slice(start, end);
    if (isInDestination && draft.isProse(start) && !text.includes('\n')) {
      draft.overwrite(start, text.replace(/[\s"'<>()|\\]/g, '~'));
    }
    // The build fails on a tag that names a missing page, wherever the tag stands.
    const alone = !isInDestination && draft.isProse(start) ? read(text) : undefined;
    if (alone && alone.tag !== 'baseurl') {
      draft.addLink('inline', start, alone.path, { tag: alone.tag }, start + text.lastIndexOf(alone.path));
    }
    previous = { end, isInDestination };
  }
  const restore = (link: Link): Link => {
    if (!/\{[{%]/.test(link.written)) return link;
    const start = draft.lines.offsetAt(link.writtenAt);
    const written = draft.original.slice(start, start + link.written.length);
    const tagged = read(written);
    if (!tagged) return { ...link, url: written, written };
    const { tag, path, rest = '' } = tagged;
    const writtenAt = draft.lines.positionAt(
      start + written.lastIndexOf(path, written.length - rest.length - path.length),
    );
    return { ...link, tag, url: path + rest, written: path, writtenAt };
  };
  draft.corrections.push((facts) => ({ ...facts, links: facts.links.map(restore) }));
}

/** Ids that a tag's arguments give, as in `id="limits"`. */
export function idsAmong(parameters: string): string[] {
  return [...parameters.matchAll(/\b(?:id|anchor)=["']([^"'\s]{1,200})["']/g)].map(([, id = '']) => id);
}
