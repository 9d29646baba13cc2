import type { Draft } from './draft.js';

const MARKER = /^[ \t>]{0,99}-{1,9}8<-{1,9}(?:[ \t]{1,9}["']([^"'\n]{1,500})["'])?[ \t]{0,99}$/gm;

/** PyMdown's `--8<-- "file"`, and its block form with a file on each line. Both work inside code too. */
export function extend(draft: Draft): void {
  const add = (start: number, text: string): void => {
    // A leading semicolon turns a line off. A colon starts a range of lines, or a section.
    const path = /^[a-z]+:\/\//.test(text) ? '' : text.replace(/^;.*|:.*/, '');
    if (path !== '') draft.addLink(draft.isProse(start) ? 'include' : 'listing', start, path, { tag: 'snippet' });
  };
  let blockStart: number | undefined;
  for (const { 0: line, 1: path, index } of draft.source.matchAll(MARKER)) {
    if (path !== undefined) add(index + line.indexOf('-'), path);
    else if (blockStart === undefined) blockStart = index + line.length;
    else {
      for (const file of draft.source.slice(blockStart, index).matchAll(/\S.*/g)) {
        add(blockStart + file.index, file[0].trimEnd());
      }
      blockStart = undefined;
    }
  }
}
