import { findField } from '../../facts/front-matter/fields.js';
import { splitFrontMatter } from '../../facts/front-matter/split.js';
import type { Link } from '../../facts/types.js';
import { matchPatterns } from '../../repo/glob.js';
import { extensionOf, folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../repo/paths.js';
import { doubt, findFile, findFirstFile } from '../files.js';
import { readSettings } from '../settings/read.js';
import { Setting } from '../settings/setting.js';
import { readYaml } from '../settings/yaml.js';
import type { Library, Page, Resolution, Site, SiteLocation } from '../site.js';
import { type LocalUrl, splitUrl } from '../url.js';
import { followUrl } from '../website/browser.js';
import { baseOf, below, filesBelow, isAsset, isMarkdown, pageAt, pathFrom, urlFrom } from '../website/folders.js';
import { typesetVariants } from '../website/page-anchors.js';
import { fillIn } from '../website/patterns.js';
import type { Routes } from '../website/routes.js';
import type { AnchorRules, Browser, MenuEntry, Menus, Mount, SiteRules } from '../website/rules.js';
import { publishWebsite } from '../website/website.js';

const STYLES: ReadonlyMap<string, string> = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);
const POST = /^(?:(.*)\/)?_posts\/(?:.*\/)?(\d{4})-(\d\d?)-(\d\d?)-([^/]*)$/;
const GENERATOR = /archives|datapage|polyglot|language|scholar|paginate-v2|category|tagging/;
const MAX_HTML_PAGES = 500;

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
    (isIncluded(below(path, source)) || !(isExcluded(below(path, source)) || /(^|\/)\./.test(below(path, source))));
  return {
    renderer: 'jekyll',
    root,
    owns,
    syntax: () => ['liquid', 'attributes', 'markdown-in-html'],
    async publish(library) {
      const files = filesBelow(snapshot, source).filter(owns);
      const html = files
        .filter((path) => extensionOf(path) === '.html' && !/(^|\/)_(layouts|includes)\//.test(path))
        .slice(0, MAX_HTML_PAGES);
      const headers = html.map(async (path): Promise<[string, Setting][]> => {
        const block = splitFrontMatter((await snapshot.text(path)) ?? '');
        return block ? [[path, readYaml(path, block.text)]] : [];
      });
      const menus = files
        .filter((path) => /(^|\/)_data\/[^/]*(nav|menu|sidebar|toc)[^/]*\.(ya?ml|json)$/.test(path))
        .map((path) => readSettings(snapshot, path));
      const setup = {
        root,
        source,
        owns,
        files,
        config,
        isIncluded,
        htmlPages: new Map((await Promise.all(headers)).flat()),
        menus: await Promise.all(menus),
      };
      return publishWebsite(library, new Jekyll(library, setup));
    },
  };
}

interface Setup {
  readonly root: string;
  readonly source: string;
  readonly files: readonly string[];
  readonly config: Setting;
  /** The front matter of each page that is written in HTML. */
  readonly htmlPages: ReadonlyMap<string, Setting>;
  /** Data files that are named like menus. */
  readonly menus: readonly Setting[];
  owns(path: string): boolean;
  isIncluded(name: string): boolean;
}

class Jekyll implements SiteRules {
  readonly root: string;
  readonly owns: (path: string) => boolean;
  readonly base: string | undefined;
  readonly addsBase: boolean;
  readonly sources: readonly Mount[];
  readonly generators: readonly Setting[];
  readonly scripts: readonly string[];
  readonly anchors: AnchorRules;

  constructor(
    private readonly library: Library,
    private readonly setup: Setup,
  ) {
    const { root, source, config, files } = setup;
    const base = config.get('baseurl');
    this.root = root;
    this.owns = setup.owns;
    // GitHub Pages serves a project below its name, whatever the config leaves unsaid.
    const project = library.snapshot.origin?.name;
    const hasDomain = library.snapshot.tree.has(joinPath(source, 'CNAME') ?? '') || config.get('url').text;
    this.base = base.exists || hasDomain ? baseOf(base.text ?? '/') : project?.endsWith('.github.io') ? '/' : undefined;
    this.scripts = files.filter((path) => /(^|\/)_plugins\/.*\.rb$/.test(path));
    this.addsBase = this.scripts.length > 0;
    const collections = this.#collections().map(([name]) => ({
      folder: joinPath(source, `${config.get('collections_dir').text ?? ''}/_${name}`) ?? '',
      url: `/${name}`,
    }));
    this.sources = [...collections, { folder: source, url: '/' }];
    this.generators = [
      ...[...config.get('plugins').items, ...config.get('gems').items].filter(({ text = '' }) => GENERATOR.test(text)),
      ...this.scripts.map((path) => Setting.from(withoutExtension(nameOf(path)))),
    ];
    const isKramdown = /^kramdown$/i.test(config.get('kramdown', 'input').text ?? '');
    this.anchors = {
      slug: (text) =>
        (isKramdown ? text.replace(/^[^a-z]+|[^a-z\d -]/gi, '') : text.replace(/[^\p{L}\p{M}\p{Nd}\p{Pc} \t-]/gu, ''))
          .toLowerCase()
          .replace(/[ \t]/g, '-'),
      takesExplicitIds: true,
      variants: typesetVariants,
      builtIn: /^(fn(ref)?:.*|markdown-toc.*|main(-content)?|content)$/,
      mayGenerate: ({ facts }) =>
        facts.headings.length === 0 && facts.links.length === 0 && !!findField(facts, 'layout'),
    };
  }

  urlOf(path: string): string | undefined {
    const { source, config, isIncluded } = this.setup;
    if (!this.owns(path)) return undefined;
    const name = below(path, source);
    const inCollections = name.replace(`${config.get('collections_dir').text}/`, '');
    const isPage = isMarkdown(path) || this.setup.htmlPages.has(path);
    const post = POST.exec(withoutExtension(inCollections));
    const [label, options] =
      this.#collections().find(([one]) => isWithin(inCollections, `_${one}`) && one !== 'posts') ?? [];
    if (!post && label === undefined && /(^|\/)_/.test(name) && !isIncluded(name)) return undefined;
    if (!isPage)
      return post ? undefined : urlFrom((label ? inCollections.slice(1) : name).replace(/\.s[ac]ss$/, '.css'));
    const header = this.#frontMatterOf(path);
    const type = post ? 'posts' : (label ?? 'pages');
    const own =
      header.get('permalink').text ??
      this.#defaultPermalink(name, type) ??
      config.get('collections', type, 'permalink').text;
    if (label !== undefined && options?.get('output').flag !== true) return undefined;
    const style = STYLES.get(config.get('permalink').text ?? 'date') ?? config.get('permalink').text ?? '';
    const ending = style.endsWith('/') ? '/' : style.endsWith(':output_ext') ? ':output_ext' : '';
    const stem = withoutExtension(label ? below(inCollections, `_${label}`) : name);
    const isIndex = nameOf(stem) === 'index' || (/^readme$/i.test(nameOf(stem)) && !this.#hasIndex(folderOf(path)));
    const usual = post
      ? style
      : label
        ? `/:collection/:path${ending}`
        : isIndex
          ? '/:path/'
          : `/:path/:basename${ending}`;
    const [, folders = '', ...parts] = post ?? [];
    const [year = '', month = '', day = ''] =
      /^\d{4}-\d\d?-\d\d?/.exec(header.get('date').text ?? '')?.[0].split('-') ?? parts;
    const title = header.get('slug').text ?? parts[3] ?? nameOf(stem);
    const categories = [
      ...folders.split('/'),
      ...header.get('category').texts,
      ...header.get('categories').texts.flatMap((one) => (header.get('categories').text ? one.split(' ') : one)),
    ];
    const dayOfYear = (Date.UTC(+year, +month - 1, +day) - Date.UTC(+year, 0, 0)) / 86_400_000;
    const values = {
      year,
      short_year: year.slice(2),
      month: month.padStart(2, '0'),
      i_month: String(+month),
      day: day.padStart(2, '0'),
      i_day: String(+day),
      y_day: String(dayOfYear).padStart(3, '0'),
      title: title.replace(/[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu, '-').replace(/^-|-$/g, ''),
      slug: slugify(title),
      name: slugify(nameOf(stem)),
      basename: nameOf(stem),
      categories: [...new Set(categories.map((one) => one.toLowerCase()))].join('/'),
      collection: type,
      path: label ? stem : folderOf(stem),
      output_ext: '.html',
    };
    const url = urlFrom(fillIn(STYLES.get(own ?? '') ?? own ?? usual, new Map(Object.entries(values))));
    return /(\/|\.html|\.xml|\.json|\.txt)$/.test(url) ? url : `${url}.html`;
  }

  addRoutes(routes: Routes): void {
    const { config, files, source } = this.setup;
    for (const path of files) {
      const url = this.urlOf(path);
      if (url === undefined || !(isMarkdown(path) || this.setup.htmlPages.has(path))) continue;
      const header = this.#frontMatterOf(path);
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
        // A template may put something before each entry. Then none leads anywhere as it stands.
        return found ? [[url, found]] : [];
      });
    const dead = urls.filter(([, { status }]) => status === 'refuted').length;
    // Themes build their menus from front matter, so only a page with none must be linked.
    return {
      entries: [...files, ...(dead * 2 > urls.length ? [] : urls)],
      mayList: (path) => this.#frontMatterOf(path).exists,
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

  #collections(): [string, Setting][] {
    const collections = this.setup.config.get('collections');
    return [...collections.entries, ...collections.texts.map((name): [string, Setting] => [name, Setting.ABSENT])];
  }

  #frontMatterOf(path: string): Setting {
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

  #hasIndex(folder: string): boolean {
    return this.library.snapshot.tree
      .filesIn(folder)
      .some(({ path }) => /^index\.(md|markdown|html?)$/.test(nameOf(path)));
  }
}

function slugify(text: string): string {
  return text
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase();
}
