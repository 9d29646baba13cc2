import type {
  Code,
  Definition,
  Heading as HeadingNode,
  Image,
  InlineCode,
  Link as LinkNode,
  Nodes,
  Table,
} from 'mdast';
import type { LineIndex } from '../line-index.js';
import type { CodeBlock, CodeSpan, Heading, Link } from '../types.js';
import { destinationRange, labelEnd, type Range } from './destinations.js';
import { trailingAttributes } from './heading-attributes.js';
import type { SyntaxTree } from './syntax-tree.js';

/** What one walk of a syntax tree finds. Ranges are left for readers that know that language. */
export interface Collected {
  readonly links: Link[];
  readonly headings: Heading[];
  readonly codeSpans: CodeSpan[];
  readonly codeBlocks: CodeBlock[];
  /** Plain text outside links, when asked for. */
  readonly prose: Range[];
  readonly html: Range[];
}

export function collect(tree: SyntaxTree, source: string, lines: LineIndex, wantsProse: boolean): Collected {
  const collector = new Collector(source, lines, wantsProse);
  collector.visit(tree, false);
  return collector.finish();
}

class Collector {
  readonly #found: Collected = {
    links: [],
    headings: [],
    codeSpans: [],
    codeBlocks: [],
    prose: [],
    html: [],
  };
  readonly #definitions = new Map<string, Definition>();
  /** For each label in use, whether only images use it. */
  readonly #uses = new Map<string, boolean>();

  constructor(
    private readonly source: string,
    private readonly lines: LineIndex,
    private readonly wantsProse: boolean,
  ) {}

  visit(node: Nodes, inLink: boolean): void {
    const found = this.#found;
    const { type } = node;
    switch (node.type) {
      case 'text':
        if (this.wantsProse && !inLink && node.position) found.prose.push(rangeOf(node));
        return;
      case 'link':
      case 'image':
        this.#addInlineLink(node, type === 'image');
        break;
      case 'linkReference':
      case 'imageReference':
        this.#uses.set(node.identifier, type === 'imageReference' && (this.#uses.get(node.identifier) ?? true));
        break;
      case 'definition':
        if (!this.#definitions.has(node.identifier)) this.#definitions.set(node.identifier, node);
        break;
      case 'heading':
        this.#addHeading(node);
        break;
      case 'inlineCode':
        this.#addCodeSpan(node, inLink);
        break;
      case 'code':
        this.#addCodeBlock(node);
        break;
      case 'table':
        this.#visitTable(node);
        return;
      case 'html':
        found.html.push(rangeOf(node));
        break;
    }
    const isLink = inLink || type === 'link' || type === 'linkReference';
    if ('children' in node) for (const child of node.children) this.visit(child, isLink);
  }

  /** A cell beyond the header's columns is not rendered. */
  #visitTable({ children: rows }: Table): void {
    for (const row of rows) for (const cell of row.children.slice(0, rows[0]?.children.length)) this.visit(cell, false);
  }

  /** A definition is a link only when something uses it. */
  finish(): Collected {
    for (const [identifier, node] of this.#definitions) {
      const isImage = this.#uses.get(identifier);
      if (isImage === undefined) continue;
      const { start, end } = rangeOf(node);
      const destination = destinationRange(this.source, labelEnd(this.source, start, end, ':'), end);
      this.#addLink(node, 'definition', isImage, start, destination);
    }
    return this.#found;
  }

  #addInlineLink(node: LinkNode | Image, isImage: boolean): void {
    const { source } = this;
    const { start, end } = rangeOf(node);
    if (start < 0) return;
    if (source[start] === '<') this.#addLink(node, 'inline', false, start, { start: start + 1, end: end - 1 });
    else if (!isImage && source[start] !== '[') this.#addLink(node, 'inline', false, start, { start, end });
    else if (!this.#addPlainLink(node, isImage, start, end)) {
      const last = node.type === 'link' ? node.children.at(-1) : undefined;
      const textEnd = last ? rangeOf(last).end : -1;
      const from = textEnd > start ? textEnd : labelEnd(source, start, end, '(');
      this.#addLink(node, 'inline', isImage, start, destinationRange(source, from, end));
    }
  }

  /** Most links end in `](url)` with nothing escaped, and need no scan. */
  #addPlainLink({ url }: LinkNode | Image, isImage: boolean, start: number, end: number): boolean {
    const at = end - 1 - url.length;
    if (!this.source.startsWith('](', at - 2) || !this.source.startsWith(url, at)) return false;
    const { line, column } = this.lines.positionAt(start);
    const writtenAt = this.lines.positionAt(at);
    this.#found.links.push({ line, column, form: 'inline', isImage, url, written: url, writtenAt });
    return true;
  }

  #addLink(
    { url }: LinkNode | Image | Definition,
    form: Link['form'],
    isImage: boolean,
    start: number,
    destination: Range,
  ): void {
    const { line, column } = this.lines.positionAt(start);
    const written = this.source.slice(destination.start, destination.end);
    const writtenAt = this.lines.positionAt(destination.start);
    // Docsify embeds such a file, and reads no fragment.
    const isEmbed = /^ +['"]:include\b/.test(this.source.slice(destination.end, destination.end + 12));
    this.#found.links.push({
      line,
      column,
      form,
      isImage,
      url: isEmbed ? url.replace(/#.*/s, '') : url,
      written,
      writtenAt,
    });
  }

  #addHeading(node: HeadingNode): void {
    const { start, end } = rangeOf(node);
    const heading = { line: this.lines.lineAt(start), depth: node.depth, text: textOf(node) };
    const attributes = heading.text.endsWith('}') ? trailingAttributes(this.source.slice(start, end)) : undefined;
    this.#found.headings.push(attributes === undefined ? heading : { ...heading, attributes });
  }

  #addCodeSpan(node: InlineCode, inLink: boolean): void {
    const text = node.value;
    let at = rangeOf(node).start;
    while (this.source[at] === '`') at++;
    if (this.source[at] === ' ' && !this.source.startsWith(text, at)) at++;
    const { line, column } = this.lines.positionAt(at);
    this.#found.codeSpans.push(inLink ? { line, column, text, inLink } : { line, column, text });
  }

  #addCodeBlock(node: Code): void {
    const { source } = this;
    const text = node.value;
    const start = rangeOf(node).start;
    const isFenced = source.startsWith('```', start) || source.startsWith('~~~', start);
    const lineStart = isFenced ? source.indexOf('\n', start) + 1 || source.length : start;
    const lineEnd = (source.indexOf('\n', lineStart) + 1 || source.length + 1) - 1;
    const firstLength = (text.indexOf('\n') + 1 || text.length + 1) - 1;
    const { line, column } = this.lines.positionAt(Math.max(lineEnd - firstLength, lineStart));
    this.#found.codeBlocks.push({ line, column, language: node.lang?.toLowerCase() ?? '', text });
  }
}

function textOf(node: Nodes): string {
  if (node.type === 'text' || node.type === 'inlineCode') return node.value;
  return 'children' in node ? node.children.map(textOf).join('') : '';
}

/** Both ends are -1 when the parser lost them. */
function rangeOf({ position }: Nodes): Range {
  return { start: position?.start.offset ?? -1, end: position?.end.offset ?? -1 };
}
