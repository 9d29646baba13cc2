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

export function collect<Node>(
  tree: SyntaxTree<Node>,
  source: string,
  lines: LineIndex,
  wantsProse: boolean,
): Collected {
  const collector = new Collector(tree, source, lines, wantsProse);
  collector.visit(tree.root, false);
  return collector.finish();
}

class Collector<Node> {
  readonly #found: Collected = {
    links: [],
    headings: [],
    codeSpans: [],
    codeBlocks: [],
    prose: [],
    html: [],
  };
  readonly #definitions = new Map<string, Node>();
  /** For each label in use, whether only images use it. */
  readonly #uses = new Map<string, boolean>();

  constructor(
    private readonly tree: SyntaxTree<Node>,
    private readonly source: string,
    private readonly lines: LineIndex,
    private readonly wantsProse: boolean,
  ) {}

  visit(node: Node, inLink: boolean): void {
    const { tree } = this;
    const found = this.#found;
    const type = tree.type(node);
    switch (type) {
      case 'text':
        if (this.wantsProse && !inLink && tree.start(node) >= 0) found.prose.push(this.#rangeOf(node));
        return;
      case 'link':
      case 'image':
        this.#addInlineLink(node, type === 'image');
        break;
      case 'linkReference':
      case 'imageReference':
        this.#uses.set(
          tree.identifier(node),
          type === 'imageReference' && (this.#uses.get(tree.identifier(node)) ?? true),
        );
        break;
      case 'definition':
        if (!this.#definitions.has(tree.identifier(node))) this.#definitions.set(tree.identifier(node), node);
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
        found.html.push(this.#rangeOf(node));
        break;
    }
    const isLink = inLink || type === 'link' || type === 'linkReference';
    for (const child of tree.children(node)) this.visit(child, isLink);
  }

  /** A cell beyond the header's columns is not rendered. */
  #visitTable(table: Node): void {
    const rows = this.tree.children(table).map((row) => this.tree.children(row));
    for (const cells of rows) for (const cell of cells.slice(0, rows[0]?.length)) this.visit(cell, false);
  }

  /** A definition is a link only when something uses it. */
  finish(): Collected {
    for (const [identifier, node] of this.#definitions) {
      const isImage = this.#uses.get(identifier);
      if (isImage === undefined) continue;
      const { start, end } = this.#rangeOf(node);
      const destination = destinationRange(this.source, labelEnd(this.source, start, end, ':'), end);
      this.#addLink(node, 'definition', isImage, start, destination);
    }
    return this.#found;
  }

  #addInlineLink(node: Node, isImage: boolean): void {
    const { source, tree } = this;
    const { start, end } = this.#rangeOf(node);
    if (start < 0) return;
    if (source[start] === '<') this.#addLink(node, 'inline', false, start, { start: start + 1, end: end - 1 });
    else if (!isImage && source[start] !== '[') this.#addLink(node, 'inline', false, start, { start, end });
    else if (!this.#addPlainLink(node, isImage, start, end)) {
      const last = tree.children(node).at(-1);
      const textEnd = last === undefined ? -1 : tree.end(last);
      const from = textEnd > start ? textEnd : labelEnd(source, start, end, '(');
      this.#addLink(node, 'inline', isImage, start, destinationRange(source, from, end));
    }
  }

  /** Most links end in `](url)` with nothing escaped, and need no scan. */
  #addPlainLink(node: Node, isImage: boolean, start: number, end: number): boolean {
    const url = this.tree.url(node);
    const at = end - 1 - url.length;
    if (!this.source.startsWith('](', at - 2) || !this.source.startsWith(url, at)) return false;
    const { line, column } = this.lines.positionAt(start);
    const writtenAt = this.lines.positionAt(at);
    this.#found.links.push({ line, column, form: 'inline', isImage, url, written: url, writtenAt });
    return true;
  }

  #addLink(node: Node, form: Link['form'], isImage: boolean, start: number, destination: Range): void {
    const { line, column } = this.lines.positionAt(start);
    const written = this.source.slice(destination.start, destination.end);
    const writtenAt = this.lines.positionAt(destination.start);
    this.#found.links.push({ line, column, form, isImage, url: this.tree.url(node), written, writtenAt });
  }

  #addHeading(node: Node): void {
    const { start, end } = this.#rangeOf(node);
    const heading = { line: this.lines.lineAt(start), depth: this.tree.depth(node), text: this.#textOf(node) };
    const attributes = heading.text.endsWith('}') ? trailingAttributes(this.source.slice(start, end)) : undefined;
    this.#found.headings.push(attributes === undefined ? heading : { ...heading, attributes });
  }

  #addCodeSpan(node: Node, inLink: boolean): void {
    const text = this.tree.value(node);
    let at = this.tree.start(node);
    while (this.source[at] === '`') at++;
    if (this.source[at] === ' ' && !this.source.startsWith(text, at)) at++;
    const { line, column } = this.lines.positionAt(at);
    this.#found.codeSpans.push(inLink ? { line, column, text, inLink } : { line, column, text });
  }

  #addCodeBlock(node: Node): void {
    const { source } = this;
    const text = this.tree.value(node);
    const start = this.tree.start(node);
    const isFenced = source.startsWith('```', start) || source.startsWith('~~~', start);
    const lineStart = isFenced ? source.indexOf('\n', start) + 1 || source.length : start;
    const lineEnd = (source.indexOf('\n', lineStart) + 1 || source.length + 1) - 1;
    const firstLength = (text.indexOf('\n') + 1 || text.length + 1) - 1;
    const { line, column } = this.lines.positionAt(Math.max(lineEnd - firstLength, lineStart));
    this.#found.codeBlocks.push({ line, column, language: this.tree.language(node).toLowerCase(), text });
  }

  #textOf(node: Node): string {
    const type = this.tree.type(node);
    if (type === 'text' || type === 'inlineCode') return this.tree.value(node);
    return this.tree
      .children(node)
      .map((child) => this.#textOf(child))
      .join('');
  }

  #rangeOf(node: Node): Range {
    return { start: this.tree.start(node), end: this.tree.end(node) };
  }
}
