import { expect, it } from 'vitest';
import type { Finding } from '../../src/engine/finding.js';
import { suggestionLine } from '../../src/report/plain-text.js';

const RENAMED = '`docs/setup.md` was renamed to `docs/install.md` in this change.';

it.each([
  [RENAMED, 'docs/install.md'],
  [RENAMED, 'install.md'],
  [RENAMED, '../docs/install.md#usage'],
  ['`lib` was renamed to `src/core`.', './core/'],
  ['The heading `Use` in `a.md` was renamed in this change, and is now `#usage`.', 'a.md#usage'],
])('after "%s", does not ask about %s', (message, suggestion) => {
  expect(suggestionLine({ message, suggestion } as Finding)).toBeUndefined();
});

it.each([
  [RENAMED, '/guide/install'],
  ['`docs/api/setup.md` does not exist.', '../setup.md'],
])('after "%s", asks about %s', (message, suggestion) => {
  expect(suggestionLine({ message, suggestion } as Finding)).toBe(`Did you mean \`${suggestion}\`?`);
});
