import { stemmer } from 'stemmer';
import { getOrCreate } from '../util/collections.js';

/** Scripts that put no spaces between words. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}ー`;
const UNSPACED_RUN = new RegExp(`[${UNSPACED}]+`, 'gu');
const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const HUMP = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;
const MAX_WORD_LENGTH = 64;
/** These make a question of a query. They are rare in docs, so they would otherwise weigh as much as its subject. */
const FILLERS = new Set(
  `a an and are at be by can could did do does for from how i if in into is it its me my of on or our s should t that
  the there this to was we what when where which who why will with would you your`.split(/\s+/),
);

export function wordsOf(text: string): string[] {
  return text.replace(UNSPACED_RUN, (run) => ` ${pairsOf(run).join(' ')} `).match(WORD) ?? [];
}

/** A query's words, less its fillers unless it has no others. */
export function subjectOf(query: string): string[] {
  const words = wordsOf(query);
  const subject = words.filter((word) => !FILLERS.has(word.toLowerCase()));
  return subject.length > 0 ? subject : words;
}

/** Gives the terms under which a word is found: `retryLimits` under its own stem, and those of `retry` and `limit`. */
export function createStemmer(): (word: string) => string[] {
  const known = new Map<string, string[]>();
  const stem = (word: string): string => stemmer(word.normalize('NFKD').replace(/[\u0300-\u036f]/g, ''));
  return (word) =>
    getOrCreate(known, word, () =>
      word.length > MAX_WORD_LENGTH ? [] : [...new Set([word, ...word.split(HUMP)].map(stem))],
    );
}

function pairsOf(run: string): string[] {
  const characters = [...run];
  return characters.length === 1 ? characters : characters.slice(1).map((one, index) => characters[index] + one);
}
