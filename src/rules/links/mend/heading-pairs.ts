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
  /** Those of the section's own text, or of its subsections when it has none. */
  words(): Set<string>;
}

/** The share of a section's words that must still stand below its new heading. */
const MIN_KEPT_WORDS = 0.5;

/**
 * For each id of a heading, the id that took its place in an edit. Between the nearest headings that stayed, as many
 * must have come as went, and the text below must be much the same: else a section was replaced or split, not renamed.
 */
export function successorsIn(before: Version, after: Version): Map<string, string | undefined> {
  const [older, newer] = [titledIn(before), titledIn(after)];
  const places = new Map(newer.flatMap(({ ids }, at) => ids.map((id) => [id, at] as const)).reverse());
  const oldIds = new Set(older.flatMap(({ ids }) => ids));
  const successors = new Map<string, string | undefined>();
  const pair = (old: Titled, successor: Titled | undefined): void => {
    for (const id of old.ids) if (!successors.has(id)) successors.set(id, successor?.ids[0]);
  };
  let went: Titled[] = [];
  let previous = -1;
  const closeRun = (next: number | undefined): void => {
    const between = went.length > 0 ? newer.slice(previous + 1, next) : [];
    const came = between.filter(({ ids }) => !ids.some((id) => oldIds.has(id)));
    for (const [at, old] of went.entries()) {
      const successor = went.length === came.length ? came[at] : undefined;
      pair(old, successor && isSameSection(old, successor, went.length === 1) ? successor : undefined);
    }
    went = [];
  };
  for (const old of older) {
    const twin = old.ids.map((id) => places.get(id)).find((at) => at !== undefined);
    if (twin === undefined) went.push(old);
    else {
      closeRun(twin);
      pair(old, newer[twin]);
      previous = twin;
    }
  }
  closeRun(undefined);
  return successors;
}

function isSameSection(old: Titled, successor: Titled, isAlone: boolean): boolean {
  const [oldWords, newWords] = [old.words(), successor.words()];
  if (oldWords.size === 0) return isAlone && old.heading.depth === successor.heading.depth && newWords.size === 0;
  return [...oldWords].filter((word) => newWords.has(word)).length > oldWords.size * MIN_KEPT_WORDS;
}

function titledIn({ anchors, text }: Version): Titled[] {
  const lines = text.split('\n');
  const all = [...groupBy(anchors, ({ heading }) => heading)].flatMap(([heading, same]) =>
    heading ? [{ heading, ids: same.map(({ id }) => id) }] : [],
  );
  return all.map((titled, at) => {
    const { line, depth } = titled.heading;
    const wordsUpTo = (end: number): Set<string> => {
      const next = all[end]?.heading;
      const section = lines.slice(line, next && next.line - 1).join(' ');
      return new Set(section.toLowerCase().match(/[\p{L}\p{N}]+/gu));
    };
    const words = (): Set<string> => {
      const own = wordsUpTo(at + 1);
      let end = at + 1;
      while (own.size === 0 && (all[end]?.heading.depth ?? 0) > depth) end++;
      return own.size > 0 ? own : wordsUpTo(end);
    };
    return { ...titled, words };
  });
}
