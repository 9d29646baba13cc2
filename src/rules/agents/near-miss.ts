import { distance } from 'fastest-levenshtein';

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
    if (slips < fewest) [best, fewest] = [name, slips];
  }
  return best;
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[-_: ]/g, '');
}
