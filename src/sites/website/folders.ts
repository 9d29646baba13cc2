import { fieldText } from '../../facts/front-matter/fields.js';
import type { Snapshot } from '../../repo/snapshot.js';
import { isWithin, joinPath } from '../../util/paths.js';
import type { Library, Page } from '../site.js';

/** A path that a config gives from a folder, through symlinks. One that leaves the repository matches nothing. */
export function pathFrom(snapshot: Snapshot, folder: string, relative: string): string {
  const path = joinPath(folder, relative.replaceAll('\\', '/'));
  const destination = path === undefined ? undefined : snapshot.locate(path);
  return destination && 'path' in destination ? destination.path : '..';
}

/** The part of a path below a folder that holds it. */
export function below(path: string, folder: string): string {
  return folder === '' ? path : path.slice(folder.length + 1);
}

/** Whether a path lies in a folder, with no name that starts with a dot on the way. Renderers skip those. */
export function isShownIn(path: string, folder: string): boolean {
  return isWithin(path, folder) && !/(^|\/)\./.test(below(path, folder));
}

/** Every file below a folder, with those in folders that are symlinked into it. */
export function filesBelow(snapshot: Snapshot, folder: string): string[] {
  const { tree, symlinks } = snapshot;
  return tree.filesUnder(folder).flatMap(({ path }) => {
    const target = symlinks.has(path) ? snapshot.locate(path) : undefined;
    if (target?.kind !== 'found' || !tree.isFolder(target.path)) return [path];
    if (isWithin(path, target.path)) return [];
    return tree.filesUnder(target.path).map((file) => `${path}/${below(file.path, target.path)}`);
  });
}

/** The doc at a path, through symlinks. */
export function pageAt({ snapshot, pages }: Library, path: string): Page | undefined {
  const destination = pages.has(path) ? undefined : snapshot.locate(path);
  return pages.get(destination?.kind === 'found' ? destination.path : path);
}

export function frontMatterText(library: Library, path: string, key: string): string | undefined {
  const page = pageAt(library, path);
  return (page && fieldText(page.facts, key)) || undefined;
}

/** Joins the parts of a URL with single slashes. It starts with one, and ends with one if the last part does. */
export function urlFrom(...parts: readonly string[]): string {
  return `/${parts.join('/')}`.replace(/\/{2,}/g, '/');
}

/** The path of a site's address, such as `/docs/` for `https://example.com/docs`. */
export function baseOf(address: string): string {
  return urlFrom(address.replace(/^([a-z]+:)?\/\/[^/]*/i, '').replace(/^\.(\/|$)/, ''), '');
}

/** A URL from the site's own root, if it starts with the site's base. */
export function withoutBase(url: string, base: string = '/'): string {
  return url.startsWith(base) ? url.slice(base.length - 1) : url;
}

export function isMarkdown(path: string): boolean {
  return /\.(md|mdx|markdown|mdown|mkdn?)$/i.test(path);
}

/** Whether a URL names a file that is no page. `v1.2` and `api.client` have a dot, and are pages. */
export function isAsset(path: string): boolean {
  return /\.(a?png|jpe?g|gif|svg|webp|avif|ico|bmp|tiff?|mp[34]|m4[av]|webm|mov|ogg|wav|pdf|zip|t?gz|txt|csv|json|ya?ml|toml|xml|css|[cm]?js|tsx?|py|sh|rs|go|java|ipynb|docx?|xlsx?|pptx?|woff2?|wasm)$/i.test(
    path,
  );
}
