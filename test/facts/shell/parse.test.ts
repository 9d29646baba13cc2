import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scriptRunBy } from '../../../src/facts/shell/invocation.js';
import { parseShell } from '../../../src/facts/shell/parse.js';
import { findScriptUses } from '../../../src/facts/shell/script-uses.js';

const commands = (text) =>
  parseShell(text)
    .map(({ words }) => words.map((word) => word.text).join('·'))
    .filter(Boolean);

test.each([
  ['A=1 run "a b" \'c\' d\\ e \\\n  f # g', ['run·a b·c·d e·f']],
  ['a && b || c | d; e & f', ['a', 'b', 'c', 'd', 'e', 'f']],
  ['a > out 2>&1 < in b', ['a·b']],
  ['cat <<-"END"\nsource x\n\tEND\nnext', ['cat', 'next']],
  ['say "$(inner "x y")" `other`', ['inner·x y', 'other', 'say·$(inner "x y")·`other`']],
  ['if ! a; then b; else (c); fi', ['a', 'b', 'c']],
  ['case $1 in\n  x/y|z) a;;\n  (*) b;;\nesac\nc', ['case·$1·in', 'a', 'b', 'c']],
  ['f() { a; }\nfunction g { b; }', ['a', 'b']],
  ["list=(a # it's\n b)\n(( x << 2 ))\necho $((1<<3)) ${#list} a#b\nc", ['echo·$((1<<3))·${#list}·a#b', 'c']],
])('splits %j', (text, expected) => {
  expect(commands(text)).toEqual(expected);
});

test.each([
  ['. lib.sh', 'lib.sh'],
  ['sudo bash -eu -o pipefail a.sh b', 'a.sh'],
  ['/usr/bin/env python3 -u a.py', 'a.py'],
  ['uv run a.py', 'a.py'],
  ['exec ./a', './a'],
  ['bash -c "a.sh"', undefined],
  ['sh -s -- a.sh', undefined],
  ['python -m pytest a.py', undefined],
  ['echo source a.sh', undefined],
])('knows what %j runs', (text, expected) => {
  expect(scriptRunBy(parseShell(text)[0].words)?.word.text).toBe(expected);
});

test('gets to the end of any text, with every word inside it', () => {
  const unit = fc.constantFrom(...'"\'`\\$(){}<>|&;#=\n a', 'case a in ', '$(', '<<', 'cd ', '. ', 'fi');
  const isRead = (text) => {
    findScriptUses(text);
    return parseShell(text).every(({ words }) => words.every(({ offset, end }) => offset < end && end <= text.length));
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 40 }), isRead), { seed: 3, numRuns: 3000 });
  expect(isRead('$('.repeat(100_000))).toBe(true);
});
