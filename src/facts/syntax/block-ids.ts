import { findBetween } from './code-ranges.js';
import type { Draft } from './draft.js';

/** A note's `^block-id` marks, and the `%% comments %%` that hide text from its readers. */
export function extend(draft: Draft): void {
  for (const range of findBetween(draft.prose, '%%', '%%')) {
    draft.takeComment(range, draft.source.slice(range.start + 2, range.end - 2));
  }
  for (const { 1: id = '' } of draft.prose.matchAll(/(?<!\[)(\^[\w-]{1,99})[ \t|]{0,99}$/gm)) draft.anchors.push(id);
}
