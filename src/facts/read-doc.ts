import { once } from '../util/collections.js';
import { findPathCells } from './claims/table-cells.js';
import { readFrontMatter } from './front-matter/read.js';
import { splitFrontMatter } from './front-matter/split.js';
import { LineIndex } from './line-index.js';
import { collect } from './markdown/collect.js';
import type { HtmlFacts } from './markdown/html.js';
import type { MarkdownParser, SyntaxTree } from './markdown/syntax-tree.js';
import { findUndefinedReferences } from './markdown/undefined-references.js';
import { applyExtensions } from './syntax/extensions.js';
import type { DocFacts, Link, Syntax } from './types.js';

const loadHtmlReader = once(() => import('./markdown/html.js'));

/** The facts of a doc whose lines end in `\n`. */
export async function readDoc(
  text: string,
  syntax: Syntax,
  loadParser: () => Promise<MarkdownParser>,
): Promise<DocFacts> {
  const lines = new LineIndex(text);
  const block = splitFrontMatter(text);
  const body = block ? text.slice(0, block.end).replace(/[^\n]/g, ' ') + text.slice(block.end) : text;
  const facts = syntax.includes('rst')
    ? await (await import('./rst/read.js')).readRst(body, lines)
    : syntax.includes('asciidoc')
      ? await (await import('./asciidoc/read.js')).readAsciidoc(body, lines)
      : await readMarkdown(body, lines, syntax, await loadParser());
  return block ? { ...facts, frontMatter: await readFrontMatter(block, lines) } : facts;
}

async function readMarkdown(body: string, lines: LineIndex, syntax: Syntax, parse: MarkdownParser): Promise<DocFacts> {
  const { source, finish } = await applyExtensions(body, syntax, lines);
  const mayHaveReferences = source.includes('][');
  const collected = collect(parseLeniently(source, syntax, parse), source, lines, mayHaveReferences);
  const found: HtmlFacts = { links: collected.links, headings: collected.headings, anchors: [], comments: [] };
  for (const { start, end } of collected.html) {
    const html = source.slice(start, end);
    if (!/=|<!--|<h[1-6]/i.test(html)) continue;
    // Inside a block quote, the marks of later lines are no part of the HTML.
    const isQuoted = /^[ \t]*>/.test(source.slice(source.lastIndexOf('\n', start) + 1, start));
    const unquoted = isQuoted ? html.replace(/\n[ \t>]+/g, (marks) => marks.replaceAll('>', ' ')) : html;
    (await loadHtmlReader()).readHtml(unquoted, start, lines, found);
  }
  found.links.sort((left, right) => left.line - right.line || left.column - right.column);
  found.headings.sort((left, right) => left.line - right.line);
  const facts: DocFacts = {
    ...found,
    undefinedReferences: mayHaveReferences ? findUndefinedReferences(source, collected.prose, lines) : [],
    codeSpans: collected.codeSpans,
    codeBlocks: collected.codeBlocks,
    pathCells: findPathCells(source, lines),
    length: body.length,
  };
  const finished = finish(facts);
  const mayHaveTerms = finished.undefinedReferences.length > 0 || finished.links.some(mayBeTerm);
  if (!mayHaveTerms || !source.includes('$')) return finished;
  return (await import('./syntax/math.js')).withoutFormulas(finished, source, lines, mayBeTerm);
}

/** A destination with a scheme, a fragment, a folder or an extension is a link even between dollar signs. */
function mayBeTerm({ url, form }: Link): boolean {
  return !/[:#]|\w\w\/|\.[a-z]{2}/i.test(url) && (form === 'inline' || form === 'wiki');
}

/** Sites stretch MDX with plugins. What strict MDX rejects still has links that plain Markdown finds. */
function parseLeniently(source: string, syntax: Syntax, parse: MarkdownParser): SyntaxTree {
  try {
    return parse(source, syntax.includes('mdx'));
  } catch {
    return parse(source, false);
  }
}
