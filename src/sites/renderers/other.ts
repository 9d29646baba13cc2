import type { Syntax } from '../../facts/types.js';
import { extensionOf, folderOf, isWithin, nameOf } from '../../util/paths.js';
import { GithubPublication } from '../github.js';
import { InferredPublication, isReadOnGithub } from '../inferred/publication.js';
import { readRedirects } from '../inferred/redirects.js';
import type { Publication, Site, SiteLocation } from '../site.js';
import { below, isShownIn } from '../website/folders.js';

/** An app's own docs are read on github.com. Its pages are in folders like these. */
const APP = /^(next|nuxt|astro|svelte)\.config|^gatsby-config|\.toml$/;
const APP_PAGES = /^(src\/)?(content|pages|app|routes|_?posts|blog)\/|^src\/docs\//;
/** ExDoc writes a page for each module, and the book in other formats. */
const EXDOC_PAGES = /^[A-Z]|^(api-reference|search|index)\.html$/;

/** A site whose renderer is not known here. Its markers say that it is published, and its links say how. */
export async function openSite({ snapshot, root, markers }: SiteLocation): Promise<Site> {
  const names = markers.map(nameOf);
  const isApp = names.length > 0 && names.every((name) => APP.test(name));
  const isWiki = names.includes('Home.md');
  const mixFile = names.every((name) => name === 'mix.exs') ? markers[0] : undefined;
  const extras = mixFile && (await snapshot.text(mixFile));
  // In Sphinx a link may name a label on any page.
  const hasLabels = names.some((name) => /^(_toc\.yml|myst\.yml|make\.jl)$/.test(name));
  const owns = (path: string): boolean => {
    if (!isWithin(path, root)) return false;
    if (extras) return isExtra(below(path, root), extras);
    return isApp ? APP_PAGES.test(below(path, root)) : isShownIn(path, root);
  };
  return {
    renderer: 'other',
    root,
    owns,
    syntax: (path): Syntax => [extensionOf(path) === '.mdx' ? 'mdx' : 'attributes', 'wikilinks', 'front-matter-links'],
    async publish(library): Promise<Publication> {
      const inferred = new InferredPublication(library, new GithubPublication(library), {
        root,
        owns,
        isMarked: true,
        isWiki,
        isFlat: isWiki || !!extras,
        generated: extras ? EXDOC_PAGES : undefined,
        hasLabels,
        redirects: await readRedirects(snapshot, root, markers),
      });
      return Object.assign(inferred, { navigation: { entries: [], reaches: (): boolean => true } });
    },
  };
}

/** `mix.exs` names a guide, or its folder in a wildcard. */
function isExtra(path: string, mixFile: string): boolean {
  const [top] = folderOf(path).split('/');
  return !isReadOnGithub(path) && (mixFile.includes(`"${path}`) || (top !== '' && mixFile.includes(`"${top}/*`)));
}
