import { slug } from 'github-slugger';
import type { Link } from '../../../facts/types.js';
import { extensionOf, folderOf, joinPath } from '../../../util/paths.js';
import { doubt, findFirstFile, misplaced } from '../../files.js';
import { readSettings } from '../../settings/read.js';
import type { Setting } from '../../settings/setting.js';
import type { Library, Page, Resolution, Site, SiteLocation } from '../../site.js';
import { type LocalUrl, splitUrl } from '../../url.js';
import {
  baseOf,
  below,
  isAsset,
  isMarkdown,
  isShownIn,
  pathFrom,
  urlFrom,
  withoutBase,
} from '../../website/folders.js';
import { findComponent, findImport, modulePath } from '../../website/modules.js';
import type { Routes } from '../../website/routes.js';
import type { AnchorRules, Browser, MenuEntry, Menus, Mount, SiteRules } from '../../website/rules.js';
import { publishWebsite } from '../../website/website.js';
import { findContents, pluginsIn } from './contents.js';
import { Pages } from './pages.js';
import { menusOf } from './sidebars.js';

const GENERATOR = /^$|^\.|^function$|api|typedoc|remote|graphql|docgen|changelog|showcase/i;

export async function openSite({ snapshot, root, markers }: SiteLocation): Promise<Site> {
  const config = await readSettings(snapshot, markers[0]);
  const contents = (await findContents(snapshot, root, config)).sort(
    (left, right) => right.folder.length - left.folder.length,
  );
  const isCommonMark = /^(md|detect)$/.test(config.get('markdown', 'format').text ?? '');
  const owns = (path: string): boolean => contents.some(({ folder }) => isShownIn(path, folder));
  return {
    renderer: 'docusaurus',
    root,
    owns,
    syntax: (path) => (isCommonMark && extensionOf(path) !== '.mdx' ? [] : ['mdx']),
    async publish(library) {
      const read = (paths: string[]): Promise<[string, Setting][]> =>
        Promise.all(paths.map(async (path) => [path, await readSettings(snapshot, path)]));
      const categories = ['json', 'yml', 'yaml']
        .flatMap((type) => snapshot.tree.named(`_category_.${type}`))
        .map(({ path }) => path);
      const files = new Map(
        await read([...contents.flatMap(({ sidebars }) => sidebars ?? []), ...categories.filter(owns)]),
      );
      return publishWebsite(
        library,
        new Docusaurus(library, root, owns, config, new Pages(library, config, contents, files)),
      );
    },
  };
}

class Docusaurus implements SiteRules {
  readonly addsBase = true;
  readonly draft = { key: 'draft', value: 'true' };
  /** Its router does. */
  readonly ignoresCase = true;
  readonly base: string;
  readonly sources: readonly Mount[];
  readonly statics: readonly Mount[];
  readonly generators: readonly Setting[];
  readonly anchors: AnchorRules;

  constructor(
    private readonly library: Library,
    readonly root: string,
    readonly owns: (path: string) => boolean,
    private readonly config: Setting,
    private readonly pages: Pages,
  ) {
    const { snapshot } = library;
    const folders = config.get('staticDirectories').texts;
    this.sources = pages.sources;
    this.base = baseOf(config.get('baseUrl').text ?? '/');
    this.statics = (folders.length > 0 ? folders : ['static']).map((folder) => ({
      folder: pathFrom(snapshot, root, folder),
      url: '/',
    }));
    this.generators = pluginsIn(config.get('plugins'))
      .filter(({ name }) => GENERATOR.test(name))
      .map(({ whole }) => whole);
    this.anchors = {
      slug: (text) => slug(text, config.get('markdown', 'anchors', 'maintainCase').flag),
      takesExplicitIds: true,
      variants: (title) => [title.trim()],
      builtIn: /^(__docusaurus.*|(user-content-)?fn(ref)?-.*|footnote-label)$/,
      sourceOf: (page, { argument = '' }) => findComponent(snapshot, this.#modulePath(page, argument)),
    };
  }

  urlOf(path: string): string | undefined {
    return this.pages.urlOf(path);
  }

  addRoutes(routes: Routes): void {
    this.pages.addRoutes(routes);
  }

  menus(browser: Browser): Menus {
    const { entries, mayList } = menusOf(this.library.snapshot, this.config, this.pages);
    const bars = ['navbar', 'footer'].flatMap((bar) => this.config.get('themeConfig', bar).findAll('to'));
    const routed = bars.flatMap((to): MenuEntry[] => {
      const path = splitUrl(to.text ?? '')?.path;
      return path ? [[to, this.#orRedirect(browser.visit(withoutBase(urlFrom(path), this.base)))]] : [];
    });
    return { entries: [...entries, ...routed], mayList };
  }

  follow(page: Page, link: Link, { path }: LocalUrl, browser: Browser): Resolution | undefined {
    const { snapshot } = this.library;
    const content = this.pages.contentOf(page.path);
    if (link.form === 'include' || link.tag === 'require') return findImport(snapshot, this.#modulePath(page, path));
    const isMarkup = link.form === 'html';
    if (!isMarkup && isMarkdown(path)) return this.#followFile(page, path, browser);
    if (!isMarkup && (link.isImage || /\.\w+$/.test(path))) {
      const files = path.startsWith('/')
        ? this.statics.map(({ folder }) => joinPath(folder, path))
        : this.#filesNamed(page, path).slice(0, content?.original ? 2 : 1);
      const found = findFirstFile(snapshot, files);
      if (found.status === 'resolved' || (!path.startsWith('/') && (link.isImage || path.startsWith('@site/'))))
        return found;
      if (!path.startsWith('/') && isAsset(path) && browser.browse(page, path).status === 'refuted') return found;
    }
    const translated =
      content?.locale && path.startsWith('/') ? browser.visit(urlFrom(content.locale, path)) : undefined;
    if (translated?.status === 'resolved') return translated;
    const browsed = browser.browse(page, path);
    return path.startsWith('/') && !isAsset(path) ? this.#orRedirect(browsed) : browsed;
  }

  spellings(_page: Page, path: string): string[] {
    const name = below(path, this.pages.contentOf(path)?.folder ?? '');
    return [`@site/${below(path, this.root)}`, `/${name}`, name, `/${below(path, this.root)}`];
  }

  #orRedirect(found: Resolution): Resolution {
    const mayRedirect = found.status === 'refuted' && this.config.findAll('createRedirects').length > 0;
    return mayRedirect ? doubt('a function makes redirects', found) : found;
  }

  #followFile(page: Page, path: string, browser: Browser): Resolution {
    const { snapshot } = this.library;
    const paths = this.#filesNamed(page, path);
    const found = findFirstFile(snapshot, paths);
    const isOurs = (one: string | undefined): boolean =>
      one !== undefined && this.owns(one) && snapshot.locate(one).kind === 'found';
    if (found.status === 'resolved' && this.pages.isPartial(found.path))
      return misplaced(found.path, 'Its target is a partial, so the site has no page for it.');
    if (paths.some(isOurs)) return found;
    // A link that names no doc is left as it is, and may be the URL of a static file.
    const browsed = browser.browse(page, path);
    if (browsed.status === 'resolved' && this.urlOf(page.path) !== undefined) return browsed;
    const mayRewrite =
      this.config.findAll('onBrokenMarkdownLinks').some(({ isComputed }) => isComputed) ||
      this.config.findAll('beforeDefaultRemarkPlugins').length > 0;
    if (found.status !== 'resolved' || mayRewrite) return found;
    return misplaced(found.path, 'Its target is outside the docs, so the site has no page for it.');
  }

  /** The files that a path may name, in the order in which they are tried. */
  #filesNamed(page: Page, path: string): (string | undefined)[] {
    if (path.startsWith('@site/')) return [this.#modulePath(page, path)];
    const { folder = '', original } = this.pages.contentOf(page.path) ?? {};
    const roots = original === undefined ? [folder] : [folder, original];
    const beside = roots.map((one) => joinPath(one, folderOf(below(page.path, folder))) ?? '');
    const folders = /^\.\.?\//.test(path) ? beside : [...(path.startsWith('/') ? [] : beside), ...roots, this.root];
    return folders.map((one) => joinPath(one, path));
  }

  #modulePath(page: Page, name: string): string | undefined {
    return modulePath(page.path, name, { '@site/': this.root, '/': this.root });
  }
}
