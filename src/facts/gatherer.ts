import type { LineIndex } from './line-index.js';
import type { Attribute, CodeBlock, CodeSpan, Comment, DocFacts, Heading, Link, Widget } from './types.js';
import { MAX_COMMENT_LENGTH } from './types.js';

/** A line of a doc or a part of one, and the offset at which it starts. */
export interface Piece {
  readonly text: string;
  readonly at: number;
}

export const NO_PIECE: Piece = { text: '', at: 0 };

export function splitLines(text: string, start: number = 0): Piece[] {
  let at = start;
  return text.split('\n').map((line) => {
    const piece = { text: line.trimEnd(), at };
    at += line.length + 1;
    return piece;
  });
}

/** The part of a piece between two columns, without the space around it. */
export function partOf({ text, at }: Piece, start: number, end?: number): Piece {
  const part = text.slice(start, end).trimEnd();
  const trimmed = part.trimStart();
  return { text: trimmed, at: at + start + part.length - trimmed.length };
}

/** Lines that are read as one text, since inline markup runs on from one to the next. */
export class Passage {
  readonly text: string;
  readonly #starts: number[] = [];

  constructor(private readonly lines: readonly Piece[]) {
    this.text = lines.map(({ text }) => text).join('\n');
    let start = 0;
    for (const { text } of lines) {
      this.#starts.push(start);
      start += text.length + 1;
    }
  }

  /** `text`, which stands at an index of the passage, with its offset in the doc. */
  piece(index: number, text: string): Piece {
    let [low, high] = [0, this.lines.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#starts[middle] ?? 0) <= index) low = middle;
      else high = middle - 1;
    }
    return { text, at: (this.lines[low]?.at ?? 0) + index - (this.#starts[low] ?? 0) };
  }
}

const LONE_PATH = /^(?=.*[a-z])[\w@-]{0,80}[./][\w.@/-]{0,200}(?::\d{1,6})?$/;

/** Takes what a reader of reStructuredText, MyST or AsciiDoc finds at offsets, and makes facts of it. */
export class Gatherer {
  readonly links: Link[] = [];
  readonly headings: Heading[] = [];
  readonly anchors: string[] = [];
  readonly labels: string[] = [];
  readonly #attributes: Attribute[] = [];
  readonly #widgets = new Map<string, Widget>();
  readonly #codeSpans: CodeSpan[] = [];
  readonly #codeBlocks: CodeBlock[] = [];
  readonly #pathCells: CodeSpan[] = [];
  readonly #comments: Comment[] = [];
  readonly #html: Piece[] = [];
  readonly #pastLines = new Set<number>();

  constructor(readonly lines: LineIndex) {}

  link(form: Link['form'], start: number, { text, at }: Piece, more: Partial<Link> = {}): void {
    if (text === '') return;
    const [position, writtenAt] = [this.lines.positionAt(start), this.lines.positionAt(at)];
    this.links.push({ ...position, form, isImage: false, url: text, written: text, writtenAt, ...more });
  }

  heading(at: number, depth: number, text: string, ids: readonly string[]): void {
    this.headings.push({ line: this.lines.lineAt(at), depth, text, ...(ids.length > 0 && { ids }) });
  }

  attribute(name: string, { text, at }: Piece, isConditional: boolean = false): void {
    this.#attributes.push({ ...this.lines.positionAt(at), name, value: text, ...(isConditional && { isConditional }) });
  }

  widget(widget: Widget): void {
    this.#widgets.set(JSON.stringify(widget), widget);
  }

  code({ text, at }: Piece, inLink: boolean = false): void {
    if (text === '') return;
    this.#codeSpans.push({ ...this.lines.positionAt(at), text: text.replaceAll('\n', ' '), ...(inLink && { inLink }) });
  }

  /** Takes the lines without the blank ones around them and the indentation that they share. */
  codeBlock(language: string, block: readonly Piece[]): void {
    const isFilled = ({ text }: Piece): boolean => text !== '';
    const lines = block.slice(block.findIndex(isFilled), block.findLastIndex(isFilled) + 1);
    if (!lines[0]) return;
    const indent = lines.filter(isFilled).reduce((least, { text }) => Math.min(least, text.search(/\S/)), Infinity);
    const text = lines.map((line) => line.text.slice(indent)).join('\n');
    this.#codeBlocks.push({ ...this.lines.positionAt(lines[0].at + indent), language: language.toLowerCase(), text });
  }

  /** Lines that tell of an older version. What they quote need not exist today. */
  past(lines: readonly Piece[]): void {
    for (const { at } of lines) this.#pastLines.add(this.lines.lineAt(at));
  }

  cell({ text, at }: Piece): void {
    if (text.length < 300 && LONE_PATH.test(text)) this.#pathCells.push({ ...this.lines.positionAt(at), text });
  }

  comment(start: number, end: number, text: string): void {
    const [line, endLine] = [this.lines.lineAt(start), this.lines.lineAt(end)];
    this.#comments.push({ line, endLine, text: text.trim().slice(0, MAX_COMMENT_LENGTH) });
  }

  /** Lines that go into the page as they are. */
  html(block: readonly Piece[]): void {
    const start = block[0]?.at ?? 0;
    let text = '';
    for (const line of block) text += ' '.repeat(Math.max(line.at - start - text.length, 0)) + line.text;
    this.#html.push({ text, at: start });
  }

  /** Reads the links and ids of the HTML that was taken. Its parser is loaded only for a doc that has some. */
  async readHtml(): Promise<void> {
    const found = { links: this.links, anchors: this.anchors, headings: [], comments: this.#comments };
    for (const { text, at } of this.#html) (await import('./markdown/html.js')).readHtml(text, at, this.lines, found);
  }

  /** What was gathered, added to what another reader found in the same doc. */
  finish(facts: Partial<DocFacts> & Pick<DocFacts, 'length'>): DocFacts {
    const merge = <Item extends { line: number; column?: number }>(own: Item[], others: readonly Item[] = []): Item[] =>
      [...others, ...own].sort((a, b) => a.line - b.line || (a.column ?? 0) - (b.column ?? 0));
    return {
      undefinedReferences: [],
      ...facts,
      links: merge(this.links, facts.links),
      headings: merge(this.headings, facts.headings),
      anchors: [...(facts.anchors ?? []), ...this.anchors],
      codeSpans: merge(this.#codeSpans, facts.codeSpans).filter(({ line }) => !this.#pastLines.has(line)),
      codeBlocks: merge(this.#codeBlocks, facts.codeBlocks),
      pathCells: merge(this.#pathCells, facts.pathCells),
      comments: merge(this.#comments, facts.comments),
      ...(this.labels.length > 0 && { labels: this.labels }),
      ...(this.#widgets.size > 0 && { widgets: [...this.#widgets.values()] }),
      ...(this.#attributes.length > 0 && { attributes: this.#attributes }),
    };
  }
}
