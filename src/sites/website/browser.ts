import type { Snapshot } from '../../repo/snapshot.js';
import { extensionOf, folderOf, joinPath } from '../../util/paths.js';
import { doubt, findFile } from '../files.js';
import type { Page, Refutation, Resolution } from '../site.js';
import { isAsset, isMarkdown, urlFrom } from './folders.js';
import type { Routes } from './routes.js';
import type { Browser, Mount, SiteRules } from './rules.js';

const PAGE_FILES = ['.md', '.mdx', '/index.md', '/index.mdx', '/_index.md', '/README.md'];
export const UNPUBLISHED: string = 'The file exists, but the site does not serve it at that address.';

/** Follows URLs through a site's routes, and names the file that a dead one misses. */
export class SiteBrowser implements Browser {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly rules: SiteRules,
    private readonly routes: Routes,
  ) {}

  browse(page: Page, path: string): Resolution {
    if (path.startsWith('/')) return this.#browseAbsolute(path);
    const file = joinPath(folderOf(page.path), path);
    const from = this.rules.urlOf(page.path);
    if (from === undefined) return findFile(this.snapshot, file);
    const url = followUrl(from, path);
    const resolution = url === undefined ? this.#browseAbove(from, path, file) : this.visit(url);
    if (resolution.status !== 'refuted' || file === undefined || !(isMarkdown(path) || isAsset(path)))
      return resolution;
    // The author had a file in mind.
    if (this.snapshot.tree.get(file)) return { ...resolution, path: file, alternatives: [], reason: UNPUBLISHED };
    return { ...resolution, alternatives: [...(resolution.alternatives ?? []), file] };
  }

  visit(url: string): Resolution {
    const served = this.routes.find(url);
    if (served?.kind === 'external') return { status: 'external' };
    if (served?.kind === 'generated') return doubt('the build generates that part of the site');
    if (served?.kind !== 'file') {
      const moved = this.routes.redirectOf(url);
      const there = moved === undefined ? undefined : this.#refute(moved);
      return there?.status === 'unverifiable' ? there : this.#refute(url);
    }
    const file = findFile(this.snapshot, served.path);
    return file.status === 'resolved' && served.losesFragment ? { ...file, fragment: '' } : file;
  }

  #browseAbsolute(path: string): Resolution {
    const { base, addsBase } = this.rules;
    const fromRoot = joinPath('', path) === undefined ? path : (followUrl('/', path.slice(1)) ?? path);
    const asItIs = this.visit(fromRoot);
    if (base === '/' || (asItIs.status !== 'refuted' && (addsBase || base === undefined))) return asItIs;
    if (base === undefined) return this.#browseBelowUnknownBase(fromRoot, asItIs);
    if (`${fromRoot}/`.startsWith(base)) return this.visit(fromRoot.slice(base.length - 1) || '/');
    if (addsBase || (asItIs.status === 'refuted' && isMarkdown(path))) return asItIs;
    if (asItIs.status !== 'resolved' || fromRoot === '/') return doubt('it leads to another part of the host');
    const reason = 'It leaves out the base path below which the site is served.';
    return { status: 'refuted', missing: 'path', path: asItIs.path, route: fromRoot, reason };
  }

  #browseBelowUnknownBase(url: string, asItIs: Resolution): Resolution {
    const [, first = '', ...rest] = url.split('/');
    if (this.routes.hasFolder(`/${first}`) || rest.length === 0 || isMarkdown(url)) return asItIs;
    const tails = [rest, rest.slice(1)].map((names) => names.join('/')).filter(Boolean);
    const found = tails.map((tail) => this.visit(urlFrom(tail))).find(({ status }) => status === 'resolved');
    return found ?? (tails.length === 0 || isAsset(url) ? asItIs : doubt('it may lead to another part of the host'));
  }

  /** A link that climbs above the site stops at the host's root. Beside the site there may be others. */
  #browseAbove(from: string, path: string, file: string | undefined): Resolution {
    const address = urlFrom(this.rules.base ?? '', from);
    const padded = followUrl(`${'/-'.repeat(path.length)}${address}`, path) ?? '';
    const resolution = this.#browseAbsolute(urlFrom(padded.replace(/^(\/-(?=\/))+/, '')));
    const { base } = this.rules;
    if (base === '/' || (resolution.status === 'resolved' && (base !== undefined || isAsset(path)))) return resolution;
    const isSource =
      isMarkdown(path) || (!path.endsWith('.html') && file !== undefined && this.snapshot.tree.has(file));
    if (!isSource) return doubt('it leads to another part of the host');
    return { status: 'refuted', missing: 'path', path: file ?? path, reason: 'It climbs out of the site.' };
  }

  #refute(url: string): Resolution {
    const { snapshot, rules } = this;
    const isFile = isAsset(url) || isMarkdown(url);
    const stem = url.replace(/(\/index)?\.html$|\/$/, '');
    const pages = isFile
      ? filesAt(url, rules.sources)
      : PAGE_FILES.flatMap((ending) => filesAt(stem + ending, rules.sources));
    const statics = filesAt(url, rules.statics ?? []);
    const [path = url.slice(1), ...alternatives] = isAsset(url) ? [...statics, ...pages] : [...pages, ...statics];
    // Some sites ignore a whole static folder or all HTML, since a build writes there.
    const telling = statics.filter(
      (one) =>
        isAsset(url) ||
        ((extensionOf(one) === '' || snapshot.isGitIgnored(`${folderOf(one)}/`)) &&
          !rules.statics?.some(({ folder }) => snapshot.isGitIgnored(`${folder}/`))),
    );
    const doubtful = [...pages.filter((one) => rules.urlOf(one) !== undefined), ...telling]
      .map((one) => findFile(snapshot, one))
      .find(({ status }) => status === 'unverifiable');
    const refutation: Refutation = { status: 'refuted', missing: 'path', path, alternatives, route: url };
    const existing = pages.find((one) => snapshot.tree.get(one));
    return existing ? { ...refutation, path: existing, reason: UNPUBLISHED } : (doubtful ?? refutation);
  }
}

/** Where a relative URL leads from a page's URL. `undefined` when it climbs above the root. */
export function followUrl(from: string, relative: string): string | undefined {
  const path = joinPath(from.slice(1, Math.max(from.lastIndexOf('/'), 1)), relative);
  return path === undefined ? undefined : urlFrom(path + (/(^|\/)\.{0,2}$/.test(relative) ? '/' : ''));
}

/** The files that mounts would serve at a URL, of those that come closest to it. */
function filesAt(url: string, mounts: readonly Mount[]): string[] {
  const holding = mounts.filter((mount) => url.startsWith(urlFrom(mount.url, '')));
  const longest = Math.max(...holding.map((mount) => urlFrom(mount.url, '').length));
  return holding
    .filter((mount) => urlFrom(mount.url, '').length === longest)
    .flatMap((mount) => joinPath(mount.folder, url.slice(urlFrom(mount.url, '').length)) ?? []);
}
