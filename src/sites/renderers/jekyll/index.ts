import type { Link } from '../../../facts/types.js';
import { matchPatterns } from '../../../util/glob.js';
import { folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../../util/paths.js';
import { doubt, findFile, findFirstFile } from '../../files.js';
import { readSettings } from '../../settings/read.js';
import { Setting } from '../../settings/setting.js';
import type { Library, Page, Resolution, Site, SiteLocation } from '../../site.js';
import { type LocalUrl, splitUrl } from '../../url.js';
import { followUrl } from '../../website/browser.js';
import { baseOf, below, filesBelow, isAsset, isMarkdown, isShownIn, pathFrom, urlFrom } from '../../website/folders.js';
import type { Routes } from '../../website/routes.js';
import type { AnchorRules, Browser, MenuEntry, Menus, Mount, SiteRules } from '../../website/rules.js';
import { publishWebsite } from '../../website/website.js';
import { anchorRules } from './anchors.js';
import { Pages } from './pages.js';
import { readFiles, type Setup } from './setup.js';

const GENERATOR = /archives|datapage|polyglot|language|scholar|paginate-v2|category|tagging/;

export async function openSite({ snapshot, root, markers, isNamed }: SiteLocation): Promise<Site | undefined> {
  const config = await readSettings(snapshot, markers[0]);
  // Hexo and Jupyter Book give their config the same name.
  const isOther =
    ['source_dir', 'new_post_name', 'execute', 'sphinx'].some((key) => config.get(key).exists) ||
    ['_toc.yml', '.nojekyll', 'layout'].some((name) => snapshot.tree.has(joinPath(root, name) ?? ''));
  if (isOther && !isNamed && !snapshot.tree.has(joinPath(root, '_layouts') ?? '')) return undefined;
  const source = pathFrom(snapshot, root, config.get('source').text ?? '.');
  const isExcluded = matchPatterns([...config.get('exclude').texts, 'node_modules', 'vendor/bundle', '_site']);
  const isIncluded = matchPatterns(config.get('include').texts);
  const owns = (path: string): boolean =>
    isWithin(path, source) &&
    (isIncluded(below(path, source)) || (isShownIn(path, source) && !isExcluded(below(path, source))));
  return {
    renderer: 'jekyll',
    root,
    owns,
    syntax: () => ['liquid', 'attributes', 'markdown-in-html'],
    async publish(library) {
      const files = await readFiles(snapshot, filesBelow(snapshot, source).filter(owns));
      return publishWebsite(library, new Jekyll(library, { root, source, owns, config, isIncluded, ...files }));
    },
  };
}

class Jekyll implements SiteRules {
  readonly draft = { key: 'published', value: 'false' };
  readonly root: string;
  readonly owns: (path: string) => boolean;
  readonly base: string | undefined;
  readonly addsBase: boolean;
  readonly sources: readonly Mount[];
  readonly generators: readonly Setting[];
  readonly scripts: readonly string[];
  readonly anchors: AnchorRules;
  readonly #pages: Pages;

  constructor(
    private readonly library: Library,
    private readonly setup: Setup,
  ) {
    const { root, source, config, files } = setup;
    const base = config.get('baseurl');
    this.#pages = new Pages(library, setup);
    this.root = root;
    this.owns = setup.owns;
    // GitHub Pages serves a project below its name, whatever the config leaves unsaid.
    const project = library.snapshot.origin?.name;
    const hasDomain = library.snapshot.tree.has(joinPath(source, 'CNAME') ?? '') || config.get('url').text;
    this.base = base.exists || hasDomain ? baseOf(base.text ?? '/') : project?.endsWith('.github.io') ? '/' : undefined;
    this.scripts = files.filter((path) => /(^|\/)_plugins\/.*\.rb$/.test(path));
    this.addsBase = this.scripts.length > 0;
    const collections = this.#pages.collections().map(([name]) => ({
      folder: joinPath(source, `${config.get('collections_dir').text ?? ''}/_${name}`) ?? '',
      url: `/${name}`,
    }));
    this.sources = [...collections, { folder: source, url: '/' }];
    this.generators = [
      ...[...config.get('plugins').items, ...config.get('gems').items].filter(({ text = '' }) => GENERATOR.test(text)),
      ...this.scripts.map((path) => Setting.from(withoutExtension(nameOf(path)))),
    ];
    this.anchors = anchorRules(config);
  }

  urlOf(path: string): string | undefined {
    return this.#pages.urlOf(path);
  }

  addRoutes(routes: Routes): void {
    this.#pages.addRoutes(routes);
  }

  follow(page: Page, link: Link, { path }: LocalUrl, browser: Browser): Resolution | undefined {
    const { snapshot } = this.library;
    const { source, config, files } = this.setup;
    const fromSource = joinPath(source, path);
    switch (link.tag) {
      case 'baseurl':
        return this.#orFile(browser.visit(followUrl('/', path) ?? urlFrom(path)), fromSource);
      case 'link':
        return findFirstFile(snapshot, [
          fromSource,
          joinPath(source, `${config.get('collections_dir').text ?? ''}/${path}`),
        ]);
      case 'post_url': {
        const post = files.find(
          (file) => file.includes('_posts/') && nameOf(withoutExtension(file)) === nameOf(path).replace(/\.md$/, ''),
        );
        return findFile(snapshot, post ?? joinPath(source, `_posts/${path}.md`));
      }
      case 'include_relative':
        return findFile(snapshot, joinPath(folderOf(page.path), path));
      case undefined:
        break;
      default: {
        const found = findFile(snapshot, joinPath(source, `${config.get('includes_dir').text ?? '_includes'}/${path}`));
        const hasTheme = !!config.get('theme').text || config.get('remote_theme').exists || link.tag !== 'include';
        return found.status === 'refuted' && hasTheme ? doubt('the theme may supply it', found) : found;
      }
    }
    const browsed = browser.browse(page, path);
    return link.form === 'html'
      ? browsed
      : this.#orFile(browsed, path.startsWith('/') ? fromSource : joinPath(folderOf(page.path), path));
  }

  spellings(_page: Page, path: string): string[] {
    const name = below(path, this.setup.source);
    return [name, urlFrom(name), withoutExtension(nameOf(path))];
  }

  menus(browser: Browser): Menus {
    const { config, source, menus } = this.setup;
    const files = config
      .get('header_pages')
      .items.map((name): MenuEntry => [name, findFile(this.library.snapshot, joinPath(source, name.text ?? ''))]);
    const urls = menus
      .flatMap((menu) => ['url', 'link', 'href'].flatMap((key) => menu.findAll(key)))
      .flatMap((url): MenuEntry[] => {
        const path = splitUrl(url.text ?? '')?.path;
        const found = path?.startsWith('/') && !path.includes('{') ? browser.visit(path) : undefined;
        return found ? [[url, found]] : [];
      });
    // A template may put something before each entry. Then none leads anywhere as it stands.
    const dead = urls.filter(([, { status }]) => status === 'refuted').length;
    return {
      entries: [...files, ...(dead * 2 > urls.length ? [] : urls)],
      // Themes build their menus from front matter, so only a page with none must be linked.
      mayList: (path) => this.#pages.frontMatterOf(path).exists,
    };
  }

  /** A link often starts with an address that the config holds. */
  isExternal({ url }: Link): boolean {
    const [, keys = ''] = /^\{\{-?\s*site\.([\w.-]+)\s*-?\}\}/.exec(url) ?? [];
    const value = /^(url|baseurl)$/.test(keys) ? '' : (this.setup.config.get(...keys.split('.')).text ?? '');
    return /^\w+:/.test(value) || /^github\.(repository|owner|issues|releases|wiki|zip|tar)_url$/.test(keys);
  }

  /** A loop may write definitions. */
  mayDefine({ facts }: Page): boolean {
    return facts.widgets?.some(({ name }) => name === 'for') ?? false;
  }

  isReadOnGithub({ facts }: Page): boolean {
    return !facts.frontMatter;
  }

  /** On GitHub Pages a plugin turns a link to a file into the URL of its page. */
  #orFile(browsed: Resolution, path: string | undefined): Resolution {
    if (browsed.status === 'resolved' || path === undefined || !(isMarkdown(path) || isAsset(path))) return browsed;
    const file = findFile(this.library.snapshot, path);
    const isServed = file.status === 'resolved' && this.urlOf(path) !== undefined;
    return isServed || (file.status === 'refuted' && isMarkdown(path)) ? file : browsed;
  }
}
