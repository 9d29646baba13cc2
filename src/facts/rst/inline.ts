import { type Gatherer, Passage, type Piece } from '../gatherer.js';
import type { UndefinedReference } from '../types.js';
import { addLabel, foldName, withoutEscapes } from './names.js';
import { readRole, splitTitle } from './roles.js';

// Markup counts only between spaces or punctuation, and not inside a pair of quotes or brackets as in `(*)`.
const BEFORE = String.raw`(?<=^|[\s\-:/'"<(\[{]|[^\0-~\p{L}\p{N}\p{M}])`;
const AFTER = String.raw`(?=$|[\s\-.,:;!?\\/'")\]}>]|[^\0-~\p{L}\p{N}\p{M}])`;
const UNQUOTED = String.raw`(?!\s|(?<=\(.{1,2})\)|(?<=\[.{1,2})\]|(?<='.{1,2})'|(?<=".{1,2})")`;
const NAME = String.raw`[\p{L}\p{N}]{1,99}(?:[\-_.:+][\p{L}\p{N}]{1,99}){0,20}`;
const TICK = '`';
const MARKUP = new RegExp(
  `${BEFORE}(?:${[
    `${TICK}${TICK}${UNQUOTED}(?<literal>.{1,1000}?)(?<!\\s)${TICK}${TICK}`,
    `(?<mark>_|:${NAME}:)?${TICK}(?!${TICK})${UNQUOTED}(?<content>.{1,1000}?)(?<![\\s\\\\])${TICK}(?<suffix>__?|:${NAME}:)?`,
    String.raw`(?<stars>\*\*?)(?!\*)${UNQUOTED}(?<stressed>.{1,1000}?)(?<![\s\\])\k<stars>`,
    String.raw`\|(?<substitution>[^\s\|][^\|]{0,200})(?<!\s)\|(?<linked>__?)?`,
    // A template is no page yet.
    String.raw`\{[\{%][^\{\}]{0,500}[\}%]\}`,
    String.raw`(?<url>https?://[^\s<>"${TICK}\\]{0,2000}[\w/=~+#])`,
    `(?<name>${NAME})_`,
  ].join('|')})${AFTER}`,
  'gsu',
);

/** Reads inline markup, and matches the references of a doc with its targets. */
export class InlineReader {
  readonly #targets = new Set<string>();
  readonly #references: UndefinedReference[] = [];

  constructor(private readonly found: Gatherer) {}

  define(name: string): void {
    this.#targets.add(foldName(name));
  }

  refer(name: string, { text, at }: Piece): void {
    const written = text.replace(/\s+/g, ' ');
    this.#references.push({ ...this.found.lines.positionAt(at), label: foldName(withoutEscapes(name)), written });
  }

  get undefinedReferences(): UndefinedReference[] {
    for (const name of this.found.labels) this.define(name);
    return this.#references.filter(({ label }) => !this.#targets.has(label));
  }

  /** Gives the text that a reader sees. */
  read(lines: readonly Piece[]): string {
    const passage = new Passage(lines);
    if (!/[`_*|\\]|:\/\//.test(passage.text)) return passage.text;
    let [shown, end] = ['', 0];
    for (const match of passage.text.matchAll(MARKUP)) {
      shown += withoutEscapes(passage.text.slice(end, match.index)) + this.#take(passage, match);
      end = match.index + match[0].length;
    }
    return shown + withoutEscapes(passage.text.slice(end));
  }

  #take(passage: Passage, { 0: text, index, groups = {} }: RegExpExecArray): string {
    const { literal, mark = '', content, suffix = '', stressed, substitution, linked, url, name } = groups;
    const whole = passage.piece(index, text);
    if (literal !== undefined) this.found.code(passage.piece(index + 2, literal));
    else if (url !== undefined) this.found.link('inline', whole.at, whole);
    else if (name !== undefined) this.refer(name, whole);
    else if (linked === '_') this.refer(substitution ?? '', whole);
    if (content === undefined) return literal ?? stressed ?? name ?? text;
    const start = index + mark.length + 1;
    // Within the passage, a target that starts a later line is not where the content's own offset would put it.
    const { title, target: inPassage } = splitTitle({ text: content, at: start });
    const target = passage.piece(inPassage.at, inPassage.text);
    if (mark === '_') addLabel(this.found, content.replace(/\s+/g, ' '));
    else if (suffix.startsWith('_')) return this.#takeReference(whole, content, title, target, suffix === '_');
    else readRole(this.found, (mark || suffix).slice(1, -1), whole.at, passage.piece(start, content), target);
    return title || content;
  }

  #takeReference(whole: Piece, content: string, title: string | undefined, target: Piece, isNamed: boolean): string {
    if (title === undefined || !/(^|\s)<[^<]*$/.test(content)) {
      if (isNamed) this.refer(content, whole);
      return content;
    }
    if (isNamed) this.define(withoutEscapes(title || target.text));
    this.point('inline', whole.at, target);
    return title || target.text;
  }

  /** Takes the destination of a link or target: a URL, which may be broken over lines, or another target's name. */
  point(form: 'inline' | 'definition', start: number, target: Piece): void {
    const { text } = target;
    if (/[^\\]_$/.test(text) && !/^[a-z]+:\/\//.test(text)) this.refer(text.slice(0, -1).replace(/^`|`$/g, ''), target);
    else if (!/^[^\s/@:]+@[^\s/]+$/.test(text)) {
      const url = text.replace(/\\(.)|\s/gs, '$1');
      this.found.link(form, start, target, { url });
    }
  }
}
