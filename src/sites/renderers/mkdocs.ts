import ignore from 'ignore';
import type { ExtensionName, Link } from '../../facts/types.js';
import { folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../repo/paths.js';
import type { Snapshot } from '../../repo/snapshot.js';
import { doubt, findFile, findFirstFile } from '../files.js';
import { readSettings } from '../settings/read.js';
import { Setting } from '../settings/setting.js';
import type { Library, Page, Resolution, Site, SiteLocation } from '../site.js';
import type { LocalUrl } from '../url.js';
import { baseOf, below, isAsset, isMarkdown, pathFrom, urlFrom } from '../website/folders.js';
import { typesetVariants } from '../website/page-anchors.js';
import type { Routes } from '../website/routes.js';
import type { AnchorRules, Browser, MenuEntry, Menus, Mount, SiteRules } from '../website/rules.js';
import { publishWebsite } from '../website/website.js';

/** Plugins or extensions, by their last name, with their options. */
type Named = ReadonlyMap<string, Setting>;

const GENERATOR = /gen|api|multirepo|monorepo|doxy|gallery|simple|projects|external|collect|source/;
const MAX_INHERITED = 5;

export async function openSite({ snapshot, root, markers, isNamed }: SiteLocation): Promise<Site | undefined> {
  const [path] = markers.toSorted((left, right) => left.length - right.length);
  const config = await readConfig(snapshot, path);
  if (!isNamed && !config.get('site_name').exists && !/(^|\/)mkdocs\.ya?ml$/.test(path ?? '')) return undefined;
  const named = pathFrom(snapshot, root, config.get('docs_dir').text ?? 'docs');
  const docs = snapshot.tree.isFolder(named) || !isNamed ? named : root;
  if (!snapshot.tree.isFolder(docs)) return undefined;
  const extensions = byName(config.get('markdown_extensions'));
  const plugins = byName(config.get('plugins'));
  // Zensical and Backstage turn the usual extensions on by themselves.
  const hasAll = plugins.has('techdocs-core') || (!!path?.endsWith('.toml') && extensions.size === 0);
  const has = (...names: string[]): boolean =>
    hasAll || names.some((name) => extensions.has(name) || plugins.has(name));
  const syntax: ExtensionName[] = ['python-markdown', 'markdown-in-html'];
  if (has('attr_list', 'extra')) syntax.push('attributes');
  if (has('snippets')) syntax.push('snippets');
  if (has('macros', 'include-markdown', 'markdownextradata')) syntax.push('liquid');
  const isExcluded = matchIgnored(`.*\n/templates/\n${config.get('exclude_docs').text ?? ''}`);
  const owns = (file: string): boolean => isWithin(file, docs) && !isExcluded(below(file, docs));
  return {
    renderer: 'mkdocs',
    root,
    owns,
    syntax: () => syntax,
    publish: (library) =>
      publishWebsite(library, new MkDocs(library, { root, docs, owns, config, extensions, plugins, has })),
  };
}

interface Setup {
  readonly root: string;
  readonly docs: string;
  readonly config: Setting;
  readonly extensions: Named;
  readonly plugins: Named;
  owns(path: string): boolean;
  has(...names: string[]): boolean;
}

class MkDocs implements SiteRules {
  readonly root: string;
  readonly owns: (path: string) => boolean;
  readonly base: string | undefined;
  readonly sources: readonly Mount[];
  readonly statics: readonly Mount[];
  readonly generators: readonly Setting[];
  readonly scripts: readonly string[];
  readonly anchors: AnchorRules;
  readonly #locales: readonly string[];

  constructor(
    private readonly library: Library,
    private readonly setup: Setup,
  ) {
    const { root, docs, config, plugins } = setup;
    const fromRoot = (path: string): string => pathFrom(library.snapshot, root, path);
    const address = config.get('site_url').text;
    const hooks = config.get('hooks');
    this.root = root;
    this.owns = setup.owns;
    this.base = address && !plugins.has('mike') ? baseOf(address) : undefined;
    this.sources = [{ folder: docs, url: '/' }];
    this.statics = config.get('theme', 'custom_dir').texts.map((folder) => ({ folder: fromRoot(folder), url: '/' }));
    this.generators = [
      ...[...plugins].filter(([name]) => GENERATOR.test(name)).map(([, options]) => options),
      ...hooks.items,
    ];
    this.scripts = [...hooks.texts, ...(plugins.get('gen-files')?.get('scripts').texts ?? [])].map(fromRoot);
    this.anchors = anchorRules(setup);
    const languages = plugins.get('i18n')?.get('languages');
    this.#locales = [
      ...(languages?.items.flatMap((one) => one.get('locale').texts) ?? []),
      ...(languages?.entries.map(([name]) => name) ?? []),
    ];
  }

  urlOf(path: string): string | undefined {
    const { docs, config, plugins } = this.setup;
    if (!this.owns(path)) return undefined;
    const name = below(path, docs);
    if (
      !isMarkdown(name) &&
      !(name.endsWith('.ipynb') && [...plugins.keys()].some((one) => /jupyter|notebook/.test(one)))
    )
      return urlFrom(name);
    const locale = this.#locales.find((one) => withoutExtension(name).endsWith(`.${one}`));
    const stem = withoutExtension(name).slice(0, locale ? -locale.length - 1 : undefined);
    const page = urlFrom(locale ?? '', stem.replace(/(^|\/)README$/, '$1index'));
    if (page.endsWith('/index')) return page.slice(0, -'index'.length);
    return config.get('use_directory_urls').flag === false ? `${page}.html` : `${page}/`;
  }

  addRoutes(routes: Routes): void {
    const { docs, plugins } = this.setup;
    for (const [from, { text = '' }] of plugins.get('redirects')?.get('redirect_maps').entries ?? []) {
      const to = /^\w+:/.test(text) ? text : this.urlOf(joinPath(docs, text.replace(/#.*/, '')) ?? '');
      routes.addRedirect(this.urlOf(joinPath(docs, from) ?? '') ?? '', `${to ?? text}${text.includes('#') ? '#' : ''}`);
    }
    for (const [index, locale] of this.#locales.entries()) {
      routes.addRedirect(`/${locale}/*`, '/:splat');
      if (index === 0) routes.addRedirect('/*', `/${locale}/:splat`);
    }
    const blog = plugins.get('blog');
    if (blog) routes.addGenerated(urlFrom(blog.get('blog_dir').text?.replace(/^\.$/, '') ?? 'blog', '*'));
    for (const url of [
      '/sitemap.xml',
      '/404.html',
      '/search.html',
      '/llms*',
      '/feed_*',
      '/img/favicon.ico',
      '/assets/stylesheets/*',
      '/assets/javascripts/*',
    ])
      routes.addGenerated(url);
  }

  follow(page: Page, link: Link, { path }: LocalUrl, browser: Browser): Resolution | undefined {
    const { config, docs, has } = this.setup;
    if (link.form === 'include' || link.form === 'listing') return this.#followInclude(page, link, path);
    // A post is served at an address that is made of its date and title.
    const isPost = has('blog') && /\/posts\//.test(page.path);
    if (link.form === 'html' && !isPost) return undefined;
    const isFromDocs = config.findAll('absolute_links').some(({ text }) => text === 'relative_to_docs');
    if (path.startsWith('/') && !isFromDocs) return undefined;
    const file = joinPath(path.startsWith('/') ? docs : folderOf(page.path), path);
    const found = this.#findSource(file, page);
    const isFile = isMarkdown(path) || isAsset(path);
    if (found.status === 'resolved' || (found.status === 'unverifiable' && isFile && file !== undefined)) return found;
    const namesake =
      has('ezlinks', 'autolinks', 'roamlinks') &&
      this.library.snapshot.tree.named(nameOf(path)).find((one) => this.owns(one.path));
    if (namesake) return { status: 'resolved', path: namesake.path };
    // MkDocs leaves any other link as it is written.
    const browsed = browser.browse(page, path);
    if (browsed.status === 'resolved' || browsed.status === 'external' || (found.status === 'unverifiable' && isFile))
      return browsed;
    if (
      found.status === 'refuted' &&
      (found.reason || isMarkdown(path) || (isFile && !isPost && browsed.status === 'refuted'))
    )
      return found;
    return isPost ? (isFile && link.form !== 'html' ? found : doubt("a post's address is generated")) : browsed;
  }

  spellings(_page: Page, path: string): string[] {
    return [urlFrom(below(path, this.setup.docs)), below(path, this.root)];
  }

  menus(browser: Browser): Menus {
    const { config, docs, plugins } = this.setup;
    const nav = config.get('nav');
    const entryFor = (setting: Setting): MenuEntry[] => {
      const { text = '' } = setting;
      if (/^$|^(\w+:|\/|\.\.|!)|\*/.test(text)) return [];
      const path = text.replace(/#.*/, '');
      const found = this.#findSource(joinPath(docs, path));
      const isFolder = this.library.snapshot.tree.isFolder(joinPath(docs, path) ?? '');
      if (found.status !== 'refuted' || isMarkdown(path)) return [[setting, found]];
      return isFolder && isGenerated ? [] : [[setting, browser.visit(urlFrom(path))]];
    };
    const isGenerated =
      !nav.exists || !nav.isPlain || [...plugins.keys()].some((name) => /nav|awesome|monorepo|dir/.test(name));
    const isLeftOut = matchIgnored(config.get('not_in_nav').text ?? '');
    return {
      entries: [...nav.walk()].flatMap(entryFor),
      mayList: (path) =>
        isGenerated ||
        isLeftOut(below(path, docs)) ||
        this.#locales.length > 0 ||
        (plugins.has('blog') && path.includes('/posts/')),
    };
  }

  mayDefine(_page: Page, label: string, hasAnchor: (id: string) => boolean): boolean {
    const { plugins, extensions } = this.setup;
    if (extensions.get('snippets')?.get('auto_append').exists) return true;
    if (plugins.has('mkdocstrings')) return true;
    const id = label.replaceAll('`', '');
    return plugins.has('autorefs') && (hasAnchor(id) || hasAnchor(this.anchors.slug(id)));
  }

  /** A file that the site has. A translation falls back on the default language. */
  #findSource(path: string | undefined, from?: Page): Resolution {
    const { docs, config } = this.setup;
    const { snapshot } = this.library;
    if (path === undefined) return findFile(snapshot, path);
    const [folder = '', ...rest] = below(path, docs).split('/');
    const inner = this.#locales.includes(folder) ? rest.join('/') : below(path, docs);
    const own = this.#locales.filter((locale) => from?.path.includes(`.${locale}.`));
    const translations = [...own, ...this.#locales].flatMap((locale) => [
      path.replace(/\.\w+$/, `.${locale}$&`),
      joinPath(docs, `${locale}/${inner}`),
      joinPath(docs, inner),
    ]);
    const themed = this.statics.map((mount) => joinPath(mount.folder, inner));
    const others = isWithin(path, docs)
      ? [...translations, ...themed].filter((one) => snapshot.tree.get(one ?? ''))
      : [];
    const found = findFirstFile(snapshot, [...(own.length > 0 ? others.slice(0, 1) : []), path, ...others]);
    if (found.status !== 'resolved') return found;
    const isOutside = !isWithin(path, docs);
    // A hook or a plugin can point such links at the repository.
    const mayRewrite =
      config.get('hooks').exists ||
      [...this.setup.plugins.keys()].some((name) => /link|repo|simple|same-dir/.test(name));
    if (isOutside && !mayRewrite)
      return {
        status: 'refuted',
        missing: 'path',
        path,
        reason: 'Its target is outside the docs folder, so the site does not have it.',
      };
    return !isOutside && snapshot.tree.isFolder(found.path) ? { status: 'refuted', missing: 'path', path } : found;
  }

  #followInclude(page: Page, link: Link, path: string): Resolution {
    const { root, docs, extensions, plugins } = this.setup;
    const bases = extensions.get('snippets')?.get('base_path') ?? Setting.ABSENT;
    const templates = plugins.get('macros')?.get('include_dir').texts ?? [];
    // Snippets are found from where the build is started, which is most often beside the config or at the root.
    const named = (link.tag === 'snippet' ? bases.texts : templates).flatMap((base) => [
      joinPath(root, base),
      joinPath('', base),
    ]);
    const usual = link.tag === 'snippet' && bases.isPlain ? [root, ''] : [folderOf(page.path), docs, root];
    const folders = [...named, ...usual].filter((folder) => folder !== undefined);
    return path.includes('*')
      ? doubt('it is a pattern')
      : findFirstFile(
          this.library.snapshot,
          folders.map((folder) => joinPath(folder, path)),
        );
  }
}

function anchorRules({ extensions, has, config, plugins }: Setup): AnchorRules {
  const toc = extensions.get('toc') ?? Setting.ABSENT;
  const separator = toc.get('separator').text ?? '-';
  const slugify = toc.get('slugify');
  const isPymdown = /pymdownx\.slugs\.(u?slugify)$/.test(slugify.parts.maker ?? '');
  const keepsCase = !slugify.parts.maker?.endsWith('uslugify') && slugify.get('kwds', 'case').text !== 'lower';
  const slug = (title: string): string => {
    const text = has('emoji') ? title.replace(/:[a-z][\w+-]{1,60}:/g, '') : title;
    if (isPymdown)
      return (keepsCase ? text : text.toLowerCase())
        .normalize()
        .trim()
        .replace(/[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', separator);
    const kept = text.normalize('NFKD').replace(slugify.exists ? /[^\p{L}\p{N}_\s-]/gu : /[^\w\s-]/g, '');
    return kept
      .trim()
      .toLowerCase()
      .replace(separator === '_' ? /[_\s]+/g : /[-\s]+/g, separator);
  };
  return {
    slug,
    repeatMark: '_',
    takesExplicitIds: has('attr_list', 'extra'),
    variants: typesetVariants,
    isLoose: slugify.exists && (!isPymdown || keepsCase),
    takesLabels: extensions.get('tabbed')?.get('slugify').exists,
    // A heading with no Latin letter is numbered from `_1`.
    builtIn: /^(_\d+|__\w.*|fn(ref\d*)?:.*)$/,
    sourceOf: (_page, { name, argument = '' }) =>
      name === ':::' && !argument.startsWith('mkdocs-') ? null : undefined,
    mayGenerate: ({ facts }, fragment) =>
      (plugins.has('mkdocstrings') &&
        !!facts.widgets?.some(
          ({ name, argument = '' }) => name === ':::' && (fragment.includes('.') || fragment.startsWith(argument)),
        )) ||
      (plugins.has('tags') && fragment.startsWith('tag:')) ||
      // A hook may expand a comment such as `<!-- md:option color -->`.
      (config.get('hooks').exists &&
        facts.comments.some(({ text }) => /^\w+:\S+ \S+$/.test(text) && fragment.endsWith(text.replace(/.* /, '')))),
  };
}

async function readConfig(snapshot: Snapshot, path: string | undefined, depth: number = 0): Promise<Setting> {
  const config = await readSettings(snapshot, path);
  const parent = config.get('INHERIT').text;
  if (path?.endsWith('.toml')) return config.get('project');
  if (parent === undefined || depth >= MAX_INHERITED) return config;
  return config.over(await readConfig(snapshot, joinPath(folderOf(path ?? ''), parent), depth + 1));
}

function byName(list: Setting): Named {
  const entries = [
    ...list.entries,
    ...list.items.flatMap((item): [string, Setting][] => (item.text ? [[item.text, Setting.ABSENT]] : item.entries)),
  ];
  // TOML reads `pymdownx.snippets` as a table within a table.
  const flat = entries.flatMap(([name, options]) =>
    name === 'pymdownx' ? options.entries : [[name, options] as const],
  );
  return new Map(flat.map(([name, options]) => [name.split(/[./]/).at(-1) ?? name, options]));
}

function matchIgnored(patterns: string): (path: string) => boolean {
  const rules = ignore({ ignorecase: false }).add(patterns);
  return (path) => ignore.isPathValid(path) && rules.ignores(path);
}
