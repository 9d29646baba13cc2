import type { Draft } from './draft.js';

const HELPER = /(?<!\\)\{\{\s{0,9}#(\w{1,99})\s{1,9}([^\s{}:]{1,500})[^{}\n]{0,500}\}\}/g;

/** `{{#include file:anchor}}` and its like, which mdBook expands inside code too. */
export function extend(draft: Draft): void {
  for (const { 1: name = '', 2: path = '', index } of draft.source.matchAll(HELPER)) {
    const isProse = draft.isProse(index);
    if (/^(include|rustdoc_include|playground)$/.test(name)) {
      draft.addLink(isProse && name === 'include' ? 'include' : 'listing', index, path, {}, index + name.length + 3);
    } else if (isProse && name !== 'title' && draft.startsLine(index)) draft.widgets.push({ name });
  }
}
