import type { Link } from '../../facts/types.js';
import { appendTo, getOrCreate, once } from '../../util/collections.js';
import { ancestorsOf, folderOf, isWithin, joinPath, nameOf } from '../../util/paths.js';
import { doubt, findFile } from '../files.js';
import type { Anchor, Arrival, Library, Page, Publication, Refutation, Resolution } from '../site.js';
import { splitUrl } from '../url.js';
import { below, isMarkdown, urlFrom } from '../website/folders.js';
import type { Routes } from '../website/routes.js';
import { DocTree, type Signs } from './doc-tree.js';
import { type AnchorHabits, LooseAnchors, withOwnId } from './loose-anchors.js';
import { hasOwnSlugs } from './own-slugs.js';
import { PageFinder } from './page-finder.js';
import { segmentsOf } from './route-names.js';
import { isFromRoot, type Miss, namesFile, toUse, type Use } from './uses.js';
import { Wikilinks } from './wikilinks.js';

/** What is known of some docs before their links are asked. */
export interface Setting extends Signs {
  readonly root: string;
  owns(path: string): boolean;
  readonly redirects?: Routes;
  /** Set for a wiki, where every bare name is a page's. */
  readonly isWiki?: boolean;
  /** Names of pages that the tool writes itself. */
  readonly generated?: RegExp;
  /** Set where a link may name a label on any page. */
  readonly hasLabels?: boolean;
}

const MAX_REDIRECTS = 5;
const NEIGHBOURS = 20;

/**
 * Docs that no known renderer publishes. A link that works on github.com is good. For any other, the links of its
 * tree show how it is read. That is worked out on the first such link, so docs that have none pay nothing.
 */
export class InferredPublication implements Publication {
  readonly #finder: PageFinder;
  readonly #anchors = new LooseAnchors();
  readonly #habits = new Map<DocTree, AnchorHabits>();
  readonly #haveRoutes = new Map<Page, boolean>();
  readonly #haveOwnSlugs = new Map<string, boolean>();
  readonly #trees = new Map<string, DocTree>();
  readonly #wikilinks = new Map<string, Wikilinks>();

  constructor(
    private readonly library: Library,
    private readonly github: Publication,
    private readonly setting: Setting,
  ) {
    this.#finder = new PageFinder(library);
  }

  resolve(page: Page, link: Link): Resolution {
    if (!isMarkdown(page.path)) return this.github.resolve(page, link);
    if (link.form === 'wiki') return this.#wikilinksAround(page).resolve(page, link);
    const onGithub = this.github.resolve(page, link);
    if (onGithub.status === 'resolved') return this.#orPageOf(onGithub, page, link);
    const url = onGithub.status === 'external' ? undefined : splitUrl(link.url);
    if (!url) return onGithub;
    if (onGithub.status === 'refuted' && onGithub.missing === 'anchor') return this.#judgeAnchor(onGithub, page);
    const use = toUse(this.library, page, link);
    const tree = use && this.#mayBeRoute(page, use) ? this.#treeOf(page.path, use) : undefined;
    if (!tree || !use) return onGithub;
    const reading = tree.read(use);
    if (reading.file !== undefined) return this.#found(tree, page, reading.file, url.fragment);
    if (onGithub.status !== 'refuted') return onGithub;
    return this.#redirected(tree, use) ?? this.#judgeMiss(link, use, reading, onGithub);
  }

  anchors(page: Page): readonly Anchor[] {
    const anchors = this.github.anchors(page);
    return this.setting.isMarked ? anchors.map(withOwnId) : anchors;
  }

  spellings(page: Page, path: string, link: Link): readonly string[] {
    if (link.form === 'wiki') return this.#wikilinksAround(page).spellings(page, path, link);
    const use = toUse(this.library, page, link);
    const asFile = this.github.spellings(page, path, link);
    if (!use || (namesFile(use) && !isFromRoot(use))) return asFile;
    const mark = link.url.startsWith('@/') ? '@' : '';
    return [...(this.#treeOf(page.path, use)?.spellings(use, path) ?? []).map((one) => mark + one), ...asFile];
  }

  mayDefine(page: Page, label: string): boolean {
    return this.setting.hasLabels || (this.github.mayDefine?.(page, label) ?? false);
  }

  #judgeMiss(link: Link, use: Use, reading: Miss, onGithub: Refutation): Resolution {
    const { missed, evidence, isNamed, isHopeless } = reading;
    const isFile =
      namesFile(use) && !/^[/@~$:]/.test(use.path) && (link.form !== 'include' || use.path.startsWith('.'));
    if (isFile && !isHopeless) return evidence ? { ...onGithub, evidence } : onGithub;
    const [path = onGithub.path, ...others] = missed;
    const alternatives = [...others, onGithub.path];
    const refutation: Refutation = {
      ...onGithub,
      path,
      alternatives,
      route: use.path,
      reason: undefined,
      isNamed,
      evidence,
    };
    const isPage = this.setting.isWiki && use.ending === 'none' && !use.path.includes('/');
    const isLabel = this.setting.hasLabels && !use.path.includes('/');
    const isCoded = !isFromRoot(use) && this.#isCoded(use);
    const isOpen = isLabel || isCoded || /^[@~$:]/.test(use.path) || this.setting.generated?.test(nameOf(use.path));
    if (isOpen || !(evidence || isPage))
      return doubt("the site's routes are not known", { ...refutation, isUnproved: true });
    const asFile = findFile(this.library.snapshot, path);
    return asFile.status === 'unverifiable' ? asFile : refutation;
  }

  /** Code may make a page of that name, as `src/pages/pricing.astro` does. */
  #isCoded({ path }: Use): boolean {
    const name = segmentsOf(path).at(-1) ?? '';
    return ['pages', 'src/pages'].some((folder) =>
      this.#finder.isCoded(joinPath(this.setting.root, folder) ?? '', name),
    );
  }

  #redirected(tree: DocTree, use: Use): Resolution | undefined {
    const { redirects, root } = this.setting;
    let path = isFromRoot(use) ? use.path : urlFrom(below(joinPath(folderOf(use.page), use.path) ?? '', root));
    for (let hops = 0; hops < MAX_REDIRECTS; hops++) {
      const to = redirects?.follow(path.replace(/\.md$/, ''));
      if (to === undefined) return undefined;
      if (!/^\/(?!\/)/.test(to)) return { status: 'external' };
      path = to.replace(/[?#].*/s, '');
      const file = tree.read({ ...use, path }).file ?? this.#finder.walk(root, segmentsOf(path), '').file;
      if (file !== undefined) return { status: 'resolved', path: file, isInferred: true };
    }
    return undefined;
  }

  /** On a site, a link to a folder of docs leads to the page of that name. */
  #orPageOf(onGithub: Arrival, page: Page, link: Link): Resolution {
    const { path: folder, fragment = '' } = onGithub;
    const { tree } = this.library.snapshot;
    const use = this.setting.isMarked && tree.isFolder(folder) ? toUse(this.library, page, link) : undefined;
    const site = use && this.#pagesByFolder().has(folder) ? this.#treeOf(page.path) : undefined;
    if (!use || !site) return onGithub;
    const reading = site.read(use);
    if (reading.file !== undefined) return this.#found(site, page, reading.file, fragment);
    const [path = folder, ...alternatives] = reading.missed;
    const suspicion: Refutation = { status: 'refuted', missing: 'path', path, alternatives, route: use.path };
    return doubt('the site may have no page for that folder', { ...suspicion, isUnproved: true });
  }

  #found(tree: DocTree, from: Page, path: string, fragment: string): Resolution {
    const page = path === from.path ? from : this.library.pages.get(path);
    const onPage = page && fragment !== '' ? this.#judgeOnPage(tree, page, fragment) : undefined;
    return onPage && onPage.status !== 'resolved' ? onPage : { status: 'resolved', path, fragment, isInferred: true };
  }

  #judgeOnPage(tree: DocTree, page: Page, fragment: string): Resolution {
    const habits = (): AnchorHabits =>
      getOrCreate(this.#habits, tree, () => this.#anchors.habitsOf(tree.anchorLinks()));
    const found = this.#anchors.judge(page, fragment, habits);
    return found.status === 'refuted' && this.setting.hasLabels ? doubt('it may name a label', found) : found;
  }

  #judgeAnchor(onGithub: Refutation, from: Page): Resolution {
    const { path, fragment = '' } = onGithub;
    const page = path === from.path ? from : this.library.pages.get(path);
    if (!page || !(this.setting.isMarked || this.#anchors.has(page, fragment))) return onGithub;
    const tree = this.setting.isMarked || this.#mayBeOnSite(from) ? this.#treeOf(from.path) : undefined;
    if (tree) return this.#judgeOnPage(tree, page, fragment);
    return this.#hasOwnSlugs(page) ? { status: 'resolved', path, fragment, isInferred: true } : onGithub;
  }

  #hasOwnSlugs({ path }: Page): boolean {
    const folder = ancestorsOf(path).at(-2);
    if (folder === undefined || isReadOnGithub(path)) return false;
    return getOrCreate(this.#haveOwnSlugs, folder, () =>
      hasOwnSlugs(this.#pagesIn(folder), this.library, this.github, this.#anchors),
    );
  }

  /** A link by file name is read in another way only if that may find it something. Asking is cheaper than inferring. */
  #mayBeRoute(page: Page, use: Use): boolean {
    if (this.setting.isMarked || !namesFile(use)) return true;
    const hasNamesake = isFromRoot(use) || this.library.snapshot.tree.named(nameOf(use.path)).length > 0;
    return hasNamesake && this.#mayBeOnSite(page);
  }

  /** Whether the doc or those around it have a link that only a site could follow. */
  #mayBeOnSite(page: Page): boolean {
    const hasRoute = (one: Page): boolean =>
      getOrCreate(this.#haveRoutes, one, () =>
        one.facts.links.some((link) => {
          const use = /^(https?:|#)/.test(link.url) ? undefined : toUse(this.library, one, link);
          return (
            use !== undefined &&
            use.file === undefined &&
            use.ending !== 'asset' &&
            (isFromRoot(use) || !namesFile(use))
          );
        }),
      );
    return hasRoute(page) || this.#pagesIn(folderOf(page.path)).slice(0, NEIGHBOURS).some(hasRoute);
  }

  /** The site that publishes a doc: the marked one, or the widest folder whose links show one. */
  #treeOf(path: string, use?: Use): DocTree | undefined {
    const { isMarked, root } = this.setting;
    if (isMarked) return this.#treeAt(root);
    if (isReadOnGithub(path)) return undefined;
    const [, ...folders] = ancestorsOf(path).reverse();
    const folder = folders.find((one) => this.#treeAt(one).publishes(path));
    if (folder !== undefined) return this.#treeAt(folder);
    // The whole repository has the most links to count, so it is asked last, and only for a link that it may explain.
    const mayExplain =
      folders.length === 0 ||
      (use && !namesFile(use) && this.#finder.endingIn(segmentsOf(use.path).at(-1) ?? '').length > 0);
    return mayExplain && this.#treeAt('').publishes(path) ? this.#treeAt('') : undefined;
  }

  #treeAt(folder: string): DocTree {
    return getOrCreate(this.#trees, folder, () => {
      const pages = this.#pagesIn(folder).filter(({ path }) => this.setting.isMarked || !isReadOnGithub(path));
      return new DocTree(this.library, this.#finder, folder, pages, this.setting);
    });
  }

  /** Of the widest folder in which they are links. */
  #wikilinksAround({ path }: Page): Wikilinks {
    const { root, isWiki = false } = this.setting;
    const at = (folder: string): Wikilinks =>
      getOrCreate(this.#wikilinks, folder, () => new Wikilinks(this.library, root, this.#pagesIn(folder), isWiki));
    const [, ...folders] = ancestorsOf(path)
      .filter((folder) => isWithin(folder, root))
      .reverse();
    const nearest = folders.length === 0 || isWiki ? [root] : folders;
    return at(nearest.find((folder) => at(folder).areLinks()) ?? nearest[0] ?? root);
  }

  #pagesIn(folder: string): readonly Page[] {
    return this.#pagesByFolder().get(folder) ?? [];
  }

  /** At any depth. */
  readonly #pagesByFolder = once(() => {
    const byFolder = new Map<string, Page[]>();
    for (const page of this.library.pages.values()) {
      if (!isMarkdown(page.path) || !this.setting.owns(page.path)) continue;
      for (const folder of ancestorsOf(page.path)) appendTo(byFolder, folder, page);
    }
    return byFolder;
  });
}

/** A repository's front page, its files for contributors and those for tools. */
export function isReadOnGithub(path: string): boolean {
  return /^([A-Z_-]+(\.[\w-]+)?\.md$|\.)/.test(path);
}
