import type { Link } from '../../../facts/types.js';
import { folderOf, joinPath } from '../../../util/paths.js';
import { doubt, findFirstFile } from '../../files.js';
import { readSettings } from '../../settings/read.js';
import type { Setting } from '../../settings/setting.js';
import type { Library, Page, Resolution, Site, SiteLocation } from '../../site.js';
import { baseOf, below, pathFrom, urlFrom, withoutBase } from '../../website/folders.js';
import type { Browser, SiteRules } from '../../website/rules.js';
import { publishWebsite } from '../../website/website.js';
import { anchorRules } from './anchors.js';
import { menusOf } from './menus.js';
import { Pages } from './pages.js';

const FEED = /\.(rss|atom)$|^\/?(feed|rss)\.xml$/;

export async function openSite({ snapshot, root, markers }: SiteLocation): Promise<Site> {
  const marker = markers.find((path) => path.includes('.vitepress/config'));
  const config = await readSettings(snapshot, marker);
  const pages = new Pages(snapshot, root, config);
  return {
    renderer: 'vitepress',
    root,
    owns: (path) => pages.owns(path),
    syntax: () => ['vue', 'attributes', 'front-matter-links'],
    publish: (library) => publishWebsite(library, rulesOf(library, root, config, pages)),
  };
}

function rulesOf(library: Library, root: string, config: Setting, pages: Pages): SiteRules {
  const { snapshot } = library;
  const { source } = pages;
  const base = baseOf(config.get('base').text ?? '/');
  const publicFolder = pathFrom(snapshot, source, config.get('vite', 'publicDir').text ?? 'public');
  const statics = [...new Set([publicFolder, pathFrom(snapshot, root, 'public')])];
  const follow = (page: Page, link: Link, path: string, browser: Browser): Resolution => {
    const beside = joinPath(folderOf(page.path), path);
    const file = /^[@/]/.test(path) ? joinPath(source, path.replace(/^@/, '')) : beside;
    if (link.form === 'include' || link.form === 'listing') return findFirstFile(snapshot, [file, beside]);
    if (/^[@~]/.test(path)) return doubt('an alias supplies it');
    // Vite imports an image as a file, wherever it lies.
    if (link.isImage) {
      const fromRoot = path.startsWith('/') ? statics.map((folder) => joinPath(folder, path)) : [];
      const inPublic = path.startsWith('.') ? [] : [joinPath(publicFolder, withoutBase(path, base))];
      return findFirstFile(snapshot, [...fromRoot, file, ...inPublic]);
    }
    if (FEED.test(path)) return doubt('the build generates feeds');
    if (link.form === 'html' || !path.endsWith('.md')) return browser.browse(page, path);
    const browsed = browser.browse(page, path.replace(/\.md$/, '.html'));
    const missesFile = browsed.status === 'refuted' && !browsed.reason && !config.get('rewrites').exists;
    return missesFile && file !== undefined ? { status: 'refuted', missing: 'path', path: file } : browsed;
  };
  return {
    root,
    base,
    addsBase: true,
    sources: [{ folder: source, url: '/' }],
    statics: statics.map((folder) => ({ folder, url: '/' })),
    anchors: anchorRules(snapshot, root, config),
    owns: (path) => pages.owns(path),
    urlOf: (path) => pages.urlOf(path),
    addRoutes: (routes) => pages.addRoutes(routes),
    menus: (browser) => menusOf(library, config, pages, browser),
    spellings: (_page, path) => [urlFrom(below(path, source)), `@/${below(path, source)}`],
    follow(page, link, { path }, browser) {
      const found = follow(page, link, path, browser);
      return found.status === 'refuted' && mayBeDead(config, link.url)
        ? doubt('the config allows it to be dead')
        : found;
    },
  };
}

/** A repository's regular expressions are never run, so only their longest word is looked for. */
function mayBeDead(config: Setting, url: string): boolean {
  return config.get('ignoreDeadLinks').items.some(({ text, parts: { pattern = '' } }) => {
    const words = pattern
      .split('|')
      .map((one) => one.match(/(?<!\\)[\w-]{2,}/g)?.sort((a, b) => b.length - a.length)[0]);
    return text === url || words.some((word) => word !== undefined && url.includes(word));
  });
}
