import { findField } from '../../facts/front-matter/fields.js';
import { once } from '../../repo/collections.js';
import { matchPatterns } from '../../repo/glob.js';
import { folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../repo/paths.js';
import { doubt, findFirstFile } from '../files.js';
import { readSettings } from '../settings/read.js';
import { Setting } from '../settings/setting.js';
import type { Library, Resolution, Site, SiteLocation } from '../site.js';
import { splitUrl } from '../url.js';
import { baseOf, below, filesBelow, isAsset, pathFrom, urlFrom } from '../website/folders.js';
import { typesetVariants } from '../website/page-anchors.js';
import { fillPattern } from '../website/patterns.js';
import type { Browser, MenuEntry, SiteRules } from '../website/rules.js';
import { publishWebsite } from '../website/website.js';

export async function openSite({ snapshot, root, markers }: SiteLocation): Promise<Site> {
  const config = await readSettings(
    snapshot,
    markers.find((path) => path.includes('.vitepress/config')),
  );
  const named = pathFrom(snapshot, root, config.get('srcDir').text ?? '.');
  const source = snapshot.tree.isFolder(named) ? named : root;
  const isExcluded = matchPatterns(config.get('srcExclude').texts);
  const owns = (path: string): boolean =>
    isWithin(path, source) &&
    path.toLowerCase().endsWith('.md') &&
    !/(^|\/)(\.|node_modules\/)/.test(below(path, source));
  const isPage = (path: string): boolean => owns(path) && !isExcluded(below(path, source));
  return {
    renderer: 'vitepress',
    root,
    owns,
    syntax: () => ['vue', 'attributes'],
    publish: (library) =>
      publishWebsite(library, { root, owns, ...describe(library, config, { root, source, isPage }) }),
  };
}

interface Setup {
  readonly root: string;
  readonly source: string;
  isPage(path: string): boolean;
}

function describe(
  { snapshot, pages }: Library,
  config: Setting,
  { root, source, isPage }: Setup,
): Omit<SiteRules, 'root' | 'owns'> {
  const rewrites = config.get('rewrites');
  const publicFolder = pathFrom(snapshot, source, config.get('vite', 'publicDir').text ?? 'public');
  const statics = [...new Set([publicFolder, pathFrom(snapshot, root, 'public')])].map((folder) => ({
    folder,
    url: '/',
  }));
  const urlOfName = (name: string): string =>
    urlFrom(name.replace(/(^|\/)index\.md$/i, '$1').replace(/\.md$/i, '.html'));
  const urlOf = (path: string): string | undefined => {
    const name = below(path, source);
    if (!isPage(path)) return undefined;
    const rewritten = rewrites.entries.map(([from, { text = '' }]) => fillPattern(from, text, name)).find(Boolean);
    return urlOfName(rewritten ?? name);
  };
  const components = once(
    () =>
      new Map(
        filesBelow(snapshot, root)
          .filter((path) => path.endsWith('.vue'))
          .map((path) => [withoutExtension(nameOf(path)).replaceAll('-', '').toLowerCase(), path]),
      ),
  );
  const allowedDead = config.get('ignoreDeadLinks').texts;
  const hasOwnSlugs = config.get('markdown', 'anchor', 'slugify').isComputed && config.get('markdown', 'anchor').exists;
  return {
    base: baseOf(config.get('base').text ?? '/'),
    addsBase: true,
    sources: [{ folder: source, url: '/' }],
    statics,
    urlOf,
    addRoutes(routes) {
      for (const path of filesBelow(snapshot, source).filter(isPage)) {
        if (path.includes('[')) routes.addGenerated((urlOf(path) ?? '').replace(/[^/]*\[.*/, '*'));
        // What a function rewrites cannot be read. Most drop a leading folder, or make a README the index.
        if (rewrites.isComputed && rewrites.exists) {
          const name = below(path, source).replace(/README\.md$/, 'index.md');
          for (const one of [name, name.replace(/^[^/]*\//, '')]) routes.add(urlOfName(one), path);
        }
      }
      for (const url of ['/llms*', '/sitemap.xml', '/404.html']) routes.addGenerated(url);
    },
    anchors: {
      slug,
      takesExplicitIds: true,
      variants: typesetVariants,
      isLoose: hasOwnSlugs,
      builtIn: /^(VPContent|fn(ref)?\d.*|footnote.*)$/,
      respell: (fragment, link) => (link.form === 'html' ? fragment : slug(fragment)),
      // A component that inlines a picture sets raw HTML, and still has no anchors.
      sourceOf: (_page, { name }) =>
        /svg|icon/i.test(name) ? null : components().get(name.replaceAll('-', '').toLowerCase()),
    },
    follow(page, link, { path }, browser): Resolution | undefined {
      const fromSource = /^@\/?/.test(path) ? joinPath(source, path.replace(/^@\/?/, '')) : undefined;
      const file = fromSource ?? joinPath(path.startsWith('/') ? source : folderOf(page.path), path);
      if (link.form === 'include' || link.form === 'listing')
        return findFirstFile(snapshot, [file, joinPath(folderOf(page.path), path)]);
      if (allowedDead.includes(link.url)) return doubt('the config allows it to be dead');
      if (/^[@~]/.test(path)) return doubt('an alias supplies it');
      // Vite imports an image as a file, wherever it lies.
      if (link.isImage)
        return findFirstFile(snapshot, [
          ...(path.startsWith('/') ? statics.map(({ folder }) => joinPath(folder, path)) : []),
          file,
          ...(path.startsWith('.')
            ? []
            : [joinPath(publicFolder, path.replace(baseOf(config.get('base').text ?? '/'), '/'))]),
        ]);
      if (link.form === 'html' || !path.endsWith('.md'))
        return /\.(rss|atom)$|^\/?(feed|rss)\.xml$/.test(path) ? doubt('the build generates feeds') : undefined;
      const browsed = browser.browse(page, path.replace(/\.md$/, '.html'));
      return browsed.status === 'refuted' && !rewrites.exists && !browsed.reason && file !== undefined
        ? { status: 'refuted', missing: 'path', path: file }
        : browsed;
    },
    spellings: (_page, path) => [urlFrom(below(path, source)), `@/${below(path, source)}`],
    menus(browser) {
      const themes = [config, ...config.get('locales').entries.map(([, locale]) => locale)].map((one) =>
        one.get('themeConfig'),
      );
      const menus = themes.flatMap((theme) => [theme.get('nav'), theme.get('sidebar')]);
      const heroes = [...pages.values()]
        .filter(({ path }) => isPage(path))
        .flatMap(({ facts }) => ['hero', 'features'].map((key) => Setting.from(findField(facts, key)?.value)));
      const hasMoreConfigs = filesBelow(snapshot, source).some((path) =>
        /^(?!\.vitepress)(.*\/)?config\.m?[jt]s$/.test(below(path, source)),
      );
      const isGenerated =
        hasMoreConfigs ||
        config.isComputed ||
        !menus.some((menu) => menu.exists) ||
        themes.some((theme) => !theme.get('sidebar').isPlain);
      return {
        entries: [...menus, ...heroes].flatMap((menu) => entriesIn(menu, '', browser)),
        mayList: (path) => isGenerated || /(^|\/)(blog|posts)\//.test(path) || urlOf(path)?.endsWith('/') === true,
      };
    },
  };
}

/** A group's `base` stands before each link in it. */
function entriesIn(menu: Setting, outerBase: string | undefined, browser: Browser): MenuEntry[] {
  const own = menu.get('base');
  const base = own.isComputed && menu.parts.fields ? undefined : (own.text ?? outerBase);
  const link = menu.get('link');
  const path = splitUrl(link.text ?? '')?.path;
  const url =
    path && base !== undefined ? urlFrom(base + path.replace(/^\.\//, '')).replace(/\.md$/, '.html') : undefined;
  const children = [...menu.items, ...menu.entries.map(([, child]) => child)];
  return [
    ...(url && !url.includes('/../') && !isAsset(url) ? [[link, browser.visit(url)] as const] : []),
    ...children.flatMap((child) => entriesIn(child, base, browser)),
  ];
}

function slug(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'“”‘’<>,.?/]+/g, '-')
    .replace(/^-|-$/g, '')
    .replace(/^\d/, '_$&')
    .toLowerCase();
}
