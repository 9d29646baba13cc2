import type { PhrasingContent } from 'mdast';
import { messageParts, printable } from '../printable.js';

/** Strings are plain text, whoever wrote them. `false` and `undefined` are left out. */
export type Inline = string | PhrasingContent | false | undefined | readonly Inline[];

/** GitHub acts on these after it renders Markdown, so no escape helps: mentions, references, URLs, maths, emoji. */
const LIVE_WORD = /@\w|#\d|GH-\d|:\/\/|www\.|\$|:[a-z_+-]+:/i;

export function phrasing(content: Inline): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  for (const node of flatten(content).flatMap((part) => (typeof part === 'string' ? inertText(part) : [part]))) {
    const last = nodes.at(-1);
    // Two code spans side by side would be read back with their backticks paired differently.
    if (last?.type === 'inlineCode' && node.type === 'inlineCode') nodes.splice(-1, 1, code(last.value + node.value));
    else nodes.push(node);
  }
  return nodes;
}

export function code(text: string): PhrasingContent {
  // Parsers disagree on whether `\|` ends a table's cell, so the two are kept apart.
  return { type: 'inlineCode', value: printable(text).replaceAll('\\|', '\\\u200b|') || ' ' };
}

/** A finding's message, or any text with quoted spans, with those spans as code. */
export function message(text: string): PhrasingContent[] {
  return phrasing(messageParts(text).map((part) => (part.isQuoted ? code(part.text) : part.text)));
}

export function strong(...content: Inline[]): PhrasingContent {
  return { type: 'strong', children: phrasing(content) };
}

/** With no URL, the content alone. */
export function link(url: string | undefined, ...content: Inline[]): Inline {
  return url === undefined ? content : { type: 'link', url, children: phrasing(content) };
}

export function joined(items: readonly Inline[], separator: string = ', '): Inline {
  return items.map((item, index) => [index > 0 && separator, item]);
}

/** Neighbouring strings become one, so that a mention cannot be put together from halves. */
function flatten(content: Inline, parts: (string | PhrasingContent)[] = []): (string | PhrasingContent)[] {
  if (!content) return parts;
  const last = parts.at(-1);
  if (typeof content === 'string') {
    if (typeof last === 'string') parts.splice(-1, 1, last + content);
    else parts.push(content);
  } else if ('type' in content) parts.push(content);
  else for (const item of content) flatten(item, parts);
  return parts;
}

function inertText(text: string): PhrasingContent[] {
  const line = printable(text.replace(/\r?\n/g, ' '));
  if (!LIVE_WORD.test(line)) return [{ type: 'text', value: line }];
  return line
    .split(/( +)/)
    .filter(Boolean)
    .map((word) => (LIVE_WORD.test(word) ? code(word) : { type: 'text', value: word }));
}
