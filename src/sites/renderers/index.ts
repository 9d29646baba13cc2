import type { RendererName } from '../../config/renderer-names.js';
import type { Snapshot } from '../../repo/snapshot.js';
import { joinPath, nameOf } from '../../util/paths.js';
import type { SiteOpener } from '../site.js';

export interface Renderer {
  readonly name: RendererName;
  /** Regular expressions for the paths, from a site's root, that give it away. */
  readonly markers: readonly string[];
  /** For a marker whose name other tools use too. */
  confirms?(snapshot: Snapshot, root: string, marker: string): boolean | Promise<boolean>;
  /** Set when it takes in a whole folder, and so yields to a renderer that names its pages. */
  readonly yields?: true;
  /** Its code is loaded only for a repository that has the marker. */
  load(): Promise<{ openSite: SiteOpener }>;
}

const SCRIPT = String.raw`\.[cm]?[jt]s`;
const hasAny = ({ tree }: Snapshot, root: string, ...names: string[]): boolean =>
  names.some((name) => tree.has(joinPath(root, name) ?? ''));

async function confirmsOther(snapshot: Snapshot, root: string, path: string): Promise<boolean> {
  const says = async (word: string): Promise<boolean> => (await snapshot.text(path))?.includes(word) ?? false;
  switch (nameOf(path)) {
    case 'config.toml':
      return hasAny(snapshot, root, 'content') && says('base_url');
    case 'mix.exs':
      return says('extras');
    case 'index.html':
      return hasAny(snapshot, root, '.nojekyll', '_sidebar.md', '_navbar.md', '_coverpage.md') && says('$docsify');
    case 'Home.md':
      return (
        root === '' && (snapshot.origin?.name.endsWith('.wiki') || hasAny(snapshot, '', '_Sidebar.md', '_Footer.md'))
      );
    default:
      return true;
  }
}

/** Of two sites with one root, the first here has the docs that both own. */
export const RENDERERS: readonly Renderer[] = [
  {
    name: 'mkdocs',
    markers: ['(mkdocs|properdocs)([.-]\\w+)?\\.ya?ml', 'zensical\\.toml'],
    load: () => import('./mkdocs/index.js'),
  },
  { name: 'docusaurus', markers: [`docusaurus\\.config${SCRIPT}`], load: () => import('./docusaurus/index.js') },
  {
    name: 'vitepress',
    markers: [`\\.vitepress/(config|theme)(/index)?${SCRIPT}`],
    load: () => import('./vitepress/index.js'),
  },
  { name: 'mdbook', markers: ['book\\.toml'], load: () => import('./mdbook.js') },
  {
    name: 'hugo',
    markers: ['(config/_default/)?(hugo|config)\\.(toml|ya?ml|json)'],
    confirms: (snapshot, root, path) =>
      !path.startsWith('.github/') &&
      (nameOf(path).startsWith('hugo') || hasAny(snapshot, root, 'content', 'layouts', 'archetypes')),
    load: () => import('./hugo/index.js'),
  },
  { name: 'starlight', markers: [`astro\\.config${SCRIPT}`], load: () => import('./starlight/index.js') },
  { name: 'sphinx', markers: ['conf\\.py(\\.in)?'], load: () => import('./sphinx/index.js') },
  { name: 'antora', markers: ['antora\\.yml'], load: () => import('./antora.js') },
  {
    name: 'obsidian',
    markers: ['\\.obsidian/.+', 'publish\\.css'],
    // Many keep the app's folder out of git. A vault on Obsidian Publish still has its style sheet.
    confirms: (snapshot, root, path) =>
      path.includes('.obsidian/') || snapshot.isGitIgnored(joinPath(root, '.obsidian/app.json') ?? ''),
    yields: true,
    load: () => import('./obsidian.js'),
  },
  {
    name: 'foam',
    markers: ['\\.foam/.+', '\\.vscode/(foam|extensions|settings)\\.json'],
    confirms: async (snapshot, _root, path) =>
      /foam(\/|\.json)/.test(path) || /"foam\.(foam-vscode|edit)/.test((await snapshot.text(path)) ?? ''),
    yields: true,
    load: () => import('./foam.js'),
  },
  { name: 'jekyll', markers: ['_config\\.(ya?ml|toml)'], yields: true, load: () => import('./jekyll/index.js') },
  {
    name: 'other',
    markers: [
      `(astro|next|nuxt|svelte|rspress|eleventy|vocs)\\.config${SCRIPT}|(gatsby-config|\\.eleventy|\\.vuepress/config|sidebars|_meta)${SCRIPT}`,
      '(docfx|mint|docs|_meta|_category_|sidebars)\\.json|(_quarto|_toc|_toctree|toc|myst|retype|_config|\\.gitbook)\\.ya?ml',
      '(_index|_[sS]idebar|SUMMARY)\\.md|\\.gitbook/assets/[^/]+|make\\.jl|mix\\.exs|index\\.html|Home\\.md|(config|zola)\\.toml',
    ],
    confirms: confirmsOther,
    yields: true,
    load: () => import('./other.js'),
  },
];
