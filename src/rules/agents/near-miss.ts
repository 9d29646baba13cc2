import { distance } from 'fastest-levenshtein';

const LETTERS_PER_SLIP = 3;

/**
 * The name that another misses by a slip: its letter case, its separators, two swapped letters, or a letter or two.
 * Names that differ in a number are siblings.
 */
export function nearMiss(written: string, names: Iterable<string>, allowed?: number): string | undefined {
  const word = fold(written);
  let fewest = Math.min(allowed ?? (word.length < 5 ? 0 : word.length < 10 ? 1 : 2), word.length >> 2) + 1;
  let best: string | undefined;
  for (const name of names) {
    const other = fold(name);
    if (Math.abs(other.length - word.length) >= fewest || other.replace(/\D/g, '') !== word.replace(/\D/g, ''))
      continue;
    const edits = distance(word, other);
    const slips = edits === 2 && [...word].sort().join() === [...other].sort().join() ? 1 : edits;
    if (slips < fewest && slips * LETTERS_PER_SLIP <= differingLength(written, name)) [best, fewest] = [name, slips];
  }
  return best;
}

/** The length of the words that two names do not share: `ci-check` is no slip for `git-check`. */
function differingLength(one: string, other: string): number {
  const [own = [], others = []] = [one, other].map((name) => name.toLowerCase().split(/[-_:]/));
  const rest = (some: string[], taken: string[]): number =>
    some.filter((word) => !taken.includes(word)).join('').length;
  return Math.max(rest(own, others), rest(others, own));
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[-_: ]/g, '');
}
