import { slug } from 'github-slugger';
import { extensionOf, folderOf, isWithin, joinPath, withoutExtension } from '../../repo/paths.js';
import { findFile } from '../files.js';
import { readSettings } from '../settings/read.js';
import type { Setting } from '../settings/setting.js';
import type { Library, Resolution, Site, SiteLocation } from '../site.js';
import { splitUrl } from '../url.js';
import { baseOf, below, filesBelow, frontMatterText, isMarkdown, pathFrom, urlFrom } from '../website/folders.js';
import { findComponent, findImport, modulePath } from '../website/modules.js';
import { typesetVariants } from '../website/page-anchors.js';
import type { Browser, MenuEntry, SiteRules } from '../website/rules.js';
import { publishWebsite } from '../website/website.js';

const PACKAGE = '@astrojs/starlight';
const GENERATOR = /blog|api|typedoc|changelog|version|tags|obsidian|^function$/i;

export async function openSite({ snapshot, root, markers, isNamed }: SiteLocation): Promise<Site | undefined> {
  const [path = ''] = markers;
  if (!isNamed && !(await snapshot.text(path))?.includes('starlight')) return undefined;
  const config = await readSettings(snapshot, path);
  const source = pathFrom(snapshot, root, config.get('srcDir').text ?? 'src');
  const docs = pathFrom(snapshot, source, 'content/docs');
  // Markdown among the components is shown within pages.
  const owns = (file: string): boolean => isWithin(file, docs) || isWithin(file, source);
  return {
    renderer: 'starlight',
    root,
    owns,
    syntax: (file) => (extensionOf(file) === '.mdx' ? ['mdx'] : []),
    publish: (library) => publishWebsite(library, { root, owns, ...describe(library, config, { root, source, docs }) }),
  };
}

function describe(
  library: Library,
  config: Setting,
  { root, source, docs }: Record<'root' | 'source' | 'docs', string>,
): Omit<SiteRules, 'root' | 'owns'> {
  const { snapshot } = library;
  const starlight =
    config.get('integrations').items.find(({ parts }) => parts.maker === PACKAGE) ?? config.get('integrations');
  const plugins = starlight.get('plugins').items;
  const markdownPlugins = ['remark', 'rehype', 'mdast', 'hast']
    .flatMap((kind) => config.findAll(`${kind}Plugins`))
    .flatMap(({ items }) => items);
  const rewritesLinks =
    markdownPlugins.length > 0 ||
    [...plugins, ...config.get('integrations').items].some(({ parts }) =>
      /base|relative|rehype/.test(parts.maker ?? ''),
    );
  const locales = starlight
    .get('locales')
    .entries.map(([name]) => name)
    .filter((name) => name !== 'root');
  const defaultLocale = starlight.get('locales', 'root').exists
    ? ''
    : (starlight.get('defaultLocale').text ?? locales[0] ?? '').replace(/^root$/, '');
  const aliases = { '~/': source, '@/': source, '/': root };
  const routedPages = pathFrom(snapshot, source, 'pages');
  const urlOf = (path: string): string | undefined => {
    const name = below(path, docs);
    if (!isWithin(path, docs) || !/\.(mdx?|mdoc|markdown)$/i.test(name) || /(^|\/)_[^/]*$/.test(name)) return undefined;
    const id =
      frontMatterText(library, path, 'slug') ??
      withoutExtension(name)
        .split('/')
        .map((part) => slug(part))
        .join('/');
    const url = urlFrom(id.replace(/(^|\/)index$/, ''), '');
    return url === '/'
      ? url
      : config.get('build', 'format').text === 'file'
        ? url.replace(/\/$/, '.html')
        : config.get('trailingSlash').text === 'never'
          ? url.slice(0, -1)
          : url;
  };
  return {
    base: config.get('base').isComputed ? undefined : baseOf(config.get('base').text ?? '/'),
    addsBase: rewritesLinks,
    draft: { key: 'draft', value: 'true' },
    sources: [{ folder: docs, url: '/' }],
    statics: [{ folder: pathFrom(snapshot, root, config.get('publicDir').text ?? 'public'), url: '/' }],
    generators: plugins.filter(({ parts }) => GENERATOR.test(parts.maker ?? '')),
    urlOf,
    addRoutes(routes) {
      for (const path of filesBelow(snapshot, docs)) {
        const url = urlOf(path);
        if (url && !url.endsWith('/')) routes.add(url.replace(/(\.html)?$/, '/'), path);
      }
      for (const path of filesBelow(snapshot, routedPages)) {
        const url = urlFrom(withoutExtension(below(path, routedPages)).replace(/(^|\/)index$/, ''));
        if (!url.includes('[')) routes.add(/\.\w+$/.test(url) ? url : urlFrom(url, ''), path);
        // A route that is all parameters would take in every URL. Such routes serve the docs again in another form.
        else if (/\/[^[/]+(\/|$)/.test(url)) routes.addGenerated(toPattern(url));
      }
      for (const [from, to] of config.get('redirects').entries)
        routes.addRedirect(toPattern(from), toPattern(to.text ?? to.get('destination').text ?? ''));
      // A page that is not translated is served in the default language.
      for (const locale of locales)
        if (locale !== defaultLocale) routes.addRedirect(`/${locale}/*`, urlFrom(defaultLocale, ':splat'));
      for (const url of ['/llms*', '/sitemap*', '/404']) routes.addGenerated(url);
    },
    anchors: {
      slug: (text) => slug(text),
      takesExplicitIds: markdownPlugins.length > 0 || config.findAll('headingAttributes').length > 0,
      // Before Astro 6, a slug lost a hyphen at its end.
      variants: (title) => [...typesetVariants(title), slug(title).replace(/-$/, '')],
      builtIn: /^(_top|starlight__.*|tab-(panel-)?\d+|user-content-fn(ref)?-.*|footnote-label)$/,
      sourceOf: (page, { argument = '' }) =>
        argument.startsWith(PACKAGE)
          ? null
          : findComponent(snapshot, modulePath(page.path, argument, { ...aliases, '@': source })),
    },
    follow(page, link, { path }): Resolution | undefined {
      const file = joinPath(folderOf(page.path), path);
      if (link.form === 'include' || (link.isImage && /^[~@]/.test(path)))
        return findImport(snapshot, modulePath(page.path, path, aliases));
      // Astro imports a Markdown image. Any other link stays as it is written, unless a plugin rewrites it.
      if (link.isImage && link.form !== 'html' && !path.startsWith('/')) return findFile(snapshot, file);
      if (link.isImage && path.startsWith('/src/')) return findFile(snapshot, joinPath(root, path));
      return rewritesLinks && isMarkdown(path) && !path.startsWith('/') ? findFile(snapshot, file) : undefined;
    },
    menus(browser) {
      const sidebar = starlight.get('sidebar');
      const isGenerated =
        !sidebar.exists || !sidebar.isPlain || plugins.some(({ parts }) => /sidebar|blog/.test(parts.maker ?? ''));
      const folders = sidebar
        .findAll('directory')
        .map(({ text = '' }) => joinPath(docs, `${defaultLocale}/${text}`) ?? docs);
      const translations = locales.filter((locale) => locale !== defaultLocale).map((locale) => `${docs}/${locale}`);
      return {
        entries: sidebar.items.flatMap((item) => entriesIn(item, defaultLocale, browser)),
        mayList: (path) =>
          isGenerated ||
          /\/(index|404)\.mdx?$/.test(path) ||
          [...folders, ...translations].some((folder) => isWithin(path, folder)),
      };
    },
  };
}

function entriesIn(item: Setting, locale: string, browser: Browser): MenuEntry[] {
  const target = [item, item.get('slug'), item.get('link')].find(({ text }) => text !== undefined);
  const path = splitUrl(target?.text ?? '')?.path;
  const own: MenuEntry[] =
    target && path ? [[target, browser.visit(urlFrom(locale, path.replace(/(^|\/)index$/, '')))]] : [];
  return [...own, ...item.get('items').items.flatMap((child) => entriesIn(child, locale, browser))];
}

/** Astro writes parameters as `[name]` and `[...rest]`. */
function toPattern(route: string): string {
  return route.replace(/\[\.\.\.(\w+)\]/g, ':$1*').replace(/\[(\w+)\]/g, ':$1');
}
