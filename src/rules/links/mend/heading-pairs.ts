import type { Heading } from '../../../facts/types.js';
import type { Anchor } from '../../../sites/site.js';
import { groupBy } from '../../../util/collections.js';

/** One version of a doc. */
export interface Version {
  readonly anchors: readonly Anchor[];
  readonly text: string;
}

interface Titled {
  readonly heading: Heading;
  readonly ids: readonly string[];
}

/** The share of a section's words that must still stand below its new heading. */
const MIN_KEPT_WORDS = 0.5;

/**
 * The id that took the place of one that an edit lost. Between the nearest headings that stayed, as many must have
 * come as went, and the text below must be much the same: else a section was replaced or split, not renamed.
 */
export function successorOf(id: string, before: Version, after: Version): string | undefined {
  const [older, newer] = [titledIn(before), titledIn(after)];
  const old = older.find(({ ids }) => ids.includes(id));
  if (!old) return undefined;
  const twinIn = (others: readonly Titled[], { ids }: Titled): number =>
    others.findIndex((other) => other.ids.some((one) => ids.includes(one)));
  const twin = newer[twinIn(newer, old)];
  if (twin) return twin.ids[0];
  const twins = older.map((one) => twinIn(newer, one));
  const at = older.indexOf(old);
  const previous = twins.findLastIndex((index, place) => place < at && index >= 0);
  const next = twins.findIndex((index, place) => place > at && index >= 0);
  const went = older.slice(previous + 1, next < 0 ? undefined : next);
  const came = newer.slice((twins[previous] ?? -1) + 1, twins[next]).filter((one) => twinIn(older, one) < 0);
  const successor = went.length === came.length ? came[went.indexOf(old)] : undefined;
  if (!successor) return undefined;
  const [oldWords, newWords] = [wordsBelow(old, older, before), wordsBelow(successor, newer, after)];
  const isAlone = went.length === 1 && old.heading.depth === successor.heading.depth;
  const kept = [...oldWords].filter((word) => newWords.has(word)).length;
  const isSameSection = oldWords.size === 0 ? isAlone && newWords.size === 0 : kept > oldWords.size * MIN_KEPT_WORDS;
  return isSameSection ? successor.ids[0] : undefined;
}

function titledIn({ anchors }: Version): Titled[] {
  return [...groupBy(anchors, ({ heading }) => heading)].flatMap(([heading, same]) =>
    heading ? [{ heading, ids: same.map(({ id }) => id) }] : [],
  );
}

/** Those of the section's own text, or of its subsections when it has none. */
function wordsBelow(titled: Titled, all: readonly Titled[], { text }: Version): Set<string> {
  const { line, depth } = titled.heading;
  const later = all.slice(all.indexOf(titled) + 1).map(({ heading }) => heading);
  const wordsUpTo = (end: Heading | undefined): Set<string> => {
    const lines = text.split('\n').slice(line, end && end.line - 1);
    return new Set(
      lines
        .join(' ')
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu),
    );
  };
  const own = wordsUpTo(later[0]);
  return own.size > 0 ? own : wordsUpTo(later.find((heading) => heading.depth <= depth));
}
