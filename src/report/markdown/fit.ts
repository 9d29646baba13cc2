import { type Blocks, toMarkdown } from './blocks.js';

/** What GitHub takes for the body of an issue, a pull request or a comment, and for a check's summary. */
export const MAX_BODY_BYTES: number = 65_535;

const FIRST_TRY = 100;
const CUT_NOTE = '\n\n… The rest is cut to fit the size limit.\n';

/**
 * The report with as many of its `total` items as fit. `build` is given how many to show, and should say when it
 * leaves some out. The work follows what fits, not the total.
 */
export function fitMarkdown(
  total: number,
  build: (shown: number) => Blocks,
  maxBytes: number = MAX_BODY_BYTES,
): string {
  let best: string | undefined;
  let [fitting, tooMany] = [-1, total + 1];
  // Within a fiftieth is near enough: each try writes the whole report.
  while (tooMany - fitting > Math.max(1, tooMany > total ? 0 : fitting / 50)) {
    const shown = tooMany > total ? Math.min(total, Math.max(FIRST_TRY, fitting * 2)) : (fitting + tooMany) >> 1;
    const markdown = toMarkdown(build(shown));
    if (Buffer.byteLength(markdown) <= maxBytes) [best, fitting] = [markdown, shown];
    else tooMany = shown;
  }
  return best ?? cutAtLine(toMarkdown(build(0)), maxBytes);
}

/** Only whole lines are kept: half a code span would bring its text to life. */
function cutAtLine(markdown: string, maxBytes: number): string {
  const kept = Buffer.from(markdown).subarray(0, Math.max(maxBytes - Buffer.byteLength(CUT_NOTE), 0));
  return kept.subarray(0, Math.max(kept.lastIndexOf('\n'), 0)).toString() + CUT_NOTE;
}
