import { expect, it } from 'vitest';
import { printable } from '../../../src/report/printable.js';
import { colorsFor, styledMessage } from '../../../src/report/terminal/style.js';

it.each([
  [true, {}, true],
  [false, {}, false],
  [true, { NO_COLOR: '1' }, false],
  [true, { NO_COLOR: '' }, true],
  [true, { TERM: 'dumb' }, false],
  [false, { CI: 'true' }, false],
  [false, { FORCE_COLOR: '1' }, true],
  [true, { FORCE_COLOR: '0' }, false],
])('on a terminal (%s) with %o, colour is %s', (isTTY, env, expected) => {
  expect(colorsFor({ isTTY }, env).isColorSupported).toBe(expected);
});

it('shows control characters in place of obeying them', () => {
  expect(printable('a\x1b[2J\r\nb\u202e\x9bé')).toBe('a\\x1b[2J\\x0d\\x0ab\\u202e\\x9bé');
  expect(styledMessage(colorsFor({ isTTY: true }, {}), 'No `a\x07`.')).toBe('No \x1b[36ma\\x07\x1b[39m.');
});
