import type { ExtensionName } from '../../../facts/types.js';
import type { Snapshot } from '../../../repo/snapshot.js';
import { folderOf, isWithin, joinPath, nameOf } from '../../../util/paths.js';
import { doubt } from '../../files.js';
import type { Setting } from '../../settings/setting.js';
import type { Site, SiteLocation } from '../../site.js';
import { baseOf, below, isAsset, isMarkdown, pathFrom, urlFrom } from '../../website/folders.js';
import type { Browser, MenuEntry, Menus, SiteRules } from '../../website/rules.js';
import { publishWebsite } from '../../website/website.js';
import { anchorRules } from './anchors.js';
import { Files } from './files.js';
import { matchIgnored, readSetup, type Setup } from './setup.js';

const GENERATOR = /gen|api|multirepo|monorepo|doxy|gallery|simple|projects|external|collect|source/;

export async function openSite(location: SiteLocation): Promise<Site | undefined> {
  const setup = await readSetup(location);
  if (!setup) return undefined;
  const { root, owns, has } = setup;
  const syntax: ExtensionName[] = ['python-markdown', 'markdown-in-html'];
  if (has('attr_list', 'extra')) syntax.push('attributes');
  if (has('snippets')) syntax.push('snippets');
  if (has('macros', 'include-markdown', 'markdownextradata')) syntax.push('liquid');
  return {
    renderer: 'mkdocs',
    root,
    owns,
    syntax: () => syntax,
    publish: (library) => publishWebsite(library, rulesOf(library.snapshot, setup)),
  };
}

function rulesOf(snapshot: Snapshot, setup: Setup): SiteRules {
  const { root, owns, sources, config, plugins, extensions } = setup;
  const files = new Files(snapshot, setup);
  const anchors = anchorRules(setup);
  const address = config.get('site_url').text;
  const hooks = config.get('hooks');
  const scripts = [...hooks.texts, ...(plugins.get('gen-files')?.get('scripts').texts ?? [])];
  return {
    root,
    owns,
    sources,
    anchors,
    base: address && !plugins.has('mike') ? baseOf(address) : undefined,
    statics: files.statics,
    generators: [...[...plugins].flatMap(([name, options]) => (GENERATOR.test(name) ? [options] : [])), ...hooks.items],
    scripts: scripts.map((path) => pathFrom(snapshot, root, path)),
    urlOf: (path) => files.urlOf(path),
    addRoutes: (routes) => files.addRoutes(routes),
    follow: follower(snapshot, setup, files),
    spellings: (_page, path) => [urlFrom(below(path, sources[0].folder)), below(path, root)],
    menus: (browser) => menusOf(snapshot, setup, files, browser),
    mayDefine(_page, label, hasAnchor) {
      if (plugins.has('mkdocstrings') || extensions.get('snippets')?.get('auto_append').exists) return true;
      const id = label.replaceAll('`', '');
      return plugins.has('autorefs') && (hasAnchor(id) || hasAnchor(anchors.slug(id)));
    },
  };
}

/**
 * MkDocs rewrites a Markdown link that names one of its files, and leaves any other as it is written. Zensical reads
 * every relative link from the folder of the page's file, in HTML too.
 */
function follower(snapshot: Snapshot, setup: Setup, files: Files): SiteRules['follow'] {
  const { config, sources, has, owns, isZensical } = setup;
  const isFromDocs = config.findAll('absolute_links').some(({ text }) => text === 'relative_to_docs');
  const navFile = has('literate-nav') && (setup.plugins.get('literate-nav')?.get('nav_file').text ?? 'SUMMARY.md');
  const findsByName = has('ezlinks', 'autolinks', 'roamlinks');
  return (page, link, { path }, browser) => {
    if (link.form === 'include' || link.form === 'listing') return files.findIncluded(page, link, path);
    if ((link.form === 'html' && !isZensical && !isPost(setup, page.path)) || (path.startsWith('/') && !isFromDocs))
      return undefined;
    const file = joinPath(path.startsWith('/') ? sources[0].folder : folderOf(page.path), path);
    // In a file of literate-nav, a link to a folder takes in that folder's menu.
    if (nameOf(page.path) === navFile && path.endsWith('/') && snapshot.tree.isFolder(file ?? '..'))
      return { status: 'resolved', path: file ?? '' };
    const found = files.find(file, page.path);
    const isFile = isMarkdown(path) || isAsset(path);
    if (found.status === 'resolved' || (found.status === 'unverifiable' && isFile && file !== undefined)) return found;
    const namesake = findsByName && snapshot.tree.named(nameOf(path)).find((one) => owns(one.path));
    if (namesake) return { status: 'resolved', path: namesake.path };
    const source = isZensical && file !== undefined && sources.find(({ folder }) => isWithin(file, folder));
    const browsed = source
      ? browser.visit(urlFrom(source.url, below(file, source.folder)))
      : browser.browse(page, path);
    if (browsed.status === 'resolved' || browsed.status === 'external' || found.status !== 'refuted') return browsed;
    if (found.reason || isMarkdown(path)) return found;
    if (isPost(setup, page.path))
      return isFile && link.form !== 'html' ? found : doubt("a post's address is generated");
    if (browsed.status !== 'refuted') return browsed;
    return isFile ? found : { ...browsed, alternatives: [...(browsed.alternatives ?? []), found.path] };
  };
}

function menusOf(snapshot: Snapshot, setup: Setup, files: Files, browser: Browser): Menus {
  const { config, plugins, sources } = setup;
  const docs = sources[0].folder;
  const nav = config.get('nav');
  const isGenerated =
    !nav.exists || !nav.isPlain || [...plugins.keys()].some((name) => /nav|awesome|monorepo|dir/.test(name));
  const isLeftOut = matchIgnored(config.get('not_in_nav').text ?? '');
  const entryFor = (setting: Setting): MenuEntry[] => {
    const path = setting.text?.replace(/#.*/, '') ?? '';
    if (/^$|^(\w+:|\/|\.\.|!)|\*/.test(path)) return [];
    const file = joinPath(docs, path);
    const found = files.find(file);
    if (found.status !== 'refuted' || isMarkdown(path)) return [[setting, found]];
    const isFolder = snapshot.tree.isFolder(file ?? '') || (path.endsWith('/') && plugins.has('gen-files'));
    return isGenerated && isFolder ? [] : [[setting, browser.visit(urlFrom(path))]];
  };
  const mayBeTranslation = (path: string): boolean => files.locales.length > 0 || !isWithin(path, docs);
  return {
    entries: [...nav.walk()].flatMap(entryFor),
    mayList: (path) => isGenerated || mayBeTranslation(path) || isLeftOut(below(path, docs)) || isPost(setup, path),
  };
}

/** The blog plugin lists it, and serves it at an address that is made of its date and title. */
function isPost({ has }: Setup, path: string): boolean {
  return has('blog') && path.includes('/posts/');
}
