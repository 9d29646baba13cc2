import type { Link } from '../../facts/types.js';
import { folderOf, relativePath } from '../../util/paths.js';
import type { Page } from '../site.js';
import { urlFrom } from './folders.js';
import type { Routes } from './routes.js';
import type { SiteRules } from './rules.js';

/** Ways in which a page might name a file: by its path, and by its URL with each ending that a host takes. */
export function spellingsOf(rules: SiteRules, routes: Routes, page: Page, path: string, link: Link): string[] {
  const from = rules.urlOf(page.path);
  const waysTo = (url: string): string[] => {
    const absolute = [urlFrom(rules.base ?? '', url), url];
    const relative = from === undefined ? [] : [relativePath(folderOf(from.slice(1)), url.replace(/^\/|\/$/g, ''))];
    return [...(link.url.startsWith(rules.base ?? '/') ? absolute : absolute.reverse()), ...relative];
  };
  return [
    relativePath(folderOf(page.path), path),
    ...withEndings(routes.urlOf(path)).flatMap(waysTo),
    ...(rules.spellings?.(page, path) ?? []),
    `/${path}`,
  ];
}

function withEndings(url: string | undefined): string[] {
  if (url === undefined) return [];
  const bare = url.replace(/(?<=.)\/$|(?<=\/)index\.html$|\.html$/, '');
  return [url, bare, ...(/\/$|\.\w+$/.test(url) ? [] : [`${url}.html`])];
}
