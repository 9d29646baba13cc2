import { slug } from 'github-slugger';
import type { Link } from '../facts/types.js';
import { getOrCreate } from '../util/collections.js';
import { extensionOf, folderOf, joinPath, nameOf, relativePath } from '../util/paths.js';
import { headingAnchors, type SlugStyle } from './anchors.js';
import { doubt, findFile } from './files.js';
import { climbOut, fromIssue, isTemplate, readOwnUrl } from './github-urls.js';
import type { Anchor, Library, Page, Publication, Resolution, Site } from './site.js';
import { isPlaceholder, type LocalUrl, splitUrl } from './url.js';

/** Docs that no site publishes are read on github.com. */
export const GITHUB: Site = {
  renderer: 'github',
  root: '',
  owns: () => true,
  syntax: (path) => (extensionOf(path) === '.mdx' ? ['mdx'] : ['wikilinks', 'snippets']),
  publish: (library) => new GithubPublication(library),
};

const STYLE: SlugStyle = { slug: (text) => slug(text), takesHtmlHeadings: true };
/** Lines of the source, footnotes, and parts of the page around the doc. */
const BUILT_IN_FRAGMENT =
  /^(|top|readme|start-of-content|repo-content-[\w-]+|L\d+(C\d+)?(-L?\d+(C\d+)?)?|[\w.-]+-ov-file|(user-content-)?(fn|fnref)-.*|footnote-label)$/i;
const ON_A_DISK = /^(file:|[a-z]:([\\/]|%5c))/i;
const ELSEWHERE: Resolution = { status: 'external' };

export class GithubPublication implements Publication {
  readonly #anchorsByPage = new Map<Page, Anchor[]>();
  readonly #idsByPage = new Map<Page, ReadonlySet<string>>();

  constructor(private readonly library: Library) {}

  resolve(page: Page, link: Link): Resolution {
    // These are text here. They count in a tree of notes, and in a doc that a site includes.
    if (link.form === 'wiki' || link.tag === 'snippet') return ELSEWHERE;
    const url = splitUrl(link.url);
    const resolution = url ? this.#resolveLocal(page, url) : this.#resolveAbsolute(link.url);
    return resolution.status === 'refuted' && isPlaceholder(link.url) ? doubt('it is a placeholder') : resolution;
  }

  anchors(page: Page): Anchor[] {
    const { headings, anchors } = page.facts;
    return getOrCreate(this.#anchorsByPage, page, () => [
      ...headingAnchors(headings, STYLE),
      ...anchors.map((id) => ({ id })),
    ]);
  }

  spellings(page: Page, path: string, link: Link): string[] {
    const prefix = readOwnUrl(link.url, this.library.snapshot.origin)?.prefix ?? /^mdc:/.exec(link.url)?.[0];
    return prefix ? [prefix + path] : [relativePath(folderOf(page.path), path), `/${path}`];
  }

  #resolveAbsolute(address: string): Resolution {
    if (ON_A_DISK.test(address)) {
      return { status: 'refuted', missing: 'path', path: address, reason: "It is a path on one person's disk." };
    }
    // Cursor's rules name a file from the root as `mdc:path`.
    const rest = address.startsWith('mdc:')
      ? address.slice(4)
      : readOwnUrl(address, this.library.snapshot.origin)?.rest;
    const url = rest === undefined || address.startsWith('mdc:#') ? undefined : splitUrl(rest);
    return url ? this.#judge(joinPath('', url.path), url.fragment) : ELSEWHERE;
  }

  #resolveLocal(page: Page, { path, fragment }: LocalUrl): Resolution {
    if (path === '') return this.#judgeFragment(page, page.path, fragment);
    const { snapshot } = this.library;
    const folder = path.startsWith('/') ? '' : folderOf(page.path);
    const file = joinPath(folder, path);
    const isPasted = (): boolean => isTemplate(page.path) || /^\.\.\/(blob|tree)\//.test(path);
    const resolution = file === undefined ? undefined : this.#judge(file, fragment);
    if (resolution && (resolution.status !== 'refuted' || !isPasted())) return resolution;
    const place = (isPasted() && fromIssue(path, snapshot.origin)) || (resolution ?? climbOut(folder, path, snapshot));
    if (place === 'elsewhere') return ELSEWHERE;
    if (place === 'branch') return doubt('it may lead to a file on another branch');
    if (place === 'nowhere') {
      if (snapshot.tree.commit === undefined) return doubt('it leaves a folder that may be part of a larger one');
      const missed = joinPath('', path.replace(/^[./]*\//, '')) ?? path;
      return { status: 'refuted', missing: 'path', path: missed, fragment, reason: 'It climbs out of the repository.' };
    }
    if ('file' in place) return this.#judge(place.file, fragment);
    return /[./]/.test(path) ? place : doubt('it is a placeholder');
  }

  #judge(path: string | undefined, fragment: string): Resolution {
    const { snapshot, pages } = this.library;
    const file = findFile(snapshot, path);
    if (file.status === 'refuted') return { ...file, fragment };
    if (file.status !== 'resolved' || fragment === '') return file;
    const shown = snapshot.tree.isFolder(file.path) ? this.#readmeOf(file.path) : file.path;
    const page = pages.get(shown ?? '');
    return page ? this.#judgeFragment(page, file.path, fragment) : { ...file, fragment };
  }

  /** The page of a repository shows the README in `.github` before its own, and the one in `docs` after. */
  #readmeOf(folder: string): string | undefined {
    const { snapshot } = this.library;
    const readme = (folder === '' ? ['.github', '', 'docs'] : [folder])
      .flatMap((one) => snapshot.tree.filesIn(one))
      .find((entry) => /^readme\.(md|markdown|mdx)$/i.test(nameOf(entry.path)));
    const destination = readme && snapshot.locate(readme.path);
    return destination?.kind === 'found' ? destination.path : undefined;
  }

  #judgeFragment(page: Page, path: string, fragment: string): Resolution {
    const ids = getOrCreate(this.#idsByPage, page, () => new Set(this.anchors(page).map(({ id }) => fold(id))));
    return ids.has(fold(fragment)) || BUILT_IN_FRAGMENT.test(fragment)
      ? { status: 'resolved', path, fragment }
      : { status: 'refuted', missing: 'anchor', path: page.path, fragment };
  }
}

/** github.com finds an id whatever its case, with or without the prefix that it gives them all. */
function fold(id: string): string {
  const lower = id.toLowerCase().normalize();
  return lower.startsWith('user-content-') ? lower.slice('user-content-'.length) : lower;
}
