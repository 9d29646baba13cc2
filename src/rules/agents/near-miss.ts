import { distance } from 'fastest-levenshtein';
import { groupBy } from '../../util/collections.js';

type Candidate = readonly [name: string, folded: string];

const LETTERS_PER_SLIP = 3;

/**
 * The name that another misses by a slip: its letter case, its separators, two swapped letters, or a letter or two.
 * Names that differ in a number are siblings.
 */
export function nearMissAmong(names: Iterable<string>): (written: string, allowed?: number) => string | undefined {
  const digitsOf = (name: string): string => name.replace(/\D/g, '');
  const candidates = [...names].map((name): Candidate => [name, fold(name)]);
  const byDigits = groupBy(candidates, ([name]) => digitsOf(name));
  return (written, allowed) => nearest(written, byDigits.get(digitsOf(written)) ?? [], allowed);
}

function nearest(written: string, candidates: readonly Candidate[], allowed?: number): string | undefined {
  const word = fold(written);
  let fewest = Math.min(allowed ?? (word.length < 5 ? 0 : word.length < 10 ? 1 : 2), word.length >> 2) + 1;
  let best: string | undefined;
  for (const [name, other] of candidates) {
    if (Math.abs(other.length - word.length) >= fewest) continue;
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
