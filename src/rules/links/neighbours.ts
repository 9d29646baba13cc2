import { once } from '../../util/collections.js';

/** So many words are quick to compare with each miss. */
const FEW = 200;
const REACH = 20;

/**
 * Finds the words that another may be a slip for, without comparing it with them all. A slip leaves the start or the
 * end of a word as it was, so what was meant lies near it in one of two sorted lists.
 */
export function neighboursAmong(words: readonly string[]): (word: string) => readonly string[] {
  if (words.length <= FEW) return () => words;
  const keys = [
    (word: string): string => word.toLowerCase(),
    (word: string): string => [...word.toLowerCase()].reverse().join(''),
  ];
  const orders = once(() =>
    keys.map((keyOf) => {
      const entries = words.map((word, at) => ({ key: keyOf(word), at }));
      return {
        keyOf,
        entries: entries.sort((left, right) => (left.key < right.key ? -1 : Number(left.key > right.key))),
      };
    }),
  );
  return (word) => {
    const places = orders().flatMap(({ keyOf, entries }) => {
      const key = keyOf(word);
      let [low, high] = [0, entries.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((entries[middle]?.key ?? '') < key) low = middle + 1;
        else high = middle;
      }
      return entries.slice(Math.max(low - REACH, 0), low + REACH).map(({ at }) => at);
    });
    return [...new Set(places)].sort((left, right) => left - right).map((at) => words[at] ?? '');
  };
}
