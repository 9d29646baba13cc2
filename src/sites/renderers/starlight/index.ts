import { slug } from 'github-slugger';
import type { Snapshot } from '../../../repo/snapshot.js';
import { extensionOf, folderOf, isWithin, joinPath } from '../../../util/paths.js';
import { findFile } from '../../files.js';
import type { Library, Resolution, Site, SiteLocation } from '../../site.js';
import { isMarkdown, pathFrom } from '../../website/folders.js';
import { findComponent, findImport, modulePath } from '../../website/modules.js';
import { typesetVariants } from '../../website/page-anchors.js';
import type { AnchorRules, SiteRules } from '../../website/rules.js';
import { publishWebsite } from '../../website/website.js';
import { Pages } from './pages.js';
import { PACKAGE, readSetup, type Setup } from './setup.js';
import { menusOf } from './sidebar.js';

const GENERATOR = /blog|api|typedoc|changelog|version|tags|obsidian|^function$/i;

export async function openSite({ snapshot, root, markers, isNamed }: SiteLocation): Promise<Site | undefined> {
  const [path = ''] = markers;
  if (!isNamed && !(await snapshot.text(path))?.includes('starlight')) return undefined;
  const setup = await readSetup(snapshot, root, path);
  // Markdown among the components is shown within pages.
  const owns = (file: string): boolean => isWithin(file, setup.docs) || isWithin(file, setup.source);
  return {
    renderer: 'starlight',
    root,
    owns,
    syntax: (file) => (extensionOf(file) === '.mdx' ? ['mdx', 'front-matter-links'] : ['front-matter-links']),
    publish: (library) => publishWebsite(library, { root, owns, ...rulesOf(library, setup) }),
  };
}

function rulesOf(library: Library, setup: Setup): Omit<SiteRules, 'root' | 'owns'> {
  const { snapshot } = library;
  const { root, docs, base, config, starlight, aliases } = setup;
  const pages = new Pages(library, setup);
  const plugins = starlight.get('plugins').items;
  const rewritesLinks =
    hasMarkdownPlugins(setup) ||
    [...plugins, ...config.get('integrations').items].some(({ parts }) =>
      /base|relative|rehype/.test(parts.maker ?? ''),
    );
  return {
    base,
    addsBase: rewritesLinks,
    draft: { key: 'draft', value: 'true' },
    sources: [{ folder: docs, url: '/' }],
    statics: [{ folder: pathFrom(snapshot, root, config.get('publicDir').text ?? 'public'), url: '/' }],
    generators: plugins.filter(({ parts }) => GENERATOR.test(parts.maker ?? '')),
    anchors: anchorRules(snapshot, setup),
    urlOf: (path) => pages.urlOf(path),
    addRoutes: (routes) => pages.addRoutes(routes),
    menus: (browser) => menusOf(setup, browser),
    follow(page, link, { path }): Resolution | undefined {
      const file = joinPath(folderOf(page.path), path);
      if (link.form === 'include' || (link.isImage && /^[~@]/.test(path)))
        return findImport(snapshot, modulePath(page.path, path, aliases));
      // Astro imports a Markdown image. Any other link stays as it is written, unless a plugin rewrites it.
      if (link.isImage && link.form !== 'html' && !path.startsWith('/')) return findFile(snapshot, file);
      if (link.isImage && path.startsWith('/src/')) return findFile(snapshot, joinPath(root, path));
      return rewritesLinks && isMarkdown(path) && !path.startsWith('/') ? findFile(snapshot, file) : undefined;
    },
  };
}

function anchorRules(snapshot: Snapshot, setup: Setup): AnchorRules {
  const { config, source, aliases } = setup;
  return {
    slug: (text) => slug(text),
    takesExplicitIds: hasMarkdownPlugins(setup) || config.findAll('headingAttributes').length > 0,
    // Before Astro 6, a slug lost a hyphen at its end.
    variants: (title) => [...typesetVariants(title), slug(title).replace(/-$/, '')],
    builtIn: /^(_top|starlight__.*|tab-(panel-)?\d+|user-content-fn(ref)?-.*|footnote-label)$/,
    sourceOf: (page, { argument = '' }) =>
      argument.startsWith(PACKAGE)
        ? null
        : findComponent(snapshot, modulePath(page.path, argument, { ...aliases, '@': source })),
  };
}

function hasMarkdownPlugins({ config }: Setup): boolean {
  return ['remark', 'rehype', 'mdast', 'hast'].some((kind) =>
    config.findAll(`${kind}Plugins`).some(({ items }) => items.length > 0),
  );
}
