import { folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../../util/paths.js';
import type { Setting } from '../../settings/setting.js';
import type { Library } from '../../site.js';
import { followUrl } from '../../website/browser.js';
import { below, filesBelow, frontMatterText, isMarkdown, urlFrom } from '../../website/folders.js';
import type { Routes } from '../../website/routes.js';
import { type Content, pluginsIn } from './contents.js';

/** The ids and URLs of a site's pages. */
export class Pages {
  constructor(
    private readonly library: Library,
    private readonly config: Setting,
    readonly sources: readonly Content[],
    /** Sidebars and categories, by path. */
    readonly files: ReadonlyMap<string, Setting>,
  ) {}

  urlOf(path: string): string | undefined {
    const content = this.contentOf(path);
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

  /** A config's own `exclude` takes the place of the rule on underscores. */
  isPartial(path: string): boolean {
    const content = this.contentOf(path);
    return !!content && !content.options.get('exclude').exists && /(^|\/)_/.test(below(path, content.folder));
  }

  contentOf(path: string): Content | undefined {
    return this.sources.find(({ folder }) => isWithin(path, folder));
  }

  idOf(content: Content, path: string): string {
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
    return isIndex ? folder : this.idOf(content, path);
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
