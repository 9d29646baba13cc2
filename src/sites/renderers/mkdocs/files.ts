import type { Link } from '../../../facts/types.js';
import type { Snapshot } from '../../../repo/snapshot.js';
import { folderOf, isWithin, joinPath, withoutExtension } from '../../../util/paths.js';
import { doubt, findFile, findFirstFile, misplaced } from '../../files.js';
import { Setting } from '../../settings/setting.js';
import type { Page, Resolution } from '../../site.js';
import { below, isMarkdown, pathFrom, urlFrom } from '../../website/folders.js';
import type { Routes } from '../../website/routes.js';
import type { Mount } from '../../website/rules.js';
import type { Setup } from './setup.js';

const THEME_FILES = ['/404.html', '/search.html', '/img/favicon.ico', '/assets/stylesheets/*', '/assets/javascripts/*'];
const PLUGIN_FILES = ['/sitemap.xml', '/llms*', '/feed_*'];

/** Which files a site has, and where it serves them. */
export class Files {
  /** Those of the `i18n` plugin, which keeps a translation in a folder or under a suffix. */
  readonly locales: readonly string[];
  readonly statics: readonly Mount[];
  readonly #docs: string;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly setup: Setup,
  ) {
    const { root, config, plugins, sources } = setup;
    const languages = plugins.get('i18n')?.get('languages') ?? Setting.ABSENT;
    this.locales = [
      ...languages.items.flatMap((one) => one.get('locale').texts),
      ...languages.entries.map(([name]) => name),
    ];
    this.statics = config
      .get('theme', 'custom_dir')
      .texts.map((folder) => ({ folder: pathFrom(snapshot, root, folder), url: '/' }));
    this.#docs = sources[0].folder;
  }

  urlOf(path: string): string | undefined {
    const { config, plugins, owns } = this.setup;
    const source = this.#sourceOf(path);
    if (!source || !owns(path)) return undefined;
    const name = below(path, source.folder);
    const isNotebook = name.endsWith('.ipynb') && [...plugins.keys()].some((one) => /jupyter|notebook/.test(one));
    if (!isMarkdown(name) && !isNotebook) return urlFrom(source.url, name);
    const locale = this.locales.find((one) => withoutExtension(name).endsWith(`.${one}`));
    const stem = withoutExtension(name).slice(0, locale ? -locale.length - 1 : undefined);
    const page = urlFrom(source.url, locale ?? '', stem.replace(/(^|\/)README$/, '$1index'));
    if (page.endsWith('/index')) return page.slice(0, -'index'.length);
    return config.get('use_directory_urls').flag === false ? `${page}.html` : `${page}/`;
  }

  addRoutes(routes: Routes): void {
    const { plugins, sources } = this.setup;
    const urlOfName = (name: string): string | undefined => this.urlOf(joinPath(this.#docs, name) ?? '');
    for (const [from, { text = '' }] of plugins.get('redirects')?.get('redirect_maps').entries ?? []) {
      const to = /^\w+:/.test(text) ? text : text.replace(/^[^#]*/, (name) => urlOfName(name) ?? name);
      routes.addRedirect(urlOfName(from) ?? from, to);
    }
    // What is not translated is served in the default language.
    for (const prefix of [...this.locales, ...sources.slice(1).map(({ url }) => url)]) {
      routes.addRedirect(urlFrom(prefix, '*'), '/:splat');
    }
    if (this.locales[0]) routes.addRedirect('/*', urlFrom(this.locales[0], ':splat'));
    const blog = plugins.get('blog');
    if (blog) routes.addGenerated(urlFrom(blog.get('blog_dir').text?.replace(/^\.$/, '') ?? 'blog', '*'));
    for (const url of [...THEME_FILES, ...PLUGIN_FILES]) routes.addGenerated(url);
  }

  /** A file that the site has. `from` is the page that asks, whose language comes first. */
  find(path: string | undefined, from: string = ''): Resolution {
    const { snapshot } = this;
    const source = path === undefined ? undefined : this.#sourceOf(path);
    if (path === undefined || !source) return this.#findOutside(path);
    if (!this.setup.owns(path) && snapshot.tree.get(path))
      return misplaced(path, 'Its target is excluded from the docs, so the site does not have it.');
    const [folder = '', ...rest] = below(path, source.folder).split('/');
    const name = this.locales.includes(folder) ? rest.join('/') : below(path, source.folder);
    const suffixed = (locale: string): string => path.replace(/\.\w+$/, `.${locale}$&`);
    const folders = [
      this.#docs,
      ...this.locales.map((one) => `${this.#docs}/${one}`),
      ...this.statics.map((one) => one.folder),
    ];
    const own = this.locales.filter((locale) => from.includes(`.${locale}.`)).map(suffixed);
    const others = [...own, path, ...this.locales.map(suffixed), ...folders.map((one) => joinPath(one, name) ?? '')];
    const found = findFile(snapshot, others.find((one) => snapshot.tree.get(one)) ?? path);
    return found.status === 'resolved' && snapshot.tree.isFolder(found.path)
      ? { status: 'refuted', missing: 'path', path }
      : found;
  }

  findIncluded(page: Page, link: Link, path: string): Resolution {
    const { root, extensions, plugins } = this.setup;
    if (path.includes('*')) return doubt('it is a pattern');
    const isSnippet = link.tag === 'snippet';
    const bases =
      (isSnippet ? extensions.get('snippets')?.get('base_path') : plugins.get('macros')?.get('include_dir')) ??
      Setting.ABSENT;
    // Snippets are found from where the build is started, which is most often beside the config or at the root.
    const named = bases.texts.flatMap((base) => [root, ''].flatMap((start) => joinPath(start, base) ?? []));
    const usual = isSnippet && bases.isPlain ? [root, ''] : [folderOf(page.path), this.#docs, root];
    const paths = [...named, ...usual].map((folder) => joinPath(folder, path));
    return findFirstFile(this.snapshot, paths);
  }

  #findOutside(path: string | undefined): Resolution {
    const { config, plugins } = this.setup;
    const found = findFile(this.snapshot, path);
    // A hook or a plugin can point such links at the repository.
    const mayRewrite =
      config.get('hooks').exists || [...plugins.keys()].some((name) => /link|repo|simple|same-dir/.test(name));
    if (found.status !== 'resolved' || mayRewrite) return found;
    return misplaced(found.path, 'Its target is outside the docs folder, so the site does not have it.');
  }

  #sourceOf(path: string): Mount | undefined {
    return this.setup.sources.find(({ folder }) => isWithin(path, folder));
  }
}
