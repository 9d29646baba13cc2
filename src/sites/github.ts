import GithubSlugger from 'github-slugger';
import type { Link } from '../facts/types.js';
import { getOrCreate } from '../repo/collections.js';
import { extensionOf, folderOf, joinPath, nameOf, relativePath } from '../repo/paths.js';
import type { Anchor, Library, Page, Publication, Resolution, Site } from './site.js';
import { splitUrl } from './url.js';

/** Docs that no site publishes are read on github.com. */
export const GITHUB: Site = {
  renderer: 'github',
  root: '',
  owns: () => true,
  syntax: (path) => (extensionOf(path) === '.mdx' ? { mdx: true } : {}),
  publish,
};

const LINE_FRAGMENT = /^L\d+(C\d+)?(-L?\d+(C\d+)?)?$/;

function publish({ snapshot, pages }: Library): Publication {
  const anchorsByPage = new Map<Page, ReadonlySet<string>>();

  const judgeFragment = (path: string, fragment: string): Resolution => {
    if (fragment === '' || /^(top|readme)$/i.test(fragment) || LINE_FRAGMENT.test(fragment)) {
      return { status: 'resolved', path, fragment };
    }
    const readme = snapshot.tree.filesIn(path).find((entry) => /^readme\.md$/i.test(nameOf(entry.path)));
    const page = pages.get(readme?.path ?? path);
    if (!page) return { status: 'resolved', path, fragment };
    const anchors = getOrCreate(anchorsByPage, page, () => new Set(anchorsOf(page).map(({ id }) => id)));
    return anchors.has(fragment.toLowerCase().replace(/^user-content-/, ''))
      ? { status: 'resolved', path, fragment }
      : { status: 'refuted', missing: 'anchor', path: page.path, fragment };
  };

  return {
    anchors: anchorsOf,
    spellings: (page, path) => [relativePath(folderOf(page.path), path), `/${path}`],
    resolve(page: Page, link: Link): Resolution {
      const url = splitUrl(link.url);
      if (!url) return { status: 'external' };
      if (url.path === '') return judgeFragment(page.path, url.fragment);
      const path = joinPath(url.path.startsWith('/') ? '' : folderOf(page.path), url.path);
      if (path === undefined) return { status: 'unverifiable', reason: 'it leaves the repository' };
      const destination = snapshot.locate(path);
      if (destination.kind === 'found') return judgeFragment(destination.path, url.fragment);
      if (destination.kind !== 'missing') return { status: 'unverifiable', reason: 'it leaves the repository' };
      if (snapshot.isGitIgnored(path)) return { status: 'unverifiable', reason: 'git ignores its target' };
      return { status: 'refuted', missing: 'path', path, fragment: url.fragment };
    },
  };
}

function anchorsOf({ facts }: Page): Anchor[] {
  const slugger = new GithubSlugger();
  const ids = facts.anchors.map((id) => id.toLowerCase().replace(/^user-content-/, ''));
  return [
    ...facts.headings.map((heading) => ({ id: slugger.slug(heading.text), heading })),
    ...ids.map((id) => ({ id })),
  ];
}
