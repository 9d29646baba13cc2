import type { Finding } from '../../engine/finding.js';
import { printable } from '../printable.js';

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u;
const INVISIBLE = /[\p{M}\p{Cf}]/u;
/** How much is kept before the target of a line that is too long. */
const LEAD = 24;

/** A line cut to about `width` around a finding's target, and where in it the carets go. */
export function excerptOf(
  source: string,
  { column, target }: Pick<Finding, 'column' | 'target'>,
  width: number,
): { text: string; indent: number; length: number } {
  const line = source.trimEnd();
  const found = target === '' ? -1 : line.indexOf(target, column - 1);
  const start = Math.min(found < 0 ? column - 1 : found, line.length);
  const end = Math.min(found < 0 ? start + 1 : start + target.length, start + width - LEAD);
  const margin = Math.min(line.length - line.trimStart().length, start);
  const from = end - margin <= width ? margin : Math.max(Math.min(start - LEAD, line.length - width), margin);
  const before = (from > margin ? '…' : '') + printable(line.slice(from, start));
  const marked = printable(line.slice(start, end));
  const after = printable(line.slice(end, from + width)) + (line.length > from + width ? '…' : '');
  return { text: before + marked + after, indent: widthOf(before), length: Math.max(widthOf(marked), 1) };
}

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text].reduce((sum, character) => sum + (INVISIBLE.test(character) ? 0 : WIDE.test(character) ? 2 : 1), 0);
}
