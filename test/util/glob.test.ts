import { expect, it } from 'vitest';
import { matchPattern, matchPatterns } from '../../src/util/glob.js';

it.each([
  ['.git/', '.git/config', true],
  ['.git/', '.gitconfig', false],
  ['./docs', 'docs/a/b.md', true],
  ['docs/**', 'docs/.hidden/b.md', true],
  ['docs/*.md', 'docs/a/b.md', false],
  ['packages/*/src', 'packages/a/src/x/y.ts', true],
  ['app/(shop)/[id]/*.tsx', 'app/(shop)/[id]/page.tsx', true],
  ['**/*.{md,txt}', 'a.txt', true],
  ['caf\u00e9/*.md', 'cafe\u0301/a.md', true],
  ['*a*a*a*a*a*a*b', 'aaaaaab', false],
])('%s against %s is %s', (pattern, path, matches) => {
  expect(matchPattern(pattern)(path)).toBe(matches);
});

it('lets a later pattern take a path back out', () => {
  const matches = matchPatterns(['docs/**', '!docs/keep'], (path) => path === 'default');
  expect(['docs/a', 'docs/keep/a', 'default', 'other'].filter(matches)).toEqual(['docs/a', 'default']);
});
