import type { Excerpt } from './excerpt.js';

/** Whole lines of a doc. Markdown, reStructuredText and AsciiDoc mark these nearly alike. */
export interface Passage extends Excerpt {
  readonly kind: 'heading' | 'row' | 'item' | 'paragraph' | 'code';
}

const FENCE = /^[\s>]*(`{3,}(?!.*`)|~{3,}(?=[^~]|$))/;
const HEADING = /^(#{1,6}|={1,6}) /;
const UNDERLINE = /^(={3,}|-{3,}|~{3,}|\^{3,})\s*$/;
const ITEM = /^\s*([-*+]|\d{1,3}[.)]) /;
const OPENS_INDENTED_CODE = /^\s*\.\. (code|code-block|sourcecode)::|^(?!\s*\.\. ).*(?<!:)::$/;
const MAX_LINE_LENGTH = 2000;

/** Inline code, with its text in the second group. */
export const INLINE_CODE: RegExp = /(`{1,2})([^`\n]{1,300})\1/g;

export function readPassages(text: string): Passage[] {
  const rows = text.split('\n');
  const passages: Passage[] = [];
  const add = (kind: Passage['kind'], from: number, to: number): number => {
    const lines = rows.slice(from, to).map((row) => (row.length > MAX_LINE_LENGTH ? '' : row));
    passages.push({ kind, line: from + 1, column: 1, text: lines.join('\n') });
    return to;
  };
  const until = (from: number, ends: (row: string) => boolean): number => {
    let at = from;
    while (at < rows.length && !ends(rows[at] ?? '')) at++;
    return at;
  };
  for (let at = 0; at < rows.length; ) {
    const row = rows[at] ?? '';
    const isListing = row === '----' && /^(\[.*\])?$/.test(rows[at - 1] ?? '');
    const fence = isListing ? row : FENCE.exec(row)?.[1];
    if (fence)
      at =
        add(
          'code',
          at + 1,
          until(at + 1, (one) => one.replace(/^[\s>]+/, '').startsWith(fence)),
        ) + 1;
    else if (row.trimStart().startsWith('<!--')) at = until(at, (one) => one.includes('-->')) + 1;
    else if (!/[\p{L}\d…]|\.\.\./u.test(row)) at++;
    else if (HEADING.test(row)) at = add('heading', at, at + 1);
    else if (/^\s*\|/.test(row)) at = add('row', at, at + 1);
    else if (UNDERLINE.test(rows[at + 1] ?? '') && !row.startsWith('[')) at = add('heading', at, at + 1) + 1;
    else {
      const end = until(
        at + 1,
        (one) => /^\s*($|\||----$)/.test(one) || [ITEM, FENCE, HEADING].some((start) => start.test(one)),
      );
      at = add(ITEM.test(row) ? 'item' : 'paragraph', at, end);
      const indent = indentOf(row);
      if (OPENS_INDENTED_CODE.test(row) || OPENS_INDENTED_CODE.test(rows[at - 1] ?? ''))
        at = add(
          'code',
          at + 1,
          until(at, (one) => one.trim() !== '' && indentOf(one) <= indent),
        );
    }
  }
  return passages;
}

export function indentOf(text: string): number {
  return text.length - text.trimStart().length;
}
