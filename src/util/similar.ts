import { distance } from 'fastest-levenshtein';

/** The candidate that a mistyped or shortened word most likely meant, if any is close. */
export function closestWord(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  const completions: string[] = [];
  for (const candidate of candidates) {
    if (word.length >= 3 && candidate.startsWith(word)) completions.push(candidate);
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance && edits < word.length) [best, bestDistance] = [candidate, edits];
  }
  return best ?? (completions.length === 1 ? completions[0] : undefined);
}
