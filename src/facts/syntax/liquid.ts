import type { Range } from '../markdown/destinations.js';
import type { Draft } from './draft.js';
import { idsAmong, keepTagsInDestinations, type TaggedPath } from './template-tags.js';

const TAG = /\{%-?\s{0,20}([\w-]+)((?:[^%{]|%(?!\})|\{(?!%)){0,2000}?)-?%\}|\{\{[^{}\n]{1,500}\}\}/g;
/** What these enclose is no Markdown. */
const OPAQUE_BLOCKS = new Set(['comment', 'highlight']);
const CONTROL =
  /^(end\w+|if|elsif|elif|else|unless|case|when|assign|set|capture|raw|break|continue|comment|highlight)$/;
const SITE_PREFIX = /^(?:\{\{-?\s*site\.(?:github\.)?(url|baseurl)\s*-?\}\}){1,2}/;

/** Liquid and Jinja, which are alike as far as links go. */
export function extend(draft: Draft): void {
  const tags: Range[] = [];
  let open: { name: string; start: number; end: number } | undefined;
  for (const { 0: text, 1: name, 2: parameters = '', index: start } of draft.source.matchAll(TAG)) {
    const end = start + text.length;
    if (open) {
      if (name !== `end${open.name}`) continue;
      if (open.name === 'comment') draft.takeComment({ start: open.start, end }, draft.source.slice(open.end, start));
      else if (open.name !== 'raw') draft.blank({ start: open.start, end });
      open = undefined;
      continue;
    }
    tags.push({ start, end });
    if (name === 'raw' || (name && OPAQUE_BLOCKS.has(name) && draft.isProse(start))) open = { name, start, end };
    else if (draft.isProse(start)) readTag(draft, start, name, parameters.trim());
  }
  keepTagsInDestinations(draft, tags, readDestination);
}

function readTag(draft: Draft, start: number, name: string | undefined, parameters: string): void {
  draft.anchors.push(...idsAmong(parameters));
  const [, argument = ''] = /^["']?([^\s"']*)/.exec(parameters) ?? [];
  if (
    name?.startsWith('include') &&
    /^[^{]+\.\w+$/.test(argument) &&
    (/^["']/.test(parameters) || !/^(page|site|include)\./.test(argument))
  ) {
    draft.addLink('include', start, argument, { tag: name }, start + name.length + 2);
  } else if (!CONTROL.test(name ?? '') && !/^(link|post_url)$/.test(name ?? '') && draft.startsLine(start)) {
    // A value or a loop may hold headings. A value that starts a sentence does not.
    const isAlone = /^[^\n]{0,500}\}\}[ \t]*(\n|$)/.test(draft.source.slice(start, start + 600));
    if (name !== undefined || isAlone) draft.widgets.push({ name: name ?? 'value' });
  }
}

function readDestination(destination: string): TaggedPath | undefined {
  const [prefix = '', variable] = SITE_PREFIX.exec(destination) ?? [];
  const after = destination.slice(prefix.length);
  const linked = /^\/?\{%-?\s*(link|post_url)\s+["']?([^\s"'{}%]+)["']?\s*-?%\}([#?][^{]*)?$/.exec(after);
  if (linked) return { tag: linked[1] ?? '', path: linked[2] ?? '', rest: linked[3] };
  const filtered =
    /^\{\{-?\s*["']([^"']+)["']\s*\|\s*(?:(?:relative|absolute)_url|prepend:\s*site\.baseurl)\s*-?\}\}([^{]*)$/.exec(
      after,
    );
  if (filtered) return { tag: 'baseurl', path: filtered[1] ?? '', rest: filtered[2] };
  return variable && /^[^{]+$/.test(after) ? { tag: 'baseurl', path: after } : undefined;
}
