import { NO_PIECE, type Piece } from '../gatherer.js';

/** The lines of each cell, and the index of the line after the table. */
export interface Table {
  readonly cells: Piece[][];
  readonly end: number;
}

const SIMPLE_BORDER = /^\s*=+( +=+)+$/;

/** The table that starts at a line, if one does. */
export function tableAt(lines: readonly Piece[], start: number): Table | undefined {
  const { text } = lines[start] ?? NO_PIECE;
  if (/^\s*\+-[-+]*-\+$/.test(text)) return readGrid(lines, start);
  return SIMPLE_BORDER.test(text) ? readSimple(lines, start) : undefined;
}

function readGrid(lines: readonly Piece[], start: number): Table {
  const cells: Piece[][] = [];
  let row: Piece[][] = [];
  let border = '';
  let end = start;
  for (; /^\s*[+|]/.test(lines[end]?.text ?? ''); end++) {
    const line = lines[end] ?? NO_PIECE;
    if (/^\s*\+[-=+]+$/.test(line.text)) {
      [row, border] = [[], line.text];
      continue;
    }
    // Wide characters put a line out of step with its border.
    const isAligned = line.text.length === border.length;
    const bars = [...line.text.matchAll(isAligned ? /[|+]/g : /(?<!\S)\||\|$/g)]
      .map(({ index }) => index)
      .filter((index) => !isAligned || border[index] === '+');
    for (const [column, from] of bars.slice(0, -1).entries()) {
      addLine(cells, row, column, line, from + 1, bars[column + 1]);
    }
  }
  return { cells, end };
}

function readSimple(lines: readonly Piece[], start: number): Table {
  const starts = [...(lines[start] ?? NO_PIECE).text.matchAll(/=+/g)].map(({ index }) => index);
  const cells: Piece[][] = [];
  let row: Piece[][] = [];
  let end = start + 1;
  for (; end < lines.length; end++) {
    const line = lines[end] ?? NO_PIECE;
    const isBorder = /^\s*=[= ]*$/.test(line.text);
    if (isBorder && !lines[end + 1]?.text) return { cells, end: end + 1 };
    if (isBorder || line.text.slice(0, starts[1]).trim() !== '') row = [];
    if (isBorder || /^\s*-[- ]*$/.test(line.text)) continue;
    const cuts: number[] = [];
    for (const at of starts) {
      if (at >= line.text.length && cuts.length >= row.length) break;
      // A cell may span columns.
      if (cuts.length === 0 || !/\S/.test(line.text.charAt(at - 1))) cuts.push(at);
    }
    for (const [column, from] of cuts.entries()) addLine(cells, row, column, line, from, cuts[column + 1]);
  }
  return { cells, end };
}

function addLine(cells: Piece[][], row: Piece[][], column: number, line: Piece, from: number, to?: number): void {
  if (!row[column]) {
    row[column] = [];
    cells.push(row[column]);
  }
  row[column].push({ text: line.text.slice(from, to).trimEnd(), at: line.at + Math.min(from, line.text.length) });
}
