import { idIn } from '../markdown/heading-attributes.js';
import { findFences } from './code-ranges.js';
import type { Draft } from './draft.js';

/** Ids from attribute lists such as `{: #id .wide }`, on any element. */
export function extend(draft: Draft): void {
  draft.anchors.push(
    ...findFences(draft.source).flatMap(({ info }) => idIn(/\{([^{}]*)\}$/.exec(info)?.[1] ?? '') ?? []),
  );
  // The id at the end of a heading is the heading's own.
  const prose = draft.prose.replace(/^#{1,6} .*/gm, (line) =>
    line.trimEnd().endsWith('}') ? line.slice(0, line.lastIndexOf('{')) : line,
  );
  for (const { 1: attributes = '' } of prose.matchAll(/(?<!\{)\{(:?[ \t]{0,9}[#.\w][^{}\n]{0,500})\}/g)) {
    const id = idIn(attributes);
    if (id !== undefined) draft.anchors.push(id);
  }
}
