import { decodePercents } from '../repo/paths.js';
import type { Link } from './types.js';

/** Stands for a link that may lead to a folder without naming it, such as `../` or a repository's front page. */
export const ANY_FOLDER = '';

export function foldName(name: string): string {
  return /[^ -~]/.test(name) ? name.normalize().toLowerCase() : name.toLowerCase();
}

/** The folded name at the end of each link's path. */
export function linkedNames(links: readonly Link[]): string[] {
  const names = new Set<string>();
  for (const { url } of links) {
    const end = url.search(/[?#]/);
    if (end === 0) continue;
    const path = decodePercents(end < 0 ? url : url.slice(0, end)).replace(/^mdc:/, '');
    const name = path.split('/').findLast((segment) => segment !== '') ?? ANY_FOLDER;
    names.add(/^\.\.?$/.test(name) ? ANY_FOLDER : foldName(name));
    if (/\/(blob|tree|raw|blame|edit)\/([^/]+\/?)$/i.test(path)) names.add(ANY_FOLDER);
  }
  return [...names];
}
