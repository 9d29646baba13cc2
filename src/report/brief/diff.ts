import type { SectionReview } from '../../brief/review-doc.js';
import { counted } from '../../engine/finding.js';
import type { Hunk } from '../../util/line-diff.js';
import { printable, shorten } from '../printable.js';

const MAX_DIFF_LINES = 40;
const MAX_SIDE_LINES = 8;
const MAX_LINE_LENGTH = 160;

/** A short diff, starting with the hunks that hold a name which the section quotes. */
export function diffOf({ file, names }: SectionReview['changes'][number]): string {
  const holdsName = (hunk: Hunk): number =>
    Number([...hunk.oldLines, ...hunk.newLines].some((line) => names.some((name) => line.includes(name))));
  const hunks = file.hunks.toSorted((left, right) => holdsName(right) - holdsName(left));
  return cut(hunks.flatMap(diffLinesOf), MAX_DIFF_LINES).join('\n');
}

function diffLinesOf({ oldStart, oldLines, newStart, newLines }: Hunk): string[] {
  const marked = (mark: string, lines: readonly string[]): string[] =>
    cut(
      lines.map((line) => mark + shorten(printable(line), MAX_LINE_LENGTH)),
      MAX_SIDE_LINES,
    );
  return [
    `@@ -${oldStart},${oldLines.length} +${newStart},${newLines.length} @@`,
    ...marked('-', oldLines),
    ...marked('+', newLines),
  ];
}

function cut(lines: readonly string[], most: number): string[] {
  return [...lines.slice(0, most), ...(lines.length > most ? [`… ${counted(lines.length - most, 'more line')}`] : [])];
}
