import { formatOf } from '../util/doc-formats.js';
import { LineIndex } from './line-index.js';
import type { DocFacts, FrontMatterField } from './types.js';

/** Lines that only mark up others: adornments, delimiters, lists of attributes, labels and the opening of code. */
const MARKUP_LINE = {
  rst: /^\s*(([!-/:-@[-`{-~])\2{2,}|=[= ]+|\+[-=+]+|\.\. (_[^:]+:|(code(-block)?|sourcecode|prompt)::.*))\s*$/,
  asciidoc: /^(([-.=*_+~^])\2{3,}|--|\+|[|,:!]={3,}|```.*|\[.*\])\s*$/,
};

/**
 * A doc's text for those who look for Markdown's titles, fences and backticks in it. Every line keeps its number, and
 * all but a title's text keeps its column. It is for reading only: an edit must be made to the real text.
 */
export function asMarkdown(path: string, text: string, { headings, codeBlocks, frontMatter }: DocFacts): string {
  const format = formatOf(path);
  if (format === 'markdown') return text;
  const written = text.split('\n');
  const lines = written.map((line, index) => {
    if (index < (frontMatter?.endLine ?? 0)) return line;
    return MARKUP_LINE[format].test(line) ? '' : withPlainBackticks(line);
  });
  for (const { line, depth } of headings) {
    lines[line - 1] = `${'#'.repeat(Math.min(depth, 6))} ${lines[line - 1]?.replace(/^[=#]*\s*/, '')}`;
  }
  for (const { line, language, text: code } of codeBlocks) {
    const end = line - 1 + code.split('\n').length;
    for (let index = line - 1; index < end; index++) lines[index] = written[index] ?? '';
    if (lines[line - 2] !== '' || lines[end]?.trim()) continue;
    lines[line - 2] = `\`\`\`${language}`;
    lines[end] = '```';
  }
  return lines.join('\n');
}

/** The same for a text whose facts are not at hand. */
export async function readAsMarkdown(path: string, text: string): Promise<string> {
  const format = formatOf(path);
  if (format === 'markdown') return text;
  const read =
    format === 'rst' ? (await import('./rst/read.js')).readRst : (await import('./asciidoc/read.js')).readAsciidoc;
  return asMarkdown(path, text, await read(text, new LineIndex(text)));
}

/** What a doc sets before its first section, such as `:status: done`, as the keys of front matter. */
export function attributesAsFields({ attributes, headings }: DocFacts): FrontMatterField[] {
  const end = headings.find(({ depth }, index) => index > 0 || depth > 1)?.line ?? Infinity;
  return (attributes ?? [])
    .filter(({ line, isConditional }) => line < end && !isConditional)
    .map(({ line, column, name, value }) => {
      const isList = /^[^\s,]+(, *[^\s,]+)+$/.test(value);
      const items = [...value.matchAll(isList ? /[^\s,]+/g : /.+/g)].map(({ 0: text, index }) => {
        return { line, column: column + index, text, written: text };
      });
      // Antora passes on only the attributes that start with `page-`.
      const key = name.replace(/^page-/, '');
      return { line, column: 1, endLine: line, key, value: isList ? items.map(({ text }) => text) : value, items };
    });
}

function withPlainBackticks(line: string): string {
  return line
    .replace(/``([^`]+)``|`\+([^`]+)\+`/g, ' `$1$2` ')
    .replace(/(?<![\w`]):[\w:+.-]{1,40}:(?=`)/g, (role) => ' '.repeat(role.length));
}
