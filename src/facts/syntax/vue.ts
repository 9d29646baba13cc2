import type { Draft } from './draft.js';

const INCLUDE = /<!--\s{0,9}@include:\s{0,9}([^\s#{>][^\n#{>]{0,500}?)(?:[#{][^\n>]{0,200})?\s{0,9}-->/g;
const SNIPPET = /^[ \t]{0,99}<<<[ \t]{0,9}([^\s#{[<]{1,500})/gm;

/** VitePress's `<!--@include: ./part.md-->`, `<<< @/snippet.js` and Vue components. */
export function extend(draft: Draft): void {
  for (const { 1: path = '', index } of draft.withoutCode.matchAll(INCLUDE)) draft.addLink('include', index, path);
  for (const { 0: line, 1: path = '', index } of draft.prose.matchAll(SNIPPET)) {
    draft.addLink('listing', index + line.indexOf('<'), path);
  }
  addComponents(draft);
}

/** A Vue component needs no import, so only its name is known. */
function addComponents(draft: Draft): void {
  const { prose } = draft;
  for (const { 1: name = '' } of prose.matchAll(/^ {0,3}<([A-Z]\w{0,99}|[a-z]{1,30}(?:-[a-z]{1,30}){1,9})[\s/>]/gm)) {
    draft.widgets.push({ name });
  }
  if (/\s(?::id|v-html)=/.test(prose)) draft.widgets.push({ name: 'v-bind' });
}
