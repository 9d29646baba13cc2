import { folderOf, isWithin, joinPath } from '../../util/paths.js';
import { doubt, findFile, misplaced } from '../files.js';
import { readSettings } from '../settings/read.js';
import type { Setting } from '../settings/setting.js';
import type { Library, Resolution, Site, SiteLocation } from '../site.js';
import { splitUrl } from '../url.js';
import { followUrl } from '../website/browser.js';
import { baseOf, below, isAsset, isMarkdown, isShownIn, pathFrom, urlFrom } from '../website/folders.js';
import { typesetVariants } from '../website/page-anchors.js';
import type { SiteRules } from '../website/rules.js';
import { publishWebsite } from '../website/website.js';

/** Preprocessors that add no pages, anchors or link definitions. */
const PLAIN_PREPROCESSOR = /^(links|index|toc|mermaid|katex|alerts|emojicodes|pagetoc|svgbob|open-on-gh|last-changed)$/;

export async function openSite({ snapshot, root, markers }: SiteLocation): Promise<Site | undefined> {
  const config = await readSettings(snapshot, markers[0]);
  const source = pathFrom(snapshot, root, config.get('book', 'src').text ?? 'src');
  // A second config that builds another book's chapters, as for print, is not the site.
  if (!isWithin(source, root) && snapshot.tree.has(joinPath(folderOf(source), 'book.toml') ?? '')) return undefined;
  const owns = (path: string): boolean => isShownIn(path, source);
  return {
    renderer: 'mdbook',
    root,
    owns,
    syntax: () => ['mdbook-helpers', 'definition-terms'],
    publish: (library) => publishWebsite(library, { root, owns, ...rulesOf(library, config, root, source) }),
  };
}

function rulesOf(
  { snapshot, pages }: Library,
  config: Setting,
  root: string,
  source: string,
): Omit<SiteRules, 'root' | 'owns'> {
  const html = config.get('output', 'html');
  const summary = pages.get(joinPath(source, 'SUMMARY.md') ?? '');
  const chapters = new Set(
    summary?.facts.links.flatMap(({ url }) => joinPath(source, splitUrl(url)?.path || '..') ?? []),
  );
  const preprocessors = config.get('preprocessor').entries.filter(([name]) => !PLAIN_PREPROCESSOR.test(name));
  // A preprocessor can write the summary.
  const isChapter = (path: string): boolean =>
    chapters.has(path) || !summary || preprocessors.some(([name]) => /summary/.test(name));
  const urlOf = (path: string): string | undefined => {
    if (!isMarkdown(path)) return urlFrom(below(path, source));
    return isChapter(path)
      ? urlFrom(
          below(path, source)
            .replace(/(^|\/)readme\.md$/i, '$1index.md')
            .replace(/\.\w+$/, '.html'),
        )
      : undefined;
  };
  const address = html.get('site-url').text;
  return {
    base: address === undefined ? undefined : baseOf(address),
    sources: [{ folder: source, url: '/' }],
    statics: [{ folder: pathFrom(snapshot, root, html.get('theme').text ?? 'theme'), url: '/' }],
    generators: preprocessors.filter(([name]) => /gen|api|doc/.test(name)).map(([, options]) => options),
    urlOf,
    addRoutes(routes) {
      const [first] = chapters;
      if (first) routes.add('/', first);
      routes.addGenerated('/print.html');
      const isDownload = ([name]: [string, Setting]): boolean => !/^(html|linkcheck\d?|markdown)$/.test(name);
      if (config.get('output').entries.some(isDownload))
        for (const type of ['pdf', 'epub', 'zip']) routes.addGenerated(`/:name.${type}`);
      for (const [from, { text = '' }] of html.get('redirect').entries) {
        const [page = '', fragment] = urlFrom(from).split('#');
        const to = /^\w+:|^\//.test(text) ? text : (followUrl(page, text) ?? 'above:');
        if (fragment === undefined) routes.addRedirect(page, to);
      }
    },
    anchors: {
      slug: (text) =>
        text
          .trim()
          .toLowerCase()
          .replace(/\s/g, '-')
          .replace(/[^\p{Alphabetic}\p{N}_-]/gu, ''),
      takesExplicitIds: true,
      takesHtmlHeadings: true,
      takesLabels: true,
      // Before 0.5, only ASCII letters were put in lower case.
      respell: (fragment) => fragment.replace(/[^ -~]/g, (letter) => letter.toLowerCase()),
      variants: typesetVariants,
      builtIn: /^(footnote-|fr-)/,
      mayGenerate: ({ path }, fragment) =>
        html.get('redirect', `${urlOf(path)}#${fragment}`).exists ||
        (preprocessors.length > 0 && /[.:]|^(admonition|listing|grammar|railroad|r)-/.test(fragment)),
    },
    follow(page, link, { path }, browser): Resolution | undefined {
      const file = joinPath(folderOf(page.path), path);
      if (link.form === 'include' || link.form === 'listing' || page.path === summary?.path)
        return findFile(snapshot, file);
      if (!path.endsWith('.md'))
        return preprocessors.length > 0 && /^[\w.!@-]+$/.test(path) && !isAsset(path) && !path.endsWith('.html')
          ? doubt('a preprocessor may rewrite it')
          : undefined;
      const browsed = browser.browse(page, path.replace(/(^|\/)readme\.md$/i, '$1index.md').replace(/\.md$/, '.html'));
      if (browsed.status === 'resolved' || browsed.status === 'external' || path.startsWith('/')) return browsed;
      const isInOtherBook = file !== undefined && !isWithin(file, source) && !snapshot.tree.isFolder(folderOf(file));
      const found = isInOtherBook ? doubt('it leads to another part of the host') : findFile(snapshot, file);
      if (found.status !== 'resolved' || urlOf(page.path) === undefined) return found;
      const reason = isWithin(found.path, source)
        ? 'Its target is not in SUMMARY.md, so the book does not have it.'
        : 'Its target is outside the book.';
      return misplaced(found.path, reason);
    },
    spellings: (_page, path) => [urlFrom(below(path, source))],
    menus: () => ({ entries: [], mayList: (path) => path === summary?.path || isChapter(path) }),
    mayDefine: () => preprocessors.length > 0,
  };
}
