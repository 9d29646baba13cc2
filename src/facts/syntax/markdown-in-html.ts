import type { Draft } from './draft.js';

const OPENING_TAG = /<(?:div|figure|details|section|article|aside|center|p)\s[^<>]{0,999}>/g;

/** An element with a `markdown` attribute holds Markdown, even with no blank line after its tag. */
export function extend(draft: Draft): void {
  for (const { 0: tag, index } of draft.prose.matchAll(OPENING_TAG)) {
    if (!/\smarkdown(?!=["']?0)/.test(tag) || !draft.startsLine(index)) continue;
    draft.anchors.push(...(/\sid=["']?([^\s"'>]+)/.exec(tag)?.slice(1) ?? []));
    // As a line of text, the tag opens no HTML block, and what is indented below it is no code.
    draft.overwrite(index, tag.replace(/[^\n]/g, 'x'));
  }
}
