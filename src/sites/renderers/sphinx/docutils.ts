import type { Link } from '../../../facts/types.js';
import { once } from '../../../util/collections.js';
import { formatOf } from '../../../util/doc-formats.js';
import type { PathMatcher } from '../../../util/glob.js';
import { lettersOf } from '../../anchors.js';
import { doubt } from '../../files.js';
import { GithubPublication } from '../../github.js';
import { Inclusions, withMarks } from '../../inclusions.js';
import type { Library, Page, Publication, Resolution, Site } from '../../site.js';
import { isPlaceholder } from '../../url.js';
import { anchorsOf } from './anchors.js';
import { Sources } from './sources.js';

/** reStructuredText that no Sphinx site of this repository holds. It is read as github.com shows it. */
export function looseRst(owns: PathMatcher, isOnWebsite: PathMatcher): Site {
  return {
    renderer: 'github',
    root: '',
    owns,
    syntax: () => ['rst'],
    publish: (library) => withMarks(publish(library, owns, isOnWebsite), library, owns),
  };
}

function publish(library: Library, owns: PathMatcher, isOnWebsite: PathMatcher): Publication {
  const github = new GithubPublication(library);
  const sources = new Sources(library.snapshot, '', ['.rst', '.md', '.ipynb']);
  const inclusions = once(() => {
    const pages = [...library.pages.values()].filter(({ path }) => owns(path));
    return new Inclusions(library, pages, (page, { url }) => sources.file(page, url));
  });
  const find = (page: Page, link: Link): Resolution => {
    const { tag = '', url } = link;
    if (/^(ref|term|any|toctree-glob)$/.test(tag)) return doubt('only the Sphinx site that takes this doc in can tell');
    if (tag === '' || url.includes(':')) return github.resolve(page, link);
    return /^(doc|toctree)$/.test(tag) ? sources.page(page, url) : sources.file(page, url.replace(/[?#].*/, ''));
  };
  return {
    resolve(page, link) {
      const found = find(page, link);
      if (found.status !== 'refuted' || link.url.includes('://')) return found;
      if (isPlaceholder(link.url) || link.url.includes('|')) return doubt('it is a placeholder');
      if (found.missing === 'anchor') {
        // Docutils and github.com each give a title an id, in their own way.
        const { path, fragment = '' } = found;
        const target = library.pages.get(path);
        const has =
          target &&
          formatOf(path) === 'rst' &&
          anchorsOf(target).some(({ id }) => lettersOf(id) === lettersOf(fragment));
        return has || /^id\d+$/.test(fragment) ? { status: 'resolved', path, fragment } : found;
      }
      const isForSite =
        isOnWebsite(page.path) || /^(doc|toctree|download)$/.test(link.tag ?? '') || /^\/|\.html(#|$)/.test(link.url);
      return isForSite ? doubt('it is written for a site whose routes are not known', found) : found;
    },
    anchors: anchorsOf,
    spellings: (page, path, link) => (link.tag ? sources : github).spellings(page, path, link),
    mayDefine: ({ facts }) => facts.widgets !== undefined || facts.links.some(({ form }) => form === 'include'),
    hostsOf: (path) => inclusions().hostsOf(path),
  };
}
