import type { LineIndex } from '../line-index.js';
import type { Excerpt } from './excerpt.js';

const LONE_WORD = /\|[ *]{0,6}([\w@-]{0,80}[./][\w.@/-]{0,200}(?::\d{1,6})?)\*{0,2}(?= {0,200}\|)/g;

/** The cells of tables that hold one word with a dot or a slash, as a path does that nobody quoted. */
export function findPathCells(source: string, lines: LineIndex): Excerpt[] {
  const cells: Excerpt[] = [];
  for (const { 0: whole, 1: text = '', index } of source.matchAll(LONE_WORD)) {
    if (/[a-z]/.test(text)) cells.push({ ...lines.positionAt(index + whole.indexOf(text)), text });
  }
  return cells;
}
