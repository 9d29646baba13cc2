import type { Range } from '../markdown/destinations.js';
import type { Draft } from './draft.js';
import { idsAmong, keepTagsInDestinations, type TaggedPath } from './template-tags.js';

const SHORTCODE = /\{\{[<%]\s{0,20}(\/?)\s{0,20}([\w][\w/.-]{0,99})((?:[^{]|\{(?!\{)){0,2000}?)[>%]\}\}/g;
const REFERENCE = /^\{\{[<%]\s*(ref|relref)\s+(?:path=)?["`]?([^"`]+?)["`]?\s*\/?[>%]\}\}\/?([#?][^{]*)?$/;
/** Hugo's own `highlight` and `comment`, and the names that themes give to blocks of code. */
const ENCLOSES_CODE =
  /^(highlight|comment|code|code-?toggle|code-?block|mermaid|katex|math|text|terminal|tab.*\bcodelang=.*)$/s;

/** Hugo's shortcodes. */
export function extend(draft: Draft): void {
  const matches = [...draft.source.matchAll(SHORTCODE)];
  const closed = new Set(matches.filter(([, slash]) => slash).map(([, , name]) => name));
  const tags: Range[] = [];
  let code: { name: string; start: number } | undefined;
  for (const { 0: text, 1: slash, 2: name = '', 3: parameters = '', index: start } of matches) {
    const end = start + text.length;
    if (code) {
      if (!slash || name !== code.name) continue;
      draft.blank({ start: code.start, end });
      code = undefined;
    } else if (!slash && draft.isProse(start)) {
      tags.push({ start, end });
      const wraps = closed.has(name) && !parameters.endsWith('/');
      if (wraps && ENCLOSES_CODE.test(name === 'tab' ? name + parameters : name)) code = { name, start };
      else readShortcode(draft, start, name, parameters, wraps);
    }
  }
  keepTagsInDestinations(draft, tags, readDestination);
}

function readShortcode(draft: Draft, start: number, name: string, parameters: string, wraps: boolean): void {
  if (name === 'ref' || name === 'relref') return;
  draft.anchors.push(...idsAmong(parameters));
  const source = name === 'figure' ? /\bsrc="([^"]+)"/.exec(parameters) : undefined;
  if (source) draft.addLink('html', start, source[1] ?? '', { isImage: true, tag: name }, start + source.index);
  const argument = /^\s*(?:\w+=)?"([^"]{1,300})"/.exec(parameters)?.[1];
  if (draft.startsLine(start)) draft.widgets.push({ name, ...(wraps ? { wraps } : argument && { argument }) });
}

function readDestination(destination: string): TaggedPath | undefined {
  const [, tag, path, rest] = (destination.length < 1000 && REFERENCE.exec(destination)) || [];
  return tag && path ? { tag, path, rest } : undefined;
}
