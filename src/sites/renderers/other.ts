import type { Link } from '../../facts/types.js';
import { ancestorsOf, extensionOf, folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../util/paths.js';
import { headingAnchors, lettersOf } from '../anchors.js';
import { doubt } from '../files.js';
import { GithubPublication } from '../github.js';
import type { Anchor, Library, Page, Publication, Refutation, Resolution, Site, SiteLocation } from '../site.js';
import { type LocalUrl, splitUrl } from '../url.js';
import { below, isAsset, isMarkdown, isShownIn } from '../website/folders.js';
import { mayAddAnchors } from '../website/page-anchors.js';

/** An app's own docs are read on github.com. Its pages are in folders like these. */
const APP = /^(next|nuxt|astro|svelte)\.config|^gatsby-config/;
const APP_PAGES = /^(src\/)?(content|pages|app|routes|_?posts|blog)\/|^src\/docs\//;
const ENDINGS = [
  '',
  '.md',
  '.mdx',
  '.rst',
  '.ipynb',
  '/index.md',
  '/index.mdx',
  '/_index.md',
  '/README.md',
  '/page.mdx',
];

/** A site whose renderer is not known here. Links to files are judged; its routes and slugs are only guessed at. */
export async function openSite({ root, markers }: SiteLocation): Promise<Site> {
  const isApp = markers.length > 0 && markers.every((path) => APP.test(nameOf(path)));
  // In Sphinx a link may name a label on any page.
  const hasLabels = markers.some((path) => /^(conf\.py|_toc\.yml|myst\.yml|make\.jl)$/.test(nameOf(path)));
  return {
    renderer: 'other',
    root,
    owns: (path) => (isApp ? isWithin(path, root) && APP_PAGES.test(below(path, root)) : isShownIn(path, root)),
    syntax: (path) => (extensionOf(path) === '.mdx' ? ['mdx'] : ['attributes']),
    publish: (library) => new UnknownSite(library, hasLabels),
  };
}

class UnknownSite implements Publication {
  readonly #github: GithubPublication;

  constructor(
    private readonly library: Library,
    private readonly hasLabels: boolean,
  ) {
    this.#github = new GithubPublication(library);
  }

  resolve(page: Page, link: Link): Resolution {
    const onGithub = this.#github.resolve(page, link);
    const url = splitUrl(link.url);
    if (onGithub.status !== 'refuted' || !url) return onGithub;
    const path = onGithub.missing === 'anchor' ? onGithub.path : this.#guessFile(page, url);
    if (path !== undefined)
      return this.#judgeFragment(path === page.path ? page : this.library.pages.get(path), path, url);
    const isFile =
      (isMarkdown(url.path) || isAsset(url.path)) &&
      !/^[/@~$:]/.test(url.path) &&
      (link.form !== 'include' || url.path.startsWith('.'));
    return isFile ? onGithub : doubt("the site's routes are not known", { ...onGithub, route: url.path });
  }

  anchors(page: Page): Anchor[] {
    return this.#github.anchors(page);
  }

  spellings(page: Page, path: string, link: Link): string[] {
    const files = [
      ...this.#github.spellings(page, path, link),
      ...ancestorsOf(path).map((folder) => `/${below(path, folder)}`),
    ];
    return [...files, ...files.map(withoutExtension)];
  }

  mayDefine(): boolean {
    return this.hasLabels;
  }

  readonly navigation = { entries: [], reaches: (): boolean => true };

  /** The link as a path or a URL, from the page or from any folder above it. */
  #guessFile(page: Page, { path }: LocalUrl): string | undefined {
    const stem = path.replace(/\.html$|\/$/, '');
    const roots = path.startsWith('.')
      ? []
      : ancestorsOf(page.path).flatMap((folder) =>
          ['', 'public', 'static'].map((name) => joinPath(folder, name) ?? ''),
        );
    const folders = path.startsWith('/') ? roots : [folderOf(page.path), withoutExtension(page.path), ...roots];
    for (const folder of folders) {
      const file = ENDINGS.map((ending) => joinPath(folder, stem + ending)).find((one) =>
        this.library.snapshot.tree.get(one ?? ''),
      );
      if (file !== undefined) return file;
    }
    return undefined;
  }

  #judgeFragment(page: Page | undefined, path: string, url: LocalUrl): Resolution {
    const { fragment } = url;
    if (!page || fragment === '') return { status: 'resolved', path, fragment };
    const { headings, anchors, links, widgets = [] } = page.facts;
    const ids = [
      ...headingAnchors(headings, { slug: lettersOf, takesExplicitIds: true, takesHtmlHeadings: true }).map(
        ({ id }) => id,
      ),
      ...anchors,
    ];
    // Some renderers set an id in brackets after the heading, and some number repeats in their own way.
    const written = headings.flatMap(({ text }) => text.split(/[[{]/));
    const wanted = [lettersOf(fragment), lettersOf(fragment.replace(/[-_]\d\d?$/, ''))];
    if ([...ids, ...written].some((id) => wanted.includes(lettersOf(id))))
      return { status: 'resolved', path, fragment };
    const refutation: Refutation = { status: 'refuted', missing: 'anchor', path, fragment };
    const mayGain =
      this.hasLabels ||
      fragment.startsWith('/') ||
      widgets.some(mayAddAnchors) ||
      links.some(({ form }) => form === 'include') ||
      /[^ -~]/.test(headings.map(({ text }) => text.replace(/\P{L}/gu, '')).join(''));
    return mayGain ? doubt("the site's anchors are not known", refutation) : refutation;
  }
}
