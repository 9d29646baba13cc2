import type { Link } from '../../facts/types.js';
import { folderOf, isWithin, joinPath } from '../../util/paths.js';
import type { Library, Page } from '../site.js';
import { isPlaceholder, splitUrl } from '../url.js';
import { isAsset, isMarkdown } from '../website/folders.js';

/** How a link ends. On github.com the first two work, and the last two seldom do. */
export type Ending = 'doc' | 'asset' | 'html' | 'none';

/** A link's path, where it stands. */
export interface Use {
  readonly page: string;
  readonly path: string;
  readonly ending: Ending;
  /** The file or folder that it names on github.com, if there is one. */
  readonly file?: string;
}

export interface Miss {
  readonly file?: undefined;
  /** The likeliest files to have served the link. */
  readonly missed: readonly string[];
  /** Set when its peers prove the reading. */
  readonly evidence?: string;
  /** Set when it names its page wherever that lies. */
  readonly isNamed?: boolean;
  /** Set when its peers show that it is not read as any file here. */
  readonly isHopeless?: boolean;
}

/** What a tree's reading makes of a link. */
export type Reading = { readonly file: string } | Miss;

export function toUse({ snapshot }: Library, page: Page, link: Link): Use | undefined {
  // Some tools write `@/` for the root of their pages.
  const path = link.form === 'wiki' ? undefined : splitUrl(link.url)?.path.replace(/^@\//, '/');
  if (!path || isPlaceholder(path)) return undefined;
  const named = joinPath(path.startsWith('/') ? '' : folderOf(page.path), path);
  const file = named === undefined ? undefined : snapshot.locate(named);
  return { page: page.path, path, ending: endingOf(path), file: file?.kind === 'found' ? file.path : undefined };
}

export function endingOf(path: string): Ending {
  return isMarkdown(path) ? 'doc' : isAsset(path) ? 'asset' : /\.html?$/i.test(path) ? 'html' : 'none';
}

export function namesFile({ ending }: Use): boolean {
  return ending === 'doc' || ending === 'asset';
}

export function isFromRoot({ path }: Use): boolean {
  return path.startsWith('/');
}

/** The deepest folder that holds all of these. */
export function commonFolder(folders: Iterable<string>): string {
  let common: string | undefined;
  for (const folder of folders) {
    common ??= folder;
    while (!isWithin(folder, common)) common = folderOf(common);
  }
  return common ?? '';
}

/** The files that an address which leads nowhere may have had. */
export function pageFilesAt(folder: string, rest: readonly string[], like: string): string[] {
  const stem = joinPath(folder, rest.join('/')) ?? '';
  const endings = like.endsWith('.mdx') ? ['.mdx', '.md'] : ['.md', '.mdx'];
  const indexes = [...endings.map((ending) => `index${ending}`), 'README.md', '_index.md', 'page.mdx'];
  return [
    ...(rest.length > 0 ? endings.map((ending) => stem + ending) : []),
    ...indexes.map((name) => joinPath(stem, name) ?? ''),
  ];
}
