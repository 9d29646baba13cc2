import type { Link } from '../../../facts/types.js';
import { folderOf, isWithin, nameOf } from '../../../util/paths.js';
import { doubt } from '../../files.js';
import { Setting } from '../../settings/setting.js';
import type { Library, Page, Resolution, Site, SiteLocation } from '../../site.js';
import { type LocalUrl, splitUrl } from '../../url.js';
import { baseOf, isAsset, pathFrom, urlFrom } from '../../website/folders.js';
import type { Routes } from '../../website/routes.js';
import type { AnchorRules, Browser, MenuEntry, Menus, Mount, SiteRules } from '../../website/rules.js';
import { publishWebsite } from '../../website/website.js';
import { anchorRules } from './anchors.js';
import { contentsOf, layoutFolders, mountsOf, readConfig, themeFolders } from './config.js';
import { INDEX, PAGE, Pages } from './pages.js';
import { References } from './references.js';

export async function openSite({ snapshot, root, markers, isNamed }: SiteLocation): Promise<Site | undefined> {
  const config = await readConfig(snapshot, root, markers);
  const isHugo =
    markers.some((path) => /(^|\/)hugo\.|_default/.test(path)) ||
    ['baseURL', 'languageCode', 'contentDir', 'module'].some((key) => config.get(key).exists);
  if (!isHugo && !isNamed) return undefined;
  const contents = contentsOf(snapshot, root, config);
  const owns = (path: string): boolean => contents.some(({ folder }) => isWithin(path, folder));
  return {
    renderer: 'hugo',
    root,
    owns,
    syntax: () => ['shortcodes', 'attributes', 'definition-terms'],
    async publish(library) {
      const hooks = layoutFolders(snapshot, root, config).flatMap((folder) =>
        ['_markup', '_default/_markup'].map((one) => `${folder}/${one}/render-link.html`),
      );
      const hookText = (await Promise.all(hooks.map((path) => snapshot.text(path)))).join('');
      return publishWebsite(
        library,
        new Hugo(library, root, owns, config, new Pages(library, config, contents), hookText),
      );
    },
  };
}

class Hugo implements SiteRules {
  readonly base: string | undefined;
  readonly addsBase: boolean;
  readonly draft: SiteRules['draft'];
  readonly ignoresCase: boolean;
  readonly sources: readonly Mount[];
  readonly statics: readonly Mount[];
  readonly anchors: AnchorRules;
  readonly generators: readonly Setting[];
  readonly #references: References;
  readonly #hasForeignTheme: boolean;
  /** Netlify serves a path in any letter case, and `/a.html` as `/a/` too. */
  readonly #isOnNetlify: boolean;
  /** Whether a render hook may look a link up as a content file. */
  readonly #findsFiles: boolean;

  constructor(
    private readonly library: Library,
    readonly root: string,
    readonly owns: (path: string) => boolean,
    private readonly config: Setting,
    private readonly pages: Pages,
    private readonly hookText: string,
  ) {
    const { snapshot } = library;
    const at = (path: string): string => pathFrom(snapshot, root, path);
    const themes = themeFolders(snapshot, root, config);
    const address = config.get('baseURL').text;
    this.#hasForeignTheme =
      config.get('module', 'imports').exists || themes.some((folder) => !snapshot.tree.isFolder(folder));
    this.#findsFiles =
      hookText !== '' ||
      this.#hasForeignTheme ||
      this.pages.languages.length > 1 ||
      config.get('markup', 'goldmark', 'renderHooks').exists;
    this.base = address ? baseOf(address) : undefined;
    this.draft = config.get('buildDrafts').flag ? undefined : { key: 'draft', value: 'true' };
    this.addsBase =
      this.#findsFiles || config.get('canonifyURLs').flag === true || config.get('relativeURLs').flag === true;
    this.#isOnNetlify = [at('netlify.toml'), 'netlify.toml'].some((path) => snapshot.tree.has(path));
    this.ignoresCase = this.#isOnNetlify;
    this.sources = pages.contents.map(({ folder, target, language }) => ({
      folder,
      url: urlFrom(this.pages.prefixOf(language ?? this.pages.defaultLanguage), target),
    }));
    const folders = ['static', ...config.findAll('staticDir').flatMap(({ texts }) => texts)].map(at);
    this.statics = [
      ...[...folders, ...themes.map((theme) => `${theme}/static`), at('assets')].map((folder) => ({
        folder,
        url: '/',
      })),
      ...['static', 'assets']
        .flatMap((kind) => mountsOf(snapshot, root, config, kind))
        .map(({ folder, target }) => ({ folder, url: urlFrom(target) })),
    ];
    this.generators = snapshot.tree
      .named('_content.gotmpl')
      .filter(({ path }) => owns(path))
      .map(() => Setting.COMPUTED);
    this.anchors = anchorRules(snapshot, root, config, pages.contents);
    this.#references = new References(library, pages);
  }

  urlOf(path: string): string | undefined {
    return this.pages.urlOf(path);
  }

  addRoutes(routes: Routes): void {
    this.pages.addRoutes(routes);
    for (const path of this.#isOnNetlify ? this.pages.files() : []) {
      const url = routes.urlOf(path);
      if (url?.endsWith('.html')) routes.add(url.replace(/\.html$/, '/'), path);
    }
  }

  follow(page: Page, link: Link, { path }: LocalUrl, browser: Browser): Resolution | undefined {
    if (link.tag === 'ref' || link.tag === 'relref') return this.#references.find(page, path, true, browser);
    const browsed = browser.browse(page, path);
    if (browsed.status !== 'refuted' || path.endsWith('.html') || (link.form === 'html' && !link.tag)) return browsed;
    const asFile =
      this.#findsFiles || link.tag || (link.isImage && this.hookText !== '')
        ? this.#references.find(page, path, false, browser)
        : undefined;
    if (asFile && asFile.status !== 'refuted') return asFile;
    if (this.hookText.includes(`"${path}"`)) return doubt('a render hook gives it a meaning of its own');
    const isInOurFolder = this.library.snapshot.tree.isFolder(folderOf(browsed.path));
    if (this.#hasForeignTheme && path.startsWith('/') && isAsset(path) && !isInOurFolder)
      return doubt('a theme may supply it', browsed);
    return asFile && PAGE.test(path) ? asFile : browsed;
  }

  spellings(_page: Page, path: string): string[] {
    const name = this.pages.entryOf(path)?.name ?? '';
    const file = PAGE.test(path) ? name + path.slice(path.lastIndexOf('.')) : name;
    return [file, name.replace(INDEX, '')].flatMap((one) => [urlFrom(one), one, nameOf(one)]);
  }

  menus(browser: Browser): Menus {
    const menus = [this.config, this.config.get('languages', this.pages.defaultLanguage)].flatMap((one) => [
      one.get('menu'),
      one.get('menus'),
    ]);
    const home: Page | undefined = [...this.library.pages.values()].find(
      ({ path }) => this.pages.entryOf(path)?.language === this.pages.defaultLanguage,
    );
    const entries = menus
      .flatMap((menu) => menu.findAll('pageRef'))
      .flatMap((reference): MenuEntry[] => {
        const path = splitUrl(reference.text ?? '')?.path;
        return home && path ? [[reference, this.#references.find(home, urlFrom(path), true, browser)]] : [];
      });
    // Each section lists its pages.
    return { entries, mayList: () => true };
  }
}
