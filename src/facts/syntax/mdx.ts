import { trailingAttributes } from '../markdown/heading-attributes.js';
import { findBetween, findFences } from './code-ranges.js';
import type { Draft } from './draft.js';
import { readElements } from './jsx.js';

const MODULE_CODE = /^(?:import|export)\s.*(?:\n.*\S.*)*/gm;
const IMPORT = /^import\s([^'"`;]{1,999}?)\bfrom\s{0,9}["']([^"'\n]{1,500})["']/gm;
const HEADING_WITH_BRACES = /^[ \t>]{0,99}#{1,6}[ \t].*\}[ \t]{0,99}$/gm;

/**
 * MDX as sites take it: with HTML comments and `{#id}`, which strict MDX rejects.
 * All of it is read from the text, so it also holds for a doc that only parses as Markdown.
 */
export function extend(draft: Draft): void {
  for (const step of [unwrapMdxFences, takeHeadingIds, takeComments]) {
    step(draft);
    draft.applyEdits();
  }
  const modules = readImports(draft);
  readElements(draft, modules);
}

/** Docusaurus runs what such a fence holds. */
function unwrapMdxFences(draft: Draft): void {
  if (!draft.source.includes('mdx-code-block')) return;
  for (const { start, end, inner, info } of findFences(draft.source)) {
    if (info !== 'mdx-code-block') continue;
    draft.blank({ start, end: inner.start });
    draft.blank({ start: inner.end, end });
  }
}

function takeHeadingIds(draft: Draft): void {
  const suffixes = new Map<number, { text: string; attributes: string }>();
  for (const { 0: line, index } of draft.prose.matchAll(HEADING_WITH_BRACES)) {
    const attributes = trailingAttributes(line);
    if (!attributes || !/^(\/\*\s*)?#/.test(attributes)) continue;
    const brace = line.lastIndexOf('{');
    const start = line.slice(0, line[brace - 1] === '\\' ? brace - 1 : brace).trimEnd().length;
    suffixes.set(draft.lines.lineAt(index), { text: line.slice(start).trimEnd(), attributes });
    draft.blank({ start: index + start, end: index + line.length });
  }
  draft.corrections.push((facts) => ({
    ...facts,
    headings: facts.headings.map((heading) => {
      const suffix = suffixes.get(heading.line);
      return suffix ? { ...heading, ...suffix, text: heading.text + suffix.text } : heading;
    }),
  }));
}

function takeComments(draft: Draft): void {
  for (const [open, close] of [
    ['<!--', '-->'],
    ['{/*', '*/}'],
  ] as const) {
    for (const range of findBetween(draft.withoutCode, open, close)) {
      draft.takeComment(range, draft.source.slice(range.start + open.length, range.end - close.length));
    }
  }
}

/** The module of each imported name. A doc that is imported is included. */
function readImports(draft: Draft): Map<string, string> {
  const modules = new Map<string, string>();
  for (const { 0: code, index: start } of draft.prose.matchAll(MODULE_CODE)) {
    if (!/(^|\n[ \t]*\n)\s*$/.test(draft.source.slice(Math.max(start - 99, 0), start))) continue;
    for (const { 0: statement, 1: names = '', 2: module = '', index } of code.matchAll(IMPORT)) {
      const from = start + index + statement.length - module.length - 1;
      if (/\.mdx?$/i.test(module)) draft.addLink('include', start + index, module, { tag: 'import' }, from);
      for (const [name] of names.matchAll(/[A-Z]\w*/g)) modules.set(name, module);
    }
    // Code that goes on after a blank line is left to the parser, which knows where it ends.
    if (isBalanced(code)) draft.blank({ start, end: start + code.length });
  }
  draft.applyEdits();
  return modules;
}

function isBalanced(code: string): boolean {
  return code.match(/[{([]/g)?.length === code.match(/[})\]]/g)?.length;
}
