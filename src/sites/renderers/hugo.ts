import { findField } from '../../facts/front-matter/fields.js';
import type { Link } from '../../facts/types.js';
import { appendTo, once } from '../../repo/collections.js';
import { ancestorsOf, folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../repo/paths.js';
import type { Snapshot } from '../../repo/snapshot.js';
import { doubt, findFirstFile } from '../files.js';
import { readSettings } from '../settings/read.js';
import { Setting } from '../settings/setting.js';
import type { Library, Page, Resolution, Site, SiteLocation } from '../site.js';
import { type LocalUrl, splitUrl } from '../url.js';
import { followUrl } from '../website/browser.js';
import { baseOf, below, filesBelow, frontMatterText, isAsset, pageAt, pathFrom, urlFrom } from '../website/folders.js';
import { typesetVariants } from '../website/page-anchors.js';
import { fillIn } from '../website/patterns.js';
import type { Routes } from '../website/routes.js';
import type { AnchorRules, Browser, MenuEntry, Menus, Mount, SiteRules } from '../website/rules.js';
import { publishWebsite } from '../website/website.js';

/** A folder of content, and where it is mounted within the content of its language. */
interface Content {
  readonly folder: string;
  readonly target: string;
  readonly language?: string;
}

/** A content file as Hugo names it. */
interface Entry {
  readonly language: string;
  /** From the root of the content, with no language; a page has no extension either. */
  readonly name: string;
  readonly isPage: boolean;
}

const PAGE = /\.(md|markdown|mdown|html?|adoc|asciidoc|org|rst|pdc)$/i;
const INDEX = /(^|\/)_?index$/;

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
      return publishWebsite(library, new Hugo(library, root, owns, config, contents, hookText));
    },
  };
}

class Hugo implements SiteRules {
  readonly base: string | undefined;
  readonly addsBase: boolean;
  readonly ignoresCase: boolean;
  readonly sources: readonly Mount[];
  readonly statics: readonly Mount[];
  readonly anchors: AnchorRules;
  readonly generators: readonly Setting[];
  readonly #languages: readonly string[];
  readonly #defaultLanguage: string;
  readonly #hasForeignTheme: boolean;
  /** Whether a render hook may look a link up as a content file. */
  readonly #findsFiles: boolean;

  constructor(
    private readonly library: Library,
    readonly root: string,
    readonly owns: (path: string) => boolean,
    private readonly config: Setting,
    private readonly contents: readonly Content[],
    private readonly hookText: string,
  ) {
    const { snapshot } = library;
    const at = (path: string): string => pathFrom(snapshot, root, path);
    const themes = themeFolders(snapshot, root, config);
    const address = config.get('baseURL').text;
    this.#languages = config.get('languages').entries.map(([name]) => name.toLowerCase());
    this.#defaultLanguage = (config.get('defaultContentLanguage').text ?? 'en').toLowerCase();
    this.#hasForeignTheme =
      config.get('module', 'imports').exists || themes.some((folder) => !snapshot.tree.isFolder(folder));
    this.#findsFiles =
      hookText !== '' ||
      this.#hasForeignTheme ||
      this.#languages.length > 1 ||
      config.get('markup', 'goldmark', 'renderHooks').exists;
    this.base = address ? baseOf(address) : undefined;
    this.addsBase =
      this.#findsFiles || config.get('canonifyURLs').flag === true || config.get('relativeURLs').flag === true;
    // Netlify serves a path in any letter case.
    this.ignoresCase = [at('netlify.toml'), 'netlify.toml'].some((path) => snapshot.tree.has(path));
    this.sources = contents.map(({ folder, target, language }) => ({
      folder,
      url: urlFrom(this.#prefixOf(language ?? this.#defaultLanguage), target),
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
    const layouts = layoutFolders(snapshot, root, config);
    this.anchors = {
      slug: (text) =>
        text
          .trim()
          .toLowerCase()
          .replace(/[^\p{L}\p{Nd}_ -]/gu, '')
          .replaceAll(' ', '-'),
      takesExplicitIds: true,
      variants: typesetVariants,
      isLoose: [...config.findAll('autoHeadingIDType'), ...config.findAll('autoIDType')].some(
        ({ text }) => text !== 'github',
      ),
      takesLabels: config.get('markup', 'goldmark', 'parser', 'autoDefinitionTermID').flag,
      builtIn: /^(fn(ref\d*)?:.*|TableOfContents)$/,
      mayGenerate: ({ path, facts }) =>
        facts.headings.length === 0 &&
        ((INDEX.test(withoutExtension(path)) && nameOf(path).startsWith('_')) || !!findField(facts, 'layout')),
      sourceOf: (page, { name, argument }) => {
        const included =
          argument && /include|read|insert|import|shared|snippet/i.test(name)
            ? this.#findIncluded(page, argument)
            : undefined;
        const templates = layouts.flatMap((folder) =>
          ['shortcodes', '_shortcodes'].flatMap((one) =>
            ['html', 'md'].map((type) => `${folder}/${one}/${name}.${type}`),
          ),
        );
        return included ?? templates.find((path) => snapshot.tree.get(path));
      },
    };
  }

  urlOf(path: string): string | undefined {
    const entry = this.#entryOf(path);
    if (!entry) return undefined;
    const bundle = this.#bundleOf(path, entry);
    if (bundle)
      return entry.isPage
        ? undefined
        : urlFrom(this.urlOf(bundle)?.replace(/[^/]*\.html$/, '') ?? '', below(path, folderOf(bundle)));
    const prefix = this.#prefixOf(entry.language);
    if (!entry.isPage) return urlFrom(prefix, this.#sanitise(folderOf(entry.name)), nameOf(entry.name));
    const written = frontMatterText(this.library, path, 'url');
    const url =
      written === undefined
        ? urlFrom(prefix, this.#sanitise(this.#routeOf(path, entry.name)))
        : urlFrom(written.startsWith('/') ? '' : prefix, written);
    if (/\.(html|xml|json|txt)$/.test(url)) return url;
    const isUgly =
      this.config.get('uglyURLs').flag === true && written === undefined && !/(^|\/)_index$/.test(entry.name);
    return isUgly ? url.replace(/\/?$/, '.html') : urlFrom(url, '');
  }

  addRoutes(routes: Routes): void {
    const { config, library } = this;
    for (const path of this.#files()) {
      const entry = this.#entryOf(path);
      const url = this.urlOf(path);
      if (!entry || url === undefined) continue;
      const prefix = this.#prefixOf(entry.language);
      if (nameOf(path).startsWith('_content.')) routes.addGenerated(urlFrom(folderOf(url), ':page'));
      // A bundle's files are served with each of its translations, and a top folder is a section with no index.
      if (!entry.isPage) routes.add(urlFrom(entry.name), path);
      else if (entry.name.includes('/'))
        routes.add(urlFrom(prefix, this.#sanitise(entry.name.replace(/\/.*/, '')), ''), folderAbove(path, entry.name));
      const facts = pageAt(library, path)?.facts;
      for (const { text } of (facts && findField(facts, 'aliases')?.items) ?? []) {
        const alias = text.startsWith('/') ? text : (followUrl(url.replace(/\/$/, ''), text) ?? text);
        for (const from of new Set([alias, urlFrom(prefix, alias), urlFrom(text)]))
          routes.addRedirect(from.replace(/[#*:].*/, ''), url);
      }
    }
    const taxonomies = config.get('taxonomies').exists
      ? config.get('taxonomies').entries.flatMap(([, { texts }]) => texts)
      : ['tags', 'categories'];
    for (const prefix of ['', ...this.#languages]) {
      for (const name of [
        '',
        ...taxonomies.map((one) => `${one}/*`),
        ':section*/index.xml',
        ':section*/page/2',
        'sitemap.xml',
        'llms*',
        '404',
      ])
        routes.addGenerated(urlFrom(prefix, name));
    }
    for (const mount of config.get('module', 'imports').findAll('target')) {
      if (/^content\/./.test(mount.text ?? ''))
        routes.addGenerated(urlFrom(withoutExtension(below(mount.text ?? '', 'content')), '*'));
    }
  }

  follow(page: Page, link: Link, { path }: LocalUrl, browser: Browser): Resolution | undefined {
    if (link.tag === 'ref' || link.tag === 'relref') return this.#findPage(page, path, true, browser);
    const browsed = browser.browse(page, path);
    if (browsed.status !== 'refuted' || (link.form === 'html' && !link.tag)) return browsed;
    const asFile =
      this.#findsFiles || link.tag || (link.isImage && this.hookText !== '')
        ? this.#findPage(page, path, false, browser)
        : undefined;
    if (asFile?.status === 'resolved') return asFile;
    if (this.hookText.includes(`"${path}"`)) return doubt('a render hook gives it a meaning of its own');
    const isInOurFolder = this.library.snapshot.tree.isFolder(folderOf(browsed.path));
    if (this.#hasForeignTheme && path.startsWith('/') && isAsset(path) && !isInOurFolder)
      return doubt('a theme may supply it', browsed);
    return asFile && PAGE.test(path) && !path.endsWith('.html') ? asFile : browsed;
  }

  spellings(_page: Page, path: string): string[] {
    const name = this.#entryOf(path)?.name ?? '';
    const file = PAGE.test(path) ? name + path.slice(path.lastIndexOf('.')) : name;
    return [file, name.replace(INDEX, '')].flatMap((one) => [urlFrom(one), one, nameOf(one)]);
  }

  menus(browser: Browser): Menus {
    const menus = [this.config, this.config.get('languages', this.#defaultLanguage)].flatMap((one) => [
      one.get('menu'),
      one.get('menus'),
    ]);
    const home: Page | undefined = [...this.library.pages.values()].find(
      ({ path }) => this.#entryOf(path)?.language === this.#defaultLanguage,
    );
    const entries = menus
      .flatMap((menu) => menu.findAll('pageRef'))
      .flatMap((reference): MenuEntry[] => {
        const path = splitUrl(reference.text ?? '')?.path;
        return home && path ? [[reference, this.#findPage(home, urlFrom(path), true, browser)]] : [];
      });
    // Each section lists its pages.
    return { entries, mayList: () => true };
  }

  readonly #files = once((): string[] =>
    this.contents.flatMap(({ folder }) => filesBelow(this.library.snapshot, folder)),
  );

  /** Each file by its language and its name in lower case, and each page by its last name too. */
  readonly #byName = once((): ReadonlyMap<string, readonly string[]> => {
    const files = new Map<string, string[]>();
    for (const path of this.#files()) {
      const { language = '', name = '', isPage = false } = this.#entryOf(path) ?? {};
      const key = (isPage ? name.replace(INDEX, '') : name).toLowerCase().replaceAll(' ', '-');
      for (const one of [language, '*']) {
        appendTo(files, `${one}:/${key}`, path);
        if (isPage) appendTo(files, `${one}:${nameOf(key)}`, path);
      }
    }
    return files;
  });

  /** As `ref` and `GetPage` do: from the page's folder, from the root, then by its last name alone. */
  #findPage(page: Page, path: string, isReference: boolean, browser: Browser): Resolution {
    const { language = '', name = '' } = this.#entryOf(page.path) ?? {};
    const stem = PAGE.test(path) ? withoutExtension(path) : path;
    const bare = this.#languages
      .reduce((one, code) => (one.endsWith(`.${code}`) ? one.slice(0, -code.length - 1) : one), stem)
      .replace(INDEX, '$1');
    const folders = path.startsWith('/')
      ? ['']
      : [
          folderOf(name),
          ...(nameOf(name) === 'index' ? [folderOf(folderOf(name))] : []),
          ...(path.startsWith('..') ? [] : ['']),
        ];
    const names = folders.flatMap((folder) => joinPath(folder, bare) ?? []);
    const keys = [
      ...names.map((one) => `/${one}`),
      ...((/^\/?[^/]+\/?$/.test(bare) && isReference) || !bare.includes('/') ? [bare.replaceAll('/', '')] : []),
    ];
    const found = [language, '*']
      .flatMap((one) => keys.map((key) => this.#byName().get(`${one}:${key.toLowerCase().replaceAll(' ', '-')}`)?.[0]))
      .find(Boolean);
    if (found) return findFirstFile(this.library.snapshot, [found]);
    const served = names
      .map((one) => browser.visit(urlFrom(this.#prefixOf(language), one)))
      .find(
        (one) =>
          one.status === 'unverifiable' ||
          (one.status === 'resolved' && (!isReference || this.library.snapshot.tree.isFolder(one.path))),
      );
    const content = this.contents.find(({ folder }) => isWithin(page.path, folder));
    const endings = PAGE.test(path)
      ? [path.slice(stem.length - (stem.length - bare.length))]
      : ['.md', '/_index.md', '/index.md'];
    return (
      served ??
      findFirstFile(
        this.library.snapshot,
        names.flatMap((one) =>
          endings.map((ending) =>
            joinPath(
              content?.folder ?? '',
              `${below(one, content?.target ?? '')}${/^_?index/.test(ending) ? '/' : ''}${ending}`,
            ),
          ),
        ),
      )
    );
  }

  #findIncluded(page: Page, name: string): string | undefined {
    const folders = [
      folderOf(page.path),
      ...this.contents.flatMap(({ folder }) => [folder, `${folder}/includes`]),
      this.root,
    ];
    return folders
      .flatMap((folder) => ['', '.md'].map((ending) => joinPath(folder, name + ending)))
      .find((path) => path?.endsWith('.md') && this.library.snapshot.tree.get(path));
  }

  #entryOf(path: string): Entry | undefined {
    const content = this.contents.find(({ folder }) => isWithin(path, folder));
    if (!content) return undefined;
    const whole = joinPath(content.target, below(path, content.folder)) ?? '';
    const isPage = PAGE.test(whole);
    const stem = isPage ? withoutExtension(whole) : whole;
    const code = isPage ? this.#languages.find((one) => stem.toLowerCase().endsWith(`.${one}`)) : undefined;
    return {
      language: code ?? content.language ?? this.#defaultLanguage,
      name: code ? stem.slice(0, -code.length - 1) : stem,
      isPage,
    };
  }

  /** The index of the leaf bundle that a file is a resource of. */
  #bundleOf(path: string, { name }: Entry): string | undefined {
    if (nameOf(name) === 'index') return undefined;
    const folders = ancestorsOf(path).slice(0, name.split('/').length - 1);
    return folders
      .flatMap((folder) => [`${folder}/index.md`, `${folder}/index.${this.#defaultLanguage}.md`])
      .find((index) => this.library.snapshot.tree.has(index));
  }

  #routeOf(path: string, name: string): string {
    const text = (key: string): string | undefined => frontMatterText(this.library, path, key);
    const isSection = /(^|\/)_index$/.test(name);
    const own = name.replace(INDEX, '');
    const [section = ''] = own.split('/');
    const permalinks = this.config.get('permalinks');
    const pattern = (
      isSection
        ? permalinks.get('section', section)
        : permalinks.get('page', section).over(permalinks.get(own.includes('/') ? section : '/'))
    ).text;
    if (pattern === undefined) return isSection ? own : urlFrom(folderOf(own), text('slug') ?? nameOf(own));
    const [year = '0001', month = '01', day = '01'] =
      /^\d{4}-\d\d-\d\d/.exec(text('date') ?? text('publishDate') ?? nameOf(own))?.[0].split('-') ?? [];
    const [title, file] = [(text('title') ?? '').replaceAll('/', '-'), nameOf(own)];
    const sections = (isSection ? own : folderOf(own)).split('/');
    const values = {
      year,
      month,
      day,
      section,
      title,
      slug: text('slug') ?? title,
      filename: file,
      contentbasename: file,
      slugorfilename: text('slug') ?? file,
      slugorcontentbasename: text('slug') ?? file,
      sections: sections.join('/'),
    };
    const sliced = pattern.replace(/:sections\[(\d*):(\d*|last)\]/g, (_, from: string, to: string) =>
      sections.slice(Number(from), to === 'last' ? -1 : Number(to) || undefined).join('/'),
    );
    return fillIn(sliced, new Map(Object.entries(values)));
  }

  #sanitise(route: string): string {
    const kept = route
      .trim()
      .replace(/[^\p{L}\p{N}\p{M}\s./_#+~@-]/gu, '')
      .replace(/[\s-]*\s[\s-]*/g, '-');
    return this.config.get('disablePathToLower').flag ? kept : kept.toLowerCase();
  }

  #prefixOf(language: string): string {
    const hasOwnHost = this.config.get('languages', language, 'baseURL').exists;
    const isAtRoot = language === this.#defaultLanguage && !this.config.get('defaultContentLanguageInSubdir').flag;
    return isAtRoot || (hasOwnHost && language === this.#defaultLanguage) ? '' : language;
  }
}

/** The top folder of a content file's name. */
function folderAbove(path: string, name: string): string {
  return ancestorsOf(path)[name.split('/').length - 2] ?? '';
}

/** `config/_default/` has a file for each top-level key, beside the main one. */
async function readConfig(snapshot: Snapshot, root: string, markers: readonly string[]): Promise<Setting> {
  const parts = snapshot.tree
    .filesIn(joinPath(root, 'config/_default') ?? '')
    .map(({ path }) => path)
    .filter((path) => /\/(languages|module|markup|permalinks|taxonomies|menus?)\.(toml|ya?ml|json)$/.test(path));
  const settings = [...markers, ...parts].map(async (path) => {
    const setting = await readSettings(snapshot, path);
    const key = withoutExtension(nameOf(path));
    return parts.includes(path) && !setting.get(key).exists
      ? new Setting({ fields: new Map([[key, setting]]) })
      : setting;
  });
  return (await Promise.all(settings)).reduce((base, one) => one.over(base), Setting.ABSENT);
}

function mountsOf(snapshot: Snapshot, root: string, config: Setting, kind: string): Content[] {
  return config.get('module', 'mounts').items.flatMap((mount) => {
    const target = joinPath('', mount.get('target').text ?? '') ?? '';
    const language = (mount.get('lang').text ?? mount.get('sites', 'matrix', 'languages').texts[0])?.toLowerCase();
    return isWithin(target, kind)
      ? [{ folder: pathFrom(snapshot, root, mount.get('source').text ?? '..'), target: below(target, kind), language }]
      : [];
  });
}

function contentsOf(snapshot: Snapshot, root: string, config: Setting): Content[] {
  const mounted = mountsOf(snapshot, root, config, 'content');
  const inFolder = (setting: Setting, language?: string): Content[] =>
    setting
      .get('contentDir')
      .texts.map((folder) => ({ folder: pathFrom(snapshot, root, folder), target: '', language }));
  const named = [
    ...config.get('languages').entries.flatMap(([code, options]) => inFolder(options, code.toLowerCase())),
    ...inFolder(config),
  ];
  const contents =
    mounted.length > 0
      ? mounted
      : [
          ...named,
          ...(config.get('contentDir').exists ? [] : [{ folder: pathFrom(snapshot, root, 'content'), target: '' }]),
        ];
  return contents.sort((left, right) => right.folder.length - left.folder.length);
}

function themeFolders(snapshot: Snapshot, root: string, config: Setting): string[] {
  return config
    .get('theme')
    .texts.map((name) => pathFrom(snapshot, root, `${config.get('themesDir').text ?? 'themes'}/${name}`));
}

function layoutFolders(snapshot: Snapshot, root: string, config: Setting): string[] {
  return [root, ...themeFolders(snapshot, root, config)].map((folder) => joinPath(folder, 'layouts') ?? '');
}
