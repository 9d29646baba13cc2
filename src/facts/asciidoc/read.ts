import { Gatherer, NO_PIECE, Passage, type Piece, partOf, splitLines } from '../gatherer.js';
import type { LineIndex } from '../line-index.js';
import type { DocFacts } from '../types.js';
import { expand } from './attributes.js';
import { addMacro, ID, plainText, readInline } from './inline.js';

const DELIMITER = /^(?:([-.=*_+/])\1{3,}|--|[|,:!]={3,}|```(?!`))$/;
const CONDITION = /^(ifdef|ifndef|ifeval|endif)::[^\s[]*\[(.*)\]$/;
const ENTRY = /^:(!?)(\w[\w-]{0,99})(!?):(?:[ \t]+(.*))?$/;
const TITLE = /^(={1,6}|#{1,6})[ \t]+(\S.*)$/;
const ITEM = /^\s*(?:-|\*{1,9}|\.{1,9}|•|\d{1,9}\.|[a-zA-Z]\.|<(?:\d+|\.)>)[ \t]|\S(?::{2,4}|;;)(?:$|[ \t])/;
const BLOCK_ANCHOR = new RegExp(`^\\[\\[(${ID})(?:, *(.+))?\\]\\]$`, 'u');
const TITLE_ANCHOR = new RegExp(` \\[\\[(${ID})(?:,[^\\]]{1,200})?\\]\\]$`, 'u');
const UNDERLINES = '=-~^+';
/** Styles of blocks that show their content, or draw it. */
const VERBATIM = /^(source|listing|literal|mermaid|plantuml|ditaa|graphviz)$/;
const HIDDEN = /^(comment|pass|stem|latexmath|asciimath)$/;

export async function readAsciidoc(text: string, lines: LineIndex): Promise<DocFacts> {
  const found = new Gatherer(lines);
  new BlockReader(found, splitLines(text)).read();
  await found.readHtml();
  return found.finish({ length: text.length });
}

/** What the lines above a block say of it. */
interface Preface {
  style?: string;
  language?: string;
  readonly ids: string[];
}

/** Reads blocks line by line. Every branch of a condition is read, since some build shows each. */
class BlockReader {
  /** The attributes whose value is certain at the current line. */
  readonly #values = new Map<string, string>();
  /** The delimiters of the blocks around the current line. */
  readonly #open: string[] = [];
  #preface: Preface = { ids: [] };
  #paragraph: Piece[] = [];
  #isInList = false;
  #conditions = 0;

  constructor(
    private readonly found: Gatherer,
    private readonly lines: readonly Piece[],
  ) {}

  read(): void {
    for (let index = 0; index < this.lines.length; )
      index = this.#readLine(index, this.#line(index), false) ?? index + 1;
    this.#endParagraph();
  }

  readonly #expand = (text: string): string => expand(text, (name) => this.#values.get(name));

  #line(index: number): Piece {
    return this.lines[index] ?? NO_PIECE;
  }

  #endParagraph(): void {
    if (this.#paragraph.length > 0) readInline(this.found, this.#paragraph, this.#expand);
    this.#paragraph = [];
  }

  #takePreface(): Preface {
    const preface = this.#preface;
    this.#preface = { ids: [] };
    return preface;
  }

  /** Gives the index of the next line to read, when more than this one were. */
  #readLine(index: number, line: Piece, isConditional: boolean): number | undefined {
    const { text } = line;
    const condition = isConditional ? null : CONDITION.exec(text);
    if (condition) {
      const [, keyword, content = ''] = condition;
      if (content && keyword !== 'ifeval') return this.#readLine(index, partOf(line, text.indexOf('[') + 1, -1), true);
      this.#conditions = Math.max(this.#conditions + (keyword === 'endif' ? -1 : 1), 0);
    } else if (/^\/\/(?!\/)/.test(text)) this.found.comment(line.at, line.at, text.slice(2));
    else if (this.#include(line, 'include', isConditional)) this.#endParagraph();
    else if (text === '' || text === '+') this.#endParagraph();
    else if (DELIMITER.test(text) || /^```[\w, -]+$/.test(text)) return this.#delimited(index);
    else if (!this.#attributeList(line)) return this.#content(index, line, isConditional);
    return undefined;
  }

  #include(line: Piece, form: 'include' | 'listing', isConditional: boolean = false): boolean {
    const [, target, options = ''] = /^include::([^\s[][^[]*)\[(.*)\]$/.exec(line.text) ?? [];
    if (target === undefined) return false;
    const mayBeAbsent = isConditional || this.#conditions > 0 || /opt(ion)?s=.*optional/.test(options);
    const tag = mayBeAbsent ? 'optional-include' : 'include';
    const names = /(?:^|[, ])tags?=(?:"([^"]*)"|([^,]*))/.exec(options)?.slice(1).join('').split(/[;,]/) ?? [];
    const marks = names.filter((name) => /^[\w.-]+$/.test(name)).map((name) => `tag::${name}[]`);
    this.found.link(form, line.at, partOf(line, 9, 9 + target.length), { tag, ...(marks.length > 0 && { marks }) });
    return true;
  }

  /** `[[id]]`, or a list such as `[source#id,ruby]`. */
  #attributeList({ text }: Piece): boolean {
    const anchor = BLOCK_ANCHOR.exec(text);
    if (!anchor && !/^\[(?:[\p{L}\p{N}_.#%{,"'].*)?\]$/u.test(text)) return false;
    this.#endParagraph();
    const named = (name: string): string | undefined =>
      new RegExp(`[[, ]${name}=(?:"([^"]*)"|'([^']*)'|([^,\\]]*))`).exec(text)?.slice(1).join('');
    const [first = '', second] = anchor ? [] : text.slice(1, -1).split(/, */, 2);
    const id = anchor?.[1] ?? named('id') ?? /^[^="]*?#([^.%#]+)/.exec(first)?.[1];
    const label = anchor?.[2] ?? named('reftext');
    if (id) this.#preface.ids.push(this.#expand(id));
    if (id) this.found.anchors.push(this.#expand(id));
    if (label) this.found.labels.push(label);
    const style = /^[\w-]*(?=$|[.#%])/.exec(first)?.[0];
    if (style) this.#preface.style = style;
    if (second && !second.includes('=') && (style === '' || style === 'source')) this.#preface.language = second.trim();
    return true;
  }

  #delimited(index: number): number | undefined {
    this.#endParagraph();
    const { text } = this.#line(index);
    const preface = this.#takePreface();
    this.#isInList = false;
    if (this.#open.at(-1) === text) return void this.#open.pop();
    const isFenced = text.startsWith('`');
    const style = { '/': 'comment', '+': 'pass' }[text.charAt(0)] ?? preface.style ?? '';
    if (!/^(----|\.|`)/.test(text) && !VERBATIM.test(style) && !HIDDEN.test(style)) return void this.#open.push(text);
    const ends = [isFenced ? '```' : text, this.#open.at(-1)];
    let end = index + 1;
    while (end < this.lines.length && !ends.includes(this.#line(end).text)) end++;
    const language = (isFenced && text.slice(3).split(',')[0]?.trim()) || preface.language;
    this.#verbatim(index + 1, end, { ...preface, style, language });
    if (style === 'comment') {
      const words = new Passage(this.lines.slice(index + 1, end)).text;
      this.found.comment(this.#line(index).at, this.#line(Math.min(end, this.lines.length - 1)).at, words);
    }
    return this.#line(end).text === ends[0] ? end + 1 : end;
  }

  #verbatim(start: number, end: number, { style = '', language }: Preface): void {
    if (style === 'comment') return;
    // Neither a directive nor the number of a callout is part of the code.
    const lines = this.lines.slice(start, end).map((line) => {
      const isDirective = this.#include(line, 'listing') || CONDITION.test(line.text);
      return {
        ...line,
        text: isDirective ? '' : line.text.replace(/ (?:(?:\/\/|#) )?(?:<(?:\d{1,3}|\.)> ?){1,9}$/, ''),
      };
    });
    const implied = /^(source)?$/.test(style)
      ? this.#values.get('source-language')
      : /mermaid|plantuml/.exec(style)?.[0];
    if (style === 'pass') this.found.html(lines);
    else if (!HIDDEN.test(style)) this.found.codeBlock(language ?? implied ?? '', lines);
  }

  #content(index: number, line: Piece, isConditional: boolean): number | undefined {
    const { text } = line;
    const isInTable = /^[|,:!]/.test(this.#open.at(-1) ?? '');
    const startsBlock = this.#paragraph.length === 0;
    // In the header, entries follow the lines of the author and the revision.
    const entry =
      startsBlock || (this.found.headings.length === 1 && this.#paragraph.length < 3) ? ENTRY.exec(text) : null;
    if (entry) return this.#entry(index, entry, isConditional || this.#conditions > 0);
    if ((startsBlock || isInTable || this.#isInList) && this.#blockMacro(line)) return undefined;
    const next = startsBlock ? this.#title(index, line) : undefined;
    if (next !== undefined) return next;
    if (startsBlock && /^\.\.?[^\s.]/.test(text)) {
      this.found.labels.push(plainText(text.slice(1)));
      readInline(this.found, [partOf(line, 1)], this.#expand);
      return undefined;
    }
    const preface = this.#takePreface();
    const isItem = (startsBlock || this.#isInList) && ITEM.test(text);
    const isIndented = /^\s/.test(text) && !isItem && !isInTable && preface.style !== 'normal';
    const followsTerm = /(::|;;)$/.test(this.#line(index - 1).text || this.#line(index - 2).text);
    const isStyled = VERBATIM.test(preface.style ?? '') || HIDDEN.test(preface.style ?? '');
    if (startsBlock && (isStyled || (isIndented && !followsTerm))) {
      let end = index + 1;
      while (!['', '+', this.#open.at(-1)].includes(this.#line(end).text) && !this.#isNextItem(end)) end++;
      this.#verbatim(index, end, preface);
      return end;
    }
    if (startsBlock && this.#line(index - 1).text !== '+') this.#isInList = isItem;
    if (isItem) this.#endParagraph();
    if (isInTable) this.#cells(line);
    else this.#paragraph.push(line);
    return undefined;
  }

  #isNextItem(index: number): boolean {
    return this.#isInList && /^(\*+|-|\.+) /.test(this.#line(index).text);
  }

  #cells(line: Piece): void {
    let start = 0;
    for (const { index } of line.text.matchAll(/(?<!\\)\||$/g)) {
      const cell = partOf(line, start, index);
      if (start > 0) this.#endParagraph();
      if (start > 0) this.found.cell(cell);
      if (cell.text !== '' && !this.#blockMacro(cell)) this.#paragraph.push(cell);
      start = index + 1;
    }
  }

  #entry(index: number, [, before, written = '', after, first = '']: RegExpExecArray, isConditional: boolean): number {
    this.#endParagraph();
    const parts = [first];
    while (parts.at(-1)?.endsWith(' \\')) parts.push(this.#line(index + parts.length).text.trim());
    const value = this.#expand(parts.map((part) => part.replace(/ \\$/, '')).join(' '));
    const name = written.toLowerCase();
    if (before || after || isConditional) this.#values.delete(name);
    else this.#values.set(name, value);
    const { text, at } = this.#line(index);
    this.found.attribute(name, { text: value, at: at + text.lastIndexOf(first) }, isConditional);
    return index + parts.length;
  }

  #blockMacro(line: Piece): boolean {
    const [, name, target = '', options = ''] = /^(\w[\w-]*)::((?:[^\s[][^[]*)?)\[(.*)\]$/.exec(line.text) ?? [];
    if (name === undefined) return false;
    this.#takePreface();
    if (name === 'image' || (/^(video|audio)$/.test(name) && /\.\w+$/.test(target))) {
      addMacro(this.found, name, line.at, partOf(line, name.length + 2, name.length + 2 + target.length), this.#expand);
    } else if (!/^(toc|video|audio)$/.test(name)) this.found.widget({ name });
    const id = /(?:^|[, ])id="?([^",]+)/.exec(options)?.[1];
    if (id) this.found.anchors.push(id);
    return true;
  }

  #title(index: number, line: Piece): number | undefined {
    if (this.#open.length > 0 && !/^(discrete|float)$/.test(this.#preface.style ?? '')) return undefined;
    const [, marks, marked = ''] = TITLE.exec(line.text) ?? [];
    const { text: under } = this.#line(index + 1);
    const isUnderlined =
      /^([-=~^+])\1+$/.test(under) &&
      Math.abs(under.length - line.text.length) < 2 &&
      /^(?![.\s]).*[\p{L}\p{N}]/u.test(line.text);
    if (!marks && !isUnderlined) return undefined;
    const title = marks ? marked.replace(/ ={1,6}$/, '') : line.text;
    const id = TITLE_ANCHOR.exec(title)?.[1];
    const depth = marks?.length ?? UNDERLINES.indexOf(under.charAt(0)) + 1;
    const { ids } = this.#takePreface();
    this.found.heading(line.at, depth, plainText(this.#expand(title)), id ? [...ids, id] : ids);
    readInline(this.found, [line], this.#expand);
    this.#isInList = false;
    return index + (marks ? 1 : 2);
  }
}
