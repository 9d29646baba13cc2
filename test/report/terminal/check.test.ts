import { expect, it } from 'vitest';
import { describeCheck } from '../../../src/report/terminal/check.js';
import { excerptOf } from '../../../src/report/terminal/source-line.js';
import { NO_COLORS } from '../../../src/report/terminal/style.js';
import { createRepository } from '../../support/repository.js';

const RULE = { id: 'broken-link', advice: 'Mend it.' } as never;
const describeOutcome = (outcome) => describeCheck(outcome, { rules: [RULE], colors: NO_COLORS, notes: ['A note.'] });

it('shows the source line, the evidence, the suggestion and the counts', async () => {
  const outcome = await createRepository({ 'a.md': '# A\n\n  See [b](old.md).\n', 'b.md': Buffer.of(0, 0, 0) }).check();
  const finding = {
    ...outcome.findings[0],
    column: 7,
    message: '`old.md` is gone.',
    evidence: [
      { message: 'Moved', commit: '0123456789' },
      { message: 'Here now', path: 'new.md', line: 4 },
    ],
    suggestion: 'new.md',
  };
  const tally = new Map([['broken-link', new Map([['a.md', { checked: 1, unverifiable: 2 }]])]]);
  const skipped = [{ path: 'b.md', reason: 'it is binary' }];
  expect(await describeOutcome({ ...outcome, findings: [finding], tally, skipped })).toBe(
    `a.md:3:7 error broken-link \`old.md\` is gone.
  3 | See [b](old.md).
    |         ^^^^^^
  - Moved (0123456)
  - Here now (new.md:4)
  Did you mean \`new.md\`?

broken-link (1): Mend it.

Skipped b.md: it is binary.
1 error. Checked 1 doc. 2 references could not be verified. 1 file was skipped.
A note.
`,
  );
});

it("lets no file name or line steer the terminal, or a workflow's log", async () => {
  const files = { '::error::a\x1b[2J\n.md': '\x1b]0;title\x07 [b](gone\x1b.md) [c](gone.md)\n' };
  const text = await describeOutcome(await createRepository(files).check());
  expect(text).toContain('./::error::a\\x1b[2J\\x0a.md:1');
  expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  expect(text).not.toMatch(/^\s*::/m);
});

it.each([
  ['a wide script', '日本語 [a](x.md)', 'x.md', { text: '日本語 [a](x.md)', indent: 11, length: 4 }],
  ['a tab', '\ta\tx.md', 'x.md', { text: 'a x.md', indent: 2, length: 4 }],
  ['a target that is not on the line', 'title: a', 'status', { text: 'title: a', indent: 0, length: 1 }],
  [
    'a long line',
    `${'a'.repeat(500)}x.md${'b'.repeat(500)}`,
    'x.md',
    { text: `…${'a'.repeat(24)}x.md${'b'.repeat(32)}…`, indent: 25, length: 4 },
  ],
])('points at the target in %s', (_, line, target, expected) => {
  expect(excerptOf(line, { column: 1, target }, 60)).toEqual(expected);
});
