import type { Link } from '../types.js';
import type { Draft } from './draft.js';

interface Attribute {
  readonly name: string;
  /** Absent when an expression gives it. */
  readonly value?: string;
  /** Set when the value names a file for the bundler, as in `{require('./a.png').default}`. */
  readonly isRequired: boolean;
  readonly start: number;
}

/** Others may take an `href` or a `src` that means something else to them. */
const LINKING = /^(a|Link|NextLink|RouterLink|LinkCard|LinkButton|Card|Button)$/;
const SHOWING = /^(img|source|video|audio|Image)$/;
const LITERAL = /^(?:\{\s*)?(?:"([^"]*)"|'([^']*)')(?:\s*\})?$/;
const REQUIRED = /^\{\s*require\(\s*["']((?:\.\.?|@site)\/[^"'?]+\.\w{2,5})["']\s*\)(?:\.default)?\s*\}$/;
const MAX_TAG_LENGTH = 5000;

/** The links, ids and components among a doc's JSX. `modules` gives the module of each imported name. */
export function readElements(draft: Draft, modules: ReadonlyMap<string, string>): void {
  const { prose } = draft;
  const closed = new Set([...prose.matchAll(/<\/([\w.]{1,99})>/g)].map(([, name]) => name));
  const earlierLinks = draft.links.length;
  const hasExports = /^export\s/m.test(prose);
  let resumeAt = 0;
  for (const { 0: opening, 1: name = '', index } of prose.matchAll(/(?<!\\)<([A-Za-z][\w.]{0,99})(?=[\s/>])/g)) {
    if (index < resumeAt) continue;
    const { attributes, end } = readAttributes(prose, index + opening.length);
    resumeAt = end;
    if (hasExports && isInExport(prose, index)) continue;
    for (const attribute of attributes) readAttribute(draft, name, index, attribute);
    const argument = modules.get(name.replace(/\..*/, ''));
    if (/^[A-Z]/.test(name) && draft.startsLine(index) && !/\.mdx?$/i.test(argument ?? '')) {
      const wraps = closed.has(name) && prose[end - 1] !== '/';
      draft.widgets.push({ name, ...(argument && { argument }), ...(wraps && { wraps }) });
    }
    if (name === 'include') readInclude(draft, index, end, end > index + opening.length);
    if (/^h[1-6]$/.test(name)) draft.labels.push(/^>([^<]*)/.exec(prose.slice(end, end + 200))?.[1] ?? '');
  }
  // Read as Markdown, the same elements are HTML.
  const placeOf = ({ writtenAt }: Link): string => `${writtenAt.line}:${writtenAt.column}`;
  const known = new Set(draft.links.slice(earlierLinks).map(placeOf));
  draft.corrections.push((facts) => ({ ...facts, links: facts.links.filter((link) => !known.has(placeOf(link))) }));
}

/** `<include>./part.mdx</include>`. Its attributes may say that the path starts elsewhere. */
function readInclude(draft: Draft, start: number, end: number, hasAttributes: boolean): void {
  const path = /^>\s{0,99}(\.[^\s<#]{1,500})/.exec(draft.prose.slice(end, end + 600))?.[1];
  if (path && !hasAttributes) draft.addLink(/\.mdx?$/.test(path) ? 'include' : 'listing', start, path, {}, end);
  else draft.widgets.push({ name: 'include' });
}

/** An export that is still in the text goes on past a blank line, until a line starts with its closing bracket. */
function isInExport(prose: string, offset: number): boolean {
  const before = `\n${prose.slice(Math.max(offset - MAX_TAG_LENGTH, 0), offset)}`;
  const start = before.lastIndexOf('\nexport ');
  return start >= 0 && !/\n[})\]]/.test(before.slice(start));
}

function readAttribute(draft: Draft, element: string, start: number, attribute: Attribute): void {
  const { name, value, isRequired, start: from } = attribute;
  if (name === 'id' && value === undefined) draft.widgets.push({ name: element });
  if (value === undefined || !draft.original.startsWith(value, from)) return;
  if (name === 'id' || (name === 'name' && element === 'a')) draft.anchors.push(value);
  if (/^[A-Z]/.test(element) && /^(title|name|path|query|body)$/.test(name)) draft.labels.push(value);
  const isImage = SHOWING.test(element) && (name === 'src' || name === 'poster');
  if (isImage || (LINKING.test(element) && (name === 'href' || name === 'to'))) {
    const tag = isRequired ? 'require' : /^[A-Z].*/.exec(element)?.[0];
    draft.addLink('html', start, value, { isImage, ...(tag && { tag }) }, from);
  }
}

/** `end` is the offset of the `>` that closes the tag. */
function readAttributes(text: string, from: number): { attributes: Attribute[]; end: number } {
  const attributes: Attribute[] = [];
  const limit = Math.min(from + MAX_TAG_LENGTH, text.length);
  const key = /([\w:-]{1,99})=/y;
  let at = from;
  while (at < limit && text[at] !== '>' && text[at] !== '<') {
    key.lastIndex = at;
    const name = /\s/.test(text.charAt(at - 1)) ? key.exec(text)?.[1] : undefined;
    const start = name === undefined ? at : key.lastIndex;
    at = valueEnd(text, start, limit);
    if (name === undefined) continue;
    const written = text.slice(start, at);
    const [, double, single] = LITERAL.exec(written) ?? [];
    const required = REQUIRED.exec(written)?.[1];
    attributes.push({
      name,
      value: double ?? single ?? required,
      isRequired: !!required,
      start: start + written.search(/["']/) + 1,
    });
  }
  return { attributes, end: at };
}

/** The offset after a quoted text or an expression, or else after one character. */
function valueEnd(text: string, start: number, limit: number): number {
  const opener = text[start];
  if (opener !== '"' && opener !== "'" && opener !== '{') return start + 1;
  let depth = 1;
  for (let at = start + 1; at < limit; at++) {
    if (opener !== '{') depth -= Number(text[at] === opener);
    else depth += Number(text[at] === '{') - Number(text[at] === '}');
    if (depth === 0) return at + 1;
  }
  return limit;
}
