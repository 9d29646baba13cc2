import { decodePercents } from '../util/paths.js';
import { pathIn } from './path-shape.js';
import type { DocFacts } from './types.js';

/** Stands for a link that may lead to a folder without naming it, such as `../` or a repository's front page. */
export const ANY_FOLDER = '';

/** For up to this many names, searching each doc's `namedFiles` is quicker than an index of them all. */
export const FEW_NAMES = 50;

export function foldName(name: string): string {
  return /[^ -~]/.test(name) ? name.normalize().toLowerCase() : name.toLowerCase();
}

/** The folded name at the end of each path that a doc links to or quotes, each between two slashes. */
export function namedFiles({ links, codeSpans }: Pick<DocFacts, 'links' | 'codeSpans'>): string {
  const names = new Set<string>();
  const add = (path: string): void => {
    const name = path.split('/').findLast(Boolean) ?? ANY_FOLDER;
    names.add(/^\.\.?$/.test(name) ? ANY_FOLDER : foldName(name));
  };
  for (const { url } of links) {
    const end = url.search(/[?#]/);
    if (end === 0 || url.startsWith('data:')) continue;
    const path = decodePercents(end < 0 ? url : url.slice(0, end)).replace(/^mdc:/, '');
    add(path);
    if (/\/(blob|tree|raw|blame|edit)\/([^/]+\/?)$/i.test(path)) names.add(ANY_FOLDER);
  }
  for (const { text } of codeSpans) {
    const path = pathIn(text);
    if (path) add(path);
  }
  return ['', ...names, ''].join('/');
}
