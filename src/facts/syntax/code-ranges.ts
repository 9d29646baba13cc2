import type { Range } from '../markdown/destinations.js';

/** At any depth of quotes and lists: sites nest fences where CommonMark would not. */
const FENCE = /^[ \t>]{0,200}(?:(?:[-+*:]|\d{1,9}[.)])[ \t]{1,8})?(`{3,}|~{3,})(.*)$/gm;

export interface Fence extends Range {
  readonly info: string;
  /** Where its opening line ends, and its closing line starts. */
  readonly inner: Range;
}

export function findFences(text: string): Fence[] {
  const fences: Fence[] = [];
  let open: { marks: string; info: string; start: number; end: number } | undefined;
  const close = (start: number, end: number): void => {
    if (open) fences.push({ start: open.start, end, info: open.info, inner: { start: open.end, end: start } });
    open = undefined;
  };
  for (const { 0: line, 1: marks = '', 2: rest = '', index } of text.matchAll(FENCE)) {
    const [info, end] = [rest.trim(), index + line.length];
    if (open) {
      if (info === '' && marks.startsWith(open.marks)) close(index, end);
    } else if (marks[0] === '~' || !info.includes('`')) open = { marks, info, start: index, end };
  }
  close(text.length, text.length);
  return fences;
}

/** Inline code, which a blank line ends. */
export function findCodeSpans(text: string): Range[] {
  const spans: Range[] = [];
  let runs: Range[] = [];
  const pairUp = (): void => {
    const nextOfLength = new Map<number, number>();
    const closers = runs.map(() => -1);
    for (let index = runs.length - 1; index >= 0; index--) {
      const { start, end } = runs[index] as Range;
      closers[index] = text[start - 1] === '\\' ? -1 : (nextOfLength.get(end - start) ?? -1);
      nextOfLength.set(end - start, index);
    }
    for (let index = 0; index < runs.length; index++) {
      const [opener, closer] = [runs[index], runs[closers[index] ?? -1]];
      if (!opener || !closer) continue;
      spans.push({ start: opener.start, end: closer.end });
      index = closers[index] ?? index;
    }
    runs = [];
  };
  for (const { 0: match, index } of text.matchAll(/`+|\n[ \t]{0,99}(?=[\n#|]|[-*] )/g)) {
    if (match[0] === '`') runs.push({ start: index, end: index + match.length });
    else if (runs.length > 0) pairUp();
  }
  pairUp();
  return spans;
}

/** Each stretch from `open` to the next `close`, both included. One that is never closed is none. */
export function findBetween(text: string, open: string, close: string): Range[] {
  const ranges: Range[] = [];
  for (let start = text.indexOf(open); start >= 0; ) {
    const end = text.indexOf(close, start + open.length) + close.length;
    if (end < close.length) break;
    ranges.push({ start, end });
    start = text.indexOf(open, end);
  }
  return ranges;
}
