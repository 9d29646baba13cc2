import picomatch from 'picomatch';
import { isWithin } from './paths.js';

export type PathMatcher = (path: string) => boolean;

/** Each further wildcard multiplies the ways in which a match can fail, so a pattern could stall a run. */
const MAX_WILDCARDS_IN_A_NAME = 4;
const MAX_GLOBSTARS = 4;

export function isGlob(pattern: string): boolean {
  return /[*?]|\{[^{}]*,/.test(pattern);
}

/** The part of a pattern before its first name with a wildcard: `docs` for `docs/*.md`. */
export function fixedStartOf(pattern: string): string {
  const names = pattern.split('/').filter((name) => name !== '' && name !== '.');
  return names
    .slice(
      0,
      [...names, '*'].findIndex((name) => /[*?{]/.test(name)),
    )
    .join('/');
}

export function isTooComplex(pattern: string): boolean {
  const names = pattern.split('/');
  const wildcardsIn = (name: string): number => name.match(/\*+/g)?.length ?? 0;
  return (
    pattern.length > 1000 ||
    names.filter((name) => name === '**').length > MAX_GLOBSTARS ||
    names.some((name) => name.split(',').some((option) => wildcardsIn(option) > MAX_WILDCARDS_IN_A_NAME))
  );
}

/** Matches from the repository's root. A pattern that matches a folder matches all that is below it. */
export function matchPattern(pattern: string): PathMatcher {
  const bare = pattern
    .normalize()
    .replace(/^\.?\//, '')
    .replace(/\/$/, '');
  if (!isGlob(bare)) return (path) => isWithin(path.normalize(), bare);
  if (isTooComplex(bare)) return () => false;
  // Brackets and parentheses are far more often part of a name, as in `app/(shop)/[id]`, than a pattern.
  const literal = bare.replace(/[()|+@!^$]/g, '\\$&');
  const matches = picomatch(bare.endsWith('*') ? literal : [literal, `${literal}/**`], { dot: true, noextglob: true });
  return (path) => matches(path.normalize());
}

/** The last pattern that matches decides, and one that starts with `!` takes a path back out. */
export function matchPatterns(patterns: readonly string[], otherwise: PathMatcher = () => false): PathMatcher {
  const matchers = patterns.map((pattern) => {
    const isNegated = pattern.startsWith('!');
    return { isNegated, matches: matchPattern(isNegated ? pattern.slice(1) : pattern) };
  });
  return (path) => {
    const last = matchers.findLast(({ matches }) => matches(path));
    return last ? !last.isNegated : otherwise(path);
  };
}
