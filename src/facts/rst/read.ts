import { Gatherer, NO_PIECE, Passage, type Piece, partOf, splitLines } from '../gatherer.js';
import type { LineIndex } from '../line-index.js';
import type { DocFacts } from '../types.js';
import { type Directive, languageOf, readDirective } from './directives.js';
import { InlineReader } from './inline.js';
import { addLabel, withoutEscapes } from './names.js';
import { tableAt } from './tables.js';

const ADORNMENT = /^([!-/:-@[-`{-~])\1*$/;
/** What opens an item of a list, a line of a line block, or a field. */
const MARKER =
  /(?:[-*+•‣⁃|]|\(?(?:\d{1,9}|#|[a-zA-Z]|[ivx]{2,5})[.)]|:(?![\s:])(?:[^:`\\]|\\.){1,200}(?<!\s):)(?:[ \t]+|$)/y;
const FIELD = /^\s*:([^\s:`][^:`]{0,200}):(?:\s+|$)/;
const DIRECTIVE = /^\.\.\s+(?:\|[^|]{1,200}\|\s+)?([\p{L}\p{N}]+(?:[-_.:+][\p{L}\p{N}]+)*) ?::(?:\s+|$)/u;
const TARGET = /^(?:\.\.\s+_(?:`([^`]+)`|((?:[^\\]|\\.){1,500}?)) ?:|__)(?:\s+|$)/;
const NOTE = /^\.\.\s+\[#?([^\s\]]*)\](?:\s+|$)/;
const MAX_TABLE_NESTING = 8;

export async function readRst(text: string, lines: LineIndex): Promise<DocFacts> {
  const found = new Gatherer(lines);
  const inline = new InlineReader(found);
  new BlockReader(found, inline, splitLines(text)).read();
  await found.readHtml();
  return found.finish({ undefinedReferences: inline.undefinedReferences, length: text.length });
}

/** Reads blocks line by line. What is nested is read in the same pass, so depth costs nothing. */
export class BlockReader {
  /** The styles of titles, in the order that gives them their depth. */
  readonly #styles: string[] = [];
  /** Labels that name whatever comes next. */
  #labels: string[] = [];
  #language = '';
  #isAtTop: boolean;

  constructor(
    private readonly found: Gatherer,
    private readonly inline: InlineReader,
    private readonly lines: readonly Piece[],
    private readonly nesting: number = 0,
  ) {
    this.#isAtTop = nesting === 0;
  }

  read(): void {
    for (let index = 0; index < this.lines.length; ) {
      index =
        this.#line(index).text === '' ? index + 1 : (this.#title(index) ?? this.#table(index) ?? this.#block(index));
    }
  }

  #line(index: number): Piece {
    return this.lines[index] ?? NO_PIECE;
  }

  /** The width of a line up to a column, by default up to its text. It is -1 for a blank line. */
  #indent(index: number, column: number = this.#line(index).text.search(/\S/)): number {
    const start = this.#line(index).text.slice(0, Math.max(column, 0));
    if (!start.includes('\t')) return column;
    return [...start].reduce((width, character) => (character === '\t' ? width + 8 - (width % 8) : width + 1), 0);
  }

  /** The index after the last line, from `start` on, that is indented more than `indent`. */
  #endOfIndented(start: number, indent: number): number {
    let end = start;
    for (let index = start; index < this.lines.length; index++) {
      if (this.#indent(index) > indent) end = index + 1;
      else if (this.#line(index).text !== '') break;
    }
    return end;
  }

  #nextFilled(start: number): number {
    let index = start;
    while (this.lines[index]?.text === '') index++;
    return index;
  }

  #title(index: number): number | undefined {
    const over = ADORNMENT.test(this.#line(index).text) && this.#line(index + 2).text === this.#line(index).text;
    const line = this.#line(index + Number(over));
    const { text: under } = this.#line(index + Number(over) + 1);
    const title = partOf(line, 0);
    if (title.text === '' || !ADORNMENT.test(under) || under.length < Math.min(title.text.length, 4)) return undefined;
    if (!over && (title.at !== line.at || /^(\.\.|[-*+]) /.test(title.text))) return undefined;
    const style = `${over}${under[0]}`;
    if (!this.#styles.includes(style)) this.#styles.push(style);
    const text = this.inline.read([title]);
    this.inline.define(text);
    this.found.heading(title.at, this.#styles.indexOf(style) + 1, text, this.#labels);
    this.#labels = [];
    return index + Number(over) + 2;
  }

  #table(index: number): number | undefined {
    const table = this.nesting < MAX_TABLE_NESTING ? tableAt(this.lines, index) : undefined;
    if (!table) return undefined;
    this.#labels = [];
    for (const cell of table.cells) {
      const filled = cell.filter(({ text }) => text !== '');
      if (filled.length === 1) this.found.cell(partOf(filled[0] ?? NO_PIECE, 0));
      new BlockReader(this.found, this.inline, cell, this.nesting + 1).read();
    }
    return table.end;
  }

  #block(index: number): number {
    const line = this.#line(index);
    let column = line.text.search(/\S/);
    const field = FIELD.exec(line.text);
    if (field && column === 0 && this.#isAtTop) {
      const [name, value] = [field[1]?.toLowerCase() ?? '', line.text.slice(field[0].length)];
      this.found.attribute(name, { text: value, at: line.at + field[0].length });
    }
    for (MARKER.lastIndex = column; MARKER.test(line.text); ) column = MARKER.lastIndex;
    const rest = partOf(line, column);
    if (/^(\.\.|__)(\s|$)/.test(rest.text)) return this.#explicit(index, rest, this.#indent(index, column));
    this.#labels = [];
    if (!field && this.#indent(index) === 0) this.#isAtTop = false;
    if (/^\s*\* +- |^\s+- /.test(line.text)) this.found.cell(rest);
    if (rest.text === '') return index + 1;
    // The later lines of a field may be indented less than its first.
    const isHanging = field && this.#indent(index + 1) > this.#indent(index);
    return this.#paragraph(index, rest, isHanging ? this.#indent(index + 1) : this.#indent(index, column));
  }

  #paragraph(index: number, first: Piece, indent: number): number {
    const isSession = /^>>>( |$)/.test(first.text);
    let end = index + 1;
    while (this.#indent(end) === indent || (isSession && this.#indent(end) > indent)) end++;
    if (isSession) {
      this.found.codeBlock('pycon', this.lines.slice(index, end));
      return end;
    }
    const lines = [first, ...this.lines.slice(index + 1, end).map((line) => partOf(line, 0))];
    this.inline.read(lines);
    if (!lines.at(-1)?.text.endsWith('::')) return end;
    const next = this.#nextFilled(end);
    let after = this.#endOfIndented(end, indent);
    // A literal block that is not indented has the same punctuation at the start of each line.
    const quote = after === end && next > end && /^\s*[!-/:-@[-`{-~]/.exec(this.#line(next).text)?.[0];
    if (quote && this.#indent(next) === indent) for (after = next; this.#line(after).text.startsWith(quote); ) after++;
    this.found.codeBlock(this.#language, this.lines.slice(end, after));
    return after;
  }

  /** A directive, a target, a footnote or a comment. */
  #explicit(index: number, first: Piece, indent: number): number {
    const directive = DIRECTIVE.exec(first.text);
    if (directive) return this.#directive(index, first, indent, directive);
    const note = NOTE.exec(first.text);
    if (note) {
      this.inline.define(note[1] ?? '');
      return this.#paragraph(index, partOf(first, note[0].length), Math.max(this.#indent(index + 1), indent + 1));
    }
    const isEmpty = first.text === '..' && this.#line(index + 1).text === '';
    const end = isEmpty ? index + 1 : this.#endOfIndented(index + 1, indent);
    const more = this.lines.slice(index + 1, end).map((line) => partOf(line, 0));
    const target = TARGET.exec(first.text);
    if (!target) {
      // The blank lines that must end a comment belong to it, so that the next line is the next with text.
      this.found.comment(
        first.at,
        this.#line(this.#nextFilled(end) - 1).at,
        new Passage([partOf(first, 2), ...more]).text,
      );
      return end;
    }
    const name = withoutEscapes(target[1] ?? target[2] ?? '_');
    const blank = more.findIndex(({ text }) => text === '');
    const own = blank < 0 ? more : more.slice(0, blank);
    const parts = [partOf(first, target[0].length), ...own].filter(({ text }) => text !== '');
    if (parts[0]) {
      this.inline.define(name);
      for (const label of this.#labels.splice(0)) this.inline.define(label);
      this.inline.point('definition', first.at, { text: new Passage(parts).text, at: parts[0].at });
    } else if (name !== '_') {
      addLabel(this.found, name);
      this.#labels.push(name);
    }
    return index + 1 + own.length;
  }

  #directive(index: number, first: Piece, indent: number, { 0: opening, 1: written = '' }: RegExpExecArray): number {
    const name = written.toLowerCase();
    const options = new Map<string, Piece>();
    let argument = partOf(first, opening.length);
    let start = index + 1;
    // A long path may stand on the next line.
    if (argument.text === '' && /image|figure|include/.test(name) && this.#indent(start) > indent) {
      argument = partOf(this.#line(start++), 0);
    }
    for (; this.#indent(start) > indent; start++) {
      const option = FIELD.exec(this.#line(start).text);
      if (option) options.set(option[1] ?? '', partOf(this.#line(start), option[0].length));
      else if (options.size === 0) break;
    }
    const end = (): number => this.#endOfIndented(start, indent);
    const hasBody = this.#indent(this.#nextFilled(start)) > indent;
    const body = (): Piece[] => this.lines.slice(start, end());
    const directive: Directive = { name, start: first.at, argument, options, body, hasBody };
    if (name === 'highlight') this.#language = argument.text;
    if (name !== 'index') this.#labels = [];
    const content = readDirective(this.found, directive);
    if (content === 'code') this.found.codeBlock(languageOf(directive), body());
    if (content !== 'prose') return end();
    if (options.size > 0 || argument.text === '') {
      this.inline.read([argument]);
      return start;
    }
    const next = this.#indent(index + 1) > indent ? this.#indent(index + 1) : this.#indent(this.#nextFilled(index + 1));
    return this.#paragraph(index, argument, Math.max(next, indent + 1));
  }
}
