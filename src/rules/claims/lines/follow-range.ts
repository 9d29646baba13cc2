import { diffLines, followLine } from '../../../util/line-diff.js';
import type { LineRange } from './line-links.js';

/** What became of some lines. `range` is where they are now, when their first and last line can still be found. */
export type Fate =
  | { readonly kind: 'same' }
  | { readonly kind: 'moved'; readonly range: LineRange }
  | { readonly kind: 'changed' | 'removed' };

/** Changes to spacing do not count. */
export async function followRange(before: string, after: string, range: LineRange): Promise<Fate> {
  const [old, now] = [squeezedLines(before), squeezedLines(after)];
  const wanted = old.slice(range.start - 1, range.end);
  const standsAt = (start: number): boolean => wanted.every((line, index) => now[start - 1 + index] === line);
  if (wanted.length === 0) return { kind: 'same' };
  const hunks = await diffLines(before, after, squeeze);
  const last = range.start + wanted.length - 1;
  const [start, end] = [followLine(hunks, range.start), followLine(hunks, last)];
  const movedTo = (first: number, final: number): Fate => ({ kind: 'moved', range: { start: first, end: final } });
  // A diff pairs braces and blank lines as it likes, so whole blocks are compared first.
  if (standsAt(range.start)) return { kind: 'same' };
  const places = wanted.join('').length > 3 ? now.flatMap((_, index) => (standsAt(index + 1) ? [index + 1] : [])) : [];
  const place = start !== undefined && standsAt(start) ? start : places.length === 1 ? places[0] : undefined;
  if (place !== undefined) return movedTo(place, place + wanted.length - 1);
  const isAnchored = start !== undefined && end !== undefined && /\w/.test(wanted[0] ?? '');
  if (isAnchored && (start !== range.start || end !== last)) return movedTo(start, end);
  const isCut = hunks.some(({ oldStart, oldLines, newLines }) => {
    return newLines.length === 0 && oldStart <= range.start && oldStart + oldLines.length > last;
  });
  return { kind: isCut ? 'removed' : 'changed' };
}

export function countLines(text: string): number {
  return squeezedLines(text).length;
}

function squeezedLines(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n').map(squeeze);
}

function squeeze(line: string): string {
  return line.replace(/\s+/g, '');
}
