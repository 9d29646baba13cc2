import type { LineIndex } from '../line-index.js';
import type { Range } from '../markdown/destinations.js';
import { type Comment, type DocFacts, type Link, MAX_COMMENT_LENGTH, type Widget } from '../types.js';
import { findBetween, findCodeSpans, findFences } from './code-ranges.js';

interface Edit {
  readonly start: number;
  readonly text: string;
}

/** Stands for hidden characters. It is neither space nor markup, so the text around it keeps its shape. */
const HIDDEN = '\u001a';

/** A doc on its way to the Markdown parser. Every form of its text has the same offsets. */
export class Draft {
  readonly links: Link[] = [];
  readonly anchors: string[] = [];
  readonly labels: string[] = [];
  readonly widgets: Widget[] = [];
  /** Applied in turn to the facts that the parser finds. */
  readonly corrections: ((facts: DocFacts) => DocFacts)[] = [];
  readonly #comments: Comment[] = [];
  #edits: Edit[] = [];
  #source: string;
  #withoutCode: string | undefined;
  #prose: string | undefined;

  constructor(
    readonly original: string,
    readonly lines: LineIndex,
  ) {
    this.#source = original;
  }

  get source(): string {
    return this.#source;
  }

  /** The source with fenced and inline code hidden. */
  get withoutCode(): string {
    if (this.#withoutCode === undefined) {
      const unfenced = hide(this.#source, findFences(this.#source));
      this.#withoutCode = hide(unfenced, findCodeSpans(unfenced));
    }
    return this.#withoutCode;
  }

  /** The source with code and HTML comments hidden. */
  get prose(): string {
    this.#prose ??= hide(this.withoutCode, findBetween(this.withoutCode, '<!--', '-->'));
    return this.#prose;
  }

  isProse(offset: number): boolean {
    return this.prose[offset] !== HIDDEN;
  }

  /** Whether only indentation and the marks of quotes stand before an offset on its line. */
  startsLine(offset: number): boolean {
    let at = offset - 1;
    while (/[ \t>]/.test(this.#source.charAt(at)) && offset - at < 100) at--;
    return at < 0 || this.#source[at] === '\n';
  }

  /** Writes `text` over as many characters, once the edits are applied. */
  overwrite(start: number, text: string): void {
    this.#edits.push({ start, text });
  }

  blank({ start, end }: Range): void {
    this.overwrite(start, this.#source.slice(start, end).replace(/[^\n]/g, ' '));
  }

  /** Blanks a comment, and keeps its words: they may turn a rule off. */
  takeComment(range: Range, text: string): void {
    const [line, endLine] = [this.lines.lineAt(range.start), this.lines.lineAt(range.end - 1)];
    this.#comments.push({ line, endLine, text: text.trim().slice(0, MAX_COMMENT_LENGTH) });
    this.blank(range);
  }

  /** Adds a link that starts at `start`, and whose destination is the first `written` from there or from `from`. */
  addLink(form: Link['form'], start: number, written: string, more: Partial<Link> = {}, from: number = start): void {
    const writtenAt = this.lines.positionAt(Math.max(this.original.indexOf(written, from), from));
    this.links.push({
      ...this.lines.positionAt(start),
      form,
      isImage: false,
      url: written,
      written,
      writtenAt,
      ...more,
    });
  }

  applyEdits(): void {
    if (this.#edits.length === 0) return;
    this.#source = applyTo(this.#source, this.#edits);
    this.#edits = [];
    this.#withoutCode = undefined;
    this.#prose = undefined;
  }

  finish(parsed: DocFacts): DocFacts {
    const facts = this.corrections.reduce((current, correct) => correct(current), parsed);
    const widgets = new Map(this.widgets.map((widget) => [JSON.stringify(widget), widget]));
    return {
      ...facts,
      links: [...facts.links, ...this.links].sort((a, b) => a.line - b.line || a.column - b.column),
      anchors: [...facts.anchors, ...this.anchors],
      comments: [...facts.comments, ...this.#comments].sort((a, b) => a.line - b.line),
      ...(this.labels.length > 0 && { labels: this.labels }),
      ...(widgets.size > 0 && { widgets: [...widgets.values()] }),
    };
  }
}

function hide(text: string, ranges: readonly Range[]): string {
  const edits = ranges.map(({ start, end }) => ({ start, text: text.slice(start, end).replace(/[^\n]/g, HIDDEN) }));
  return applyTo(text, edits);
}

/** Of two edits that overlap, the one that starts first holds. */
function applyTo(text: string, edits: readonly Edit[]): string {
  let result = '';
  for (const edit of edits.toSorted((left, right) => left.start - right.start)) {
    if (edit.start >= result.length) result += text.slice(result.length, edit.start) + edit.text;
  }
  return result + text.slice(result.length);
}
