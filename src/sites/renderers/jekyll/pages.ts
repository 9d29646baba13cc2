import { matchPatterns } from '../../../util/glob.js';
import { folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../../util/paths.js';
import { Setting } from '../../settings/setting.js';
import type { Library } from '../../site.js';
import { below, isMarkdown, pageAt, urlFrom } from '../../website/folders.js';
import { fillIn } from '../../website/patterns.js';
import type { Routes } from '../../website/routes.js';
import { fieldsOf, POST } from './post-fields.js';
import type { Setup } from './setup.js';

const STYLES: ReadonlyMap<string, string> = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);

/** Where a site serves its pages, posts, collections and other files. */
export class Pages {
  constructor(
    private readonly library: Library,
    private readonly setup: Setup,
  ) {}

  urlOf(path: string): string | undefined {
    const { source, config, owns, isIncluded, htmlPages } = this.setup;
    if (!owns(path)) return undefined;
    const name = below(path, source);
    const collections = joinPath('', config.get('collections_dir').text ?? '') ?? '';
    const inner = isWithin(name, collections) ? below(name, collections) : name;
    const isPost = POST.test(withoutExtension(inner));
    const [label, options] = this.collections().find(([one]) => isWithin(inner, `_${one}`) && one !== 'posts') ?? [];
    const isHidden =
      label === undefined ? !isPost && /(^|\/)_/.test(name) && !isIncluded(name) : !options?.get('output').flag;
    if (isHidden) return undefined;
    if (!isMarkdown(path) && !htmlPages.has(path))
      return urlFrom((label ? inner.slice(1) : name).replace(/\.s[ac]ss$/, '.css'));
    const header = this.frontMatterOf(path);
    const type = isPost ? 'posts' : (label ?? 'pages');
    const stem = withoutExtension(label ? below(inner, `_${label}`) : inner);
    const permalink =
      header.get('permalink').text ??
      this.#defaultPermalink(name, type) ??
      config.get('collections', type, 'permalink').text ??
      this.#usualPermalink(path, type);
    const fields = { ...fieldsOf(stem, header), collection: type, path: label ? stem : folderOf(stem) };
    const url = urlFrom(fillIn(STYLES.get(permalink) ?? permalink, new Map(Object.entries(fields))));
    return /(\/|\.html|\.xml|\.json|\.txt)$/.test(url) ? url : `${url}.html`;
  }

  addRoutes(routes: Routes): void {
    const { config, files, source } = this.setup;
    for (const path of files) {
      const url = this.urlOf(path);
      if (url === undefined || !(isMarkdown(path) || this.setup.htmlPages.has(path))) continue;
      const header = this.frontMatterOf(path);
      for (const from of header.get('redirect_from').texts) routes.addRedirect(urlFrom(from), url);
      // With no front matter a doc is also copied as it is.
      if (!header.exists)
        for (const name of [below(path, source), `${withoutExtension(below(path, source))}.html`])
          routes.add(urlFrom(name), path);
    }
    const paging = config.get('paginate_path').text ?? (config.get('paginate').exists ? '/page:num' : undefined);
    const archives = config
      .get('jekyll-archives', 'permalinks')
      .entries.flatMap(([, { texts }]) => texts.filter((text) => !text.startsWith('/:')));
    for (const url of [
      '/feed*',
      '/sitemap.xml',
      '/robots.txt',
      '/assets/css/*',
      '/assets/js/*',
      ...archives,
      ...(paging ? [paging] : []),
    ])
      routes.addGenerated(url);
  }

  collections(): [string, Setting][] {
    const collections = this.setup.config.get('collections');
    return [...collections.entries, ...collections.texts.map((name): [string, Setting] => [name, Setting.ABSENT])];
  }

  frontMatterOf(path: string): Setting {
    const fields = pageAt(this.library, path)?.facts.frontMatter?.fields;
    return fields
      ? Setting.from(Object.fromEntries(fields.map(({ key, value }) => [key, value])))
      : (this.setup.htmlPages.get(path) ?? Setting.ABSENT);
  }

  #defaultPermalink(name: string, type: string): string | undefined {
    const applying = this.setup.config.get('defaults').items.filter((rule) => {
      const path = rule.get('scope', 'path').text ?? '';
      return (
        rule.get('values', 'permalink').exists &&
        (rule.get('scope', 'type').text ?? type) === type &&
        matchPatterns([path])(name)
      );
    });
    const length = (rule: Setting): number => rule.get('scope', 'path').text?.length ?? 0;
    return applying
      .sort((left, right) => length(left) - length(right))
      .at(-1)
      ?.get('values', 'permalink').text;
  }

  /** The site's style is for posts. Other pages take only its ending. */
  #usualPermalink(path: string, type: string): string {
    const named = this.setup.config.get('permalink').text ?? 'date';
    const style = STYLES.get(named) ?? named;
    const ending = /(\/|:output_ext)$/.exec(style)?.[0] ?? '';
    if (type !== 'pages') return type === 'posts' ? style : `/:collection/:path${ending}`;
    const stem = withoutExtension(nameOf(path));
    const isIndex = stem === 'index' || (/^readme$/i.test(stem) && !this.#hasIndex(folderOf(path)));
    return isIndex ? '/:path/' : `/:path/:basename${ending}`;
  }

  #hasIndex(folder: string): boolean {
    return this.library.snapshot.tree
      .filesIn(folder)
      .some(({ path }) => /^index\.(md|markdown|html?)$/.test(nameOf(path)));
  }
}
