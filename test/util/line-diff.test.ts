import fc from 'fast-check';
import { expect, it } from 'vitest';
import { diffIgnoringWhitespace, diffLines, followLine } from '../../src/util/line-diff.js';

it('gives hunks that turn the old text into the new, and follows the lines between them', async () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', 'd'), { maxLength: 12 });
  const property = fc.asyncProperty(lines, lines, async (before, after) => {
    const hunks = await diffLines(before.join('\n'), after.join('\n'));
    const patched = [...before];
    for (const hunk of hunks.toReversed()) patched.splice(hunk.oldStart - 1, hunk.oldLines.length, ...hunk.newLines);
    expect(patched).toEqual(after);
    before.forEach((line, index) => {
      const moved = followLine(hunks, index + 1);
      if (moved !== undefined) expect(after[moved - 1]).toBe(line);
    });
  });
  await fc.assert(property, { seed: 2 });
});

it('sees through rewrapped lines to the real change', async () => {
  const hunks = await diffIgnoringWhitespace('f(a, b);\nkeep\nx = 1\n', 'f(a,\n  b);\nkeep\nx = 2\n');
  expect(hunks).toEqual([{ oldStart: 3, oldLines: ['x = 1'], newStart: 4, newLines: ['x = 2'] }]);
});

it('falls back to one hunk when two texts share almost nothing', async () => {
  const text = (mark) => `top\n${Array.from({ length: 1500 }, (_, line) => mark + line).join('\n')}\nend\n`;
  const hunks = await diffLines(text('a'), text('b'));
  expect(hunks.map(({ oldStart, oldLines }) => [oldStart, oldLines.length])).toEqual([[2, 1500]]);
});
