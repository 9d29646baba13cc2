import { slug } from 'github-slugger';
import type { Link } from '../../facts/types.js';
import { matchPatterns, type PathMatcher } from '../../repo/glob.js';
import { extensionOf, folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../repo/paths.js';
import type { Snapshot } from '../../repo/snapshot.js';
import { doubt, findFirstFile } from '../files.js';
import { readSettings } from '../settings/read.js';
import { Setting } from '../settings/setting.js';
import type { Library, Page, Resolution, Site, SiteLocation } from '../site.js';
import type { LocalUrl } from '../url.js';
import { followUrl } from '../website/browser.js';
import {
  baseOf,
  below,
  filesBelow,
  frontMatterText,
  isAsset,
  isMarkdown,
  pathFrom,
  urlFrom,
} from '../website/folders.js';
import { findComponent, findImport, modulePath } from '../website/modules.js';
import type { Routes } from '../website/routes.js';
import type { AnchorRules, Browser, MenuEntry, Menus, Mount, SiteRules } from '../website/rules.js';
import { publishWebsite } from '../website/website.js';

/** One version or translation of one content plugin's files. */
interface Content extends Mount {
  readonly kind: 'docs' | 'blog' | 'pages';
  readonly options: Setting;
  readonly isExcluded: PathMatcher;
  /** The file of its sidebars. */
  readonly sidebars?: string;
  /** For a translation: its locale, and the folder that has what it lacks. */
  readonly locale?: string;
  readonly original?: string;
}

interface Plugin {
  readonly name: string;
  readonly options: Setting;
  readonly whole: Setting;
}

const GENERATOR = /^$|^\.|^function$|api|typedoc|remote|graphql|docgen|changelog|showcase/i;
const DEFAULT_FOLDERS = { docs: 'docs', blog: 'blog', pages: 'src/pages' } as const;

export async function openSite({ snapshot, root, markers }: SiteLocation): Promise<Site> {
  const config = await readSettings(snapshot, markers[0]);
  const contents = (await findContents(snapshot, root, config)).sort(
    (left, right) => right.folder.length - left.folder.length,
  );
  const isCommonMark = /^(md|detect)$/.test(config.get('markdown', 'format').text ?? '');
  const owns = (path: string): boolean =>
    contents.some(({ folder }) => isWithin(path, folder) && !/(^|\/)\./.test(below(path, folder)));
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
      return publishWebsite(library, new Docusaurus(library, root, owns, config, contents, files));
    },
  };
}

class Docusaurus implements SiteRules {
  readonly addsBase = true;
  /** Its router does. */
  readonly ignoresCase = true;
  readonly base: string;
  readonly statics: readonly Mount[];
  readonly generators: readonly Setting[];
  readonly anchors: AnchorRules;

  constructor(
    private readonly library: Library,
    readonly root: string,
    readonly owns: (path: string) => boolean,
    private readonly config: Setting,
    readonly sources: readonly Content[],
    /** Sidebars and categories, by path. */
    private readonly files: ReadonlyMap<string, Setting>,
  ) {
    const { snapshot } = library;
    const folders = config.get('staticDirectories').texts;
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
    const content = this.#contentOf(path);
    const name = content && below(path, content.folder);
    if (!content || !name || content.isExcluded(name) || /(^|\/)[_.]/.test(name)) return undefined;
    if (!isMarkdown(name) && !(content.kind === 'pages' && /\.[jt]sx?$/.test(name))) return undefined;
    const url = urlFrom(content.url, this.#slugOf(content, path, withoutExtension(name)));
    const slash = this.config.get('trailingSlash').flag;
    return slash === undefined ? url : urlFrom(url.replace(/\/?$/, slash ? '/' : ''));
  }

  addRoutes(routes: Routes): void {
    const redirects = pluginsIn(this.config.get('plugins')).find(({ name }) =>
      name.includes('client-redirects'),
    )?.options;
    for (const content of this.sources) {
      for (const path of filesBelow(this.library.snapshot, content.folder)) {
        const url = this.urlOf(path)?.replace(/\/$/, '');
        if (url === undefined) continue;
        routes.add(`${url}/`, path);
        if (redirects?.get('fromExtensions').exists || this.config.get('trailingSlash').flag === false)
          routes.add(`${url}.html`, path);
      }
      const generated = {
        docs: ['category/*', 'tags/*'],
        blog: ['', 'tags/*', 'page/*', 'authors/*', 'archive', 'rss.xml', 'atom.xml', 'feed.json'],
        pages: [],
      };
      for (const name of generated[content.kind]) routes.addGenerated(urlFrom(content.url, name));
      for (const [path, settings] of this.files) {
        if (path !== content.sidebars && !isWithin(path, content.folder)) continue;
        for (const name of settings.findAll('slug')) routes.addGenerated(urlFrom(content.url, name.text ?? ''));
      }
    }
    for (const locale of new Set(
      this.sources.flatMap(({ locale }) => locale ?? []).concat(this.config.get('i18n', 'locales').texts),
    ))
      routes.addRedirect(`/${locale}/*`, '/:splat');
    for (const rule of redirects?.get('redirects').items ?? []) {
      for (const from of rule.get('from').texts) routes.addRedirect(from, rule.get('to').text ?? '');
    }
    for (const url of ['/search', '/sitemap.xml', '/llms*']) routes.addGenerated(url);
  }

  follow(page: Page, link: Link, { path }: LocalUrl, browser: Browser): Resolution | undefined {
    const { snapshot } = this.library;
    const content = this.#contentOf(page.path);
    if (link.form === 'include') return findImport(snapshot, this.#modulePath(page, path));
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
    const redirects = this.config.findAll('createRedirects').length > 0;
    return browsed.status === 'refuted' && redirects && path.startsWith('/') && !isAsset(path)
      ? doubt('a function makes redirects', browsed)
      : browsed;
  }

  spellings(_page: Page, path: string): string[] {
    const name = below(path, this.#contentOf(path)?.folder ?? '');
    return [`@site/${below(path, this.root)}`, `/${name}`, name, `/${below(path, this.root)}`];
  }

  menus(): Menus {
    const entries: MenuEntry[] = [];
    const listed: string[] = [];
    for (const content of this.sources) {
      const sidebars = this.files.get(content.sidebars ?? '') ?? Setting.ABSENT;
      if (!sidebars.exists || !sidebars.isPlain) listed.push(content.folder);
      listed.push(...sidebars.findAll('dirName').map(({ text = '' }) => joinPath(content.folder, text) ?? ''));
      const docs = filesBelow(this.library.snapshot, content.folder).filter(isMarkdown);
      const byId = new Map(docs.map((path) => [this.#idOf(content, path), path]));
      const menuIds =
        content.options.get('id').exists || content.folder.includes('versioned_docs') || content.locale
          ? []
          : this.config.findAll('docId');
      for (const id of [
        ...idsIn(sidebars),
        ...(content.kind === 'docs' ? menuIds.filter(({ text = '' }) => byId.has(text)) : []),
      ]) {
        const name = (id.text ?? '').replace(/^version-[^/]*\//, '');
        const path = byId.get(name);
        const files = ['.md', '.mdx'].map((extension) => joinPath(content.folder, name + extension));
        const found = findFirstFile(this.library.snapshot, path === undefined ? files : [path]);
        const reason = 'The doc of that name has another id.';
        entries.push([
          id,
          path === undefined && found.status === 'resolved'
            ? { status: 'refuted', missing: 'path', path: found.path, reason }
            : found,
        ]);
      }
    }
    return { entries, mayList: (path) => listed.some((folder) => isWithin(path, folder)) };
  }

  #followFile(page: Page, path: string, browser: Browser): Resolution {
    const { snapshot } = this.library;
    const found = findFirstFile(snapshot, this.#filesNamed(page, path));
    if (
      found.status === 'resolved' &&
      (this.owns(found.path) ||
        (snapshot.symlinks.size > 0 &&
          this.#filesNamed(page, path).some(
            (one) => this.owns(one ?? '') && snapshot.locate(one ?? '').kind === 'found',
          )))
    )
      return found;
    const browsed = browser.browse(page, path);
    if (browsed.status === 'resolved' && this.urlOf(page.path) !== undefined) return browsed;
    if (
      found.status !== 'resolved' ||
      this.config.findAll('onBrokenMarkdownLinks').some(({ isComputed }) => isComputed) ||
      this.config.findAll('beforeDefaultRemarkPlugins').length > 0
    )
      return found;
    return {
      status: 'refuted',
      missing: 'path',
      path: found.path,
      reason: 'Its target is outside the docs, so the site has no page for it.',
    };
  }

  /** The files that a path may name, in the order in which they are tried. */
  #filesNamed(page: Page, path: string): (string | undefined)[] {
    if (path.startsWith('@site/')) return [this.#modulePath(page, path)];
    const { folder = '', original } = this.#contentOf(page.path) ?? {};
    const roots = original === undefined ? [folder] : [folder, original];
    const beside = roots.map((one) => joinPath(one, folderOf(below(page.path, folder))) ?? '');
    const folders = /^\.\.?\//.test(path) ? beside : [...(path.startsWith('/') ? [] : beside), ...roots, this.root];
    return folders.map((one) => joinPath(one, path));
  }

  #modulePath(page: Page, name: string): string | undefined {
    return modulePath(page.path, name, { '@site/': this.root, '/': this.root });
  }

  #contentOf(path: string): Content | undefined {
    return this.sources.find(({ folder }) => isWithin(path, folder));
  }

  #idOf(content: Content, path: string): string {
    const name = this.#withoutNumbers(content, path, withoutExtension(below(path, content.folder)));
    return joinPath(folderOf(name), frontMatterText(this.library, path, 'id') ?? nameOf(name)) ?? name;
  }

  #slugOf(content: Content, path: string, name: string): string {
    const written = frontMatterText(this.library, path, 'slug');
    if (content.kind === 'pages') return written ?? name.replace(/(^|\/)index$/, '$1');
    if (content.kind === 'blog') {
      const [, folder = '', date, title = name] = /^(.*?)(\d{4}[-/]\d\d?[-/]\d\d?)[-/]?(.*)$/.exec(name) ?? [];
      return written ?? `${date?.replaceAll('-', '/') ?? ''}/${folder}${title.replace(/(^|\/)index$/, '')}`;
    }
    const folder = urlFrom(folderOf(this.#withoutNumbers(content, path, name)), '');
    if (written !== undefined) return written.startsWith('/') ? written : (followUrl(folder, written) ?? written);
    const isIndex = ['index', 'readme', nameOf(folderOf(name)).toLowerCase()].includes(nameOf(name).toLowerCase());
    return isIndex ? folder : this.#idOf(content, path);
  }

  /** `02-install` is served as `install`. A date or a version keeps its numbers. */
  #withoutNumbers({ options }: Content, path: string, name: string): string {
    if (
      options.get('numberPrefixParser').flag === false ||
      frontMatterText(this.library, path, 'parse_number_prefixes') === 'false'
    )
      return name;
    return name.replace(/(^|\/)(?!\d+[-_.]\d)\d+ ?[-_.]+ ?(?=[^-_.\s/])/g, '$1');
  }
}

/** The ids of the docs that sidebars list, in their long and their short forms. */
function idsIn(setting: Setting): Setting[] {
  const type = setting.get('type').text;
  if (setting.text !== undefined) return [setting];
  if (type === 'doc' || type === 'ref') return [setting.get('id')].filter(({ text }) => text !== undefined);
  if (type !== undefined || setting.get('items').exists || setting.get('label').text !== undefined)
    return type === 'category' || type === undefined ? [setting.get('link'), setting.get('items')].flatMap(idsIn) : [];
  return [
    ...setting.items,
    ...setting.entries.map(([, child]) => child).filter(({ text }) => text === undefined),
  ].flatMap(idsIn);
}

function pluginsIn(list: Setting): Plugin[] {
  return list.items.map((whole) => {
    const [name = whole, options = Setting.ABSENT] = whole.items;
    return { name: name.text ?? name.parts.maker ?? '', options, whole };
  });
}

async function findContents(snapshot: Snapshot, root: string, config: Setting): Promise<Content[]> {
  const presets = pluginsIn(config.get('presets'));
  const plugins = pluginsIn(config.get('plugins'));
  const contents = (['docs', 'blog', 'pages'] as const).flatMap((kind) => {
    const own = plugins
      .filter(
        ({ name, options }) =>
          name.includes(`content-${kind}`) ||
          (kind !== 'pages' && name.startsWith('.') && name.includes(kind) && options.get('path').exists),
      )
      .map(({ options }) => options);
    const preset = presets.map(({ options }) => options.get(kind)).find((options) => options.exists) ?? Setting.ABSENT;
    const hasDefault =
      preset.flag !== false && !own.some((options) => (options.get('id').text ?? 'default') === 'default');
    return [...(hasDefault ? [preset] : []), ...own].map((options) => versionsOf(snapshot, root, kind, options));
  });
  return (await Promise.all(contents)).flat();
}

async function versionsOf(
  snapshot: Snapshot,
  root: string,
  kind: Content['kind'],
  options: Setting,
): Promise<Content[]> {
  const at = (path: string): string => pathFrom(snapshot, root, path);
  const id = options.get('id').text?.replace(/^default$/, '');
  const [prefix, suffix] = id ? [`${id}_`, `-${id}`] : ['', ''];
  const names = kind === 'docs' ? (await readSettings(snapshot, at(`${prefix}versions.json`))).texts : [];
  const last =
    options.get('lastVersion').text ?? (options.get('disableVersioning').flag ? undefined : names[0]) ?? 'current';
  const base = options.get('routeBasePath').text ?? (kind === 'pages' ? '' : kind);
  const isExcluded = matchPatterns(options.get('exclude').texts);
  const locales = [...snapshot.tree.folders].filter((folder) => folderOf(folder) === at('i18n')).map(nameOf);
  // Versions that are no longer built stay in the repository, and their links were written for the site.
  const kept = [...snapshot.tree.folders].filter(
    (folder) =>
      kind === 'docs' &&
      folderOf(folderOf(folder)) === root &&
      nameOf(folderOf(folder)).startsWith(`${prefix}versioned_docs`) &&
      nameOf(folder).startsWith('version-'),
  );
  const folders = new Map(kept.map((folder) => [nameOf(folder).slice('version-'.length), folder]));
  return [...new Set(['current', ...names, ...folders.keys()])].flatMap((name) => {
    const isCurrent = name === 'current';
    const folder =
      folders.get(name) ??
      at(isCurrent ? (options.get('path').text ?? DEFAULT_FOLDERS[kind]) : `${prefix}versioned_docs/version-${name}`);
    const url = urlFrom(
      base,
      options.get('versions', name, 'path').text ?? (name === last ? '' : isCurrent ? 'next' : name),
    );
    const sidebars = isCurrent
      ? options.get('sidebarPath').text
      : `${prefix}versioned_sidebars/version-${name}-sidebars.json`;
    const content = { kind, options, isExcluded, folder, url };
    const version = kind === 'docs' ? (isCurrent ? name : `version-${name}`) : '';
    const translations = locales.map((locale) => {
      const translated = at(`i18n/${locale}/docusaurus-plugin-content-${kind}${suffix}/${version}`);
      return { ...content, folder: translated, url: urlFrom(locale, url), locale, original: folder };
    });
    return [
      { ...content, sidebars: sidebars && (isCurrent || names.includes(name)) ? at(sidebars) : undefined },
      ...translations.filter((one) => snapshot.tree.isFolder(one.folder)),
    ];
  });
}
