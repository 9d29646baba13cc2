import type { Link } from '../../../facts/types.js';
import { getOrCreate } from '../../../util/collections.js';
import { formatOf } from '../../../util/doc-formats.js';
import type { PathMatcher } from '../../../util/glob.js';
import {
  decodePercents,
  extensionOf,
  folderOf,
  joinPath,
  nameOf,
  relativePath,
  withoutExtension,
} from '../../../util/paths.js';
import { doubt, findFile, findFirstFile } from '../../files.js';
import { GithubPublication } from '../../github.js';
import { withMarks } from '../../inclusions.js';
import type { Library, Page, Resolution, Site } from '../../site.js';
import { AsciidocPublication, type Layout } from './publication.js';

const MIN_SAMPLE_LINKS = 5;

const isReadme = ({ path }: Page): boolean => /^readme\b/i.test(nameOf(path));
const isAsciidoc = (path: string): boolean => formatOf(path) === 'asciidoc';

/** AsciiDoc outside Antora's layout, which github.com or a run of Asciidoctor converts. */
export function looseAsciidoc(owns: PathMatcher, isOnWebsite: PathMatcher): Site {
  return {
    renderer: 'github',
    root: '',
    owns,
    syntax: () => ['asciidoc'],
    publish: (library) =>
      withMarks(new AsciidocPublication(library, layoutOf(library, owns, isOnWebsite)), library, owns),
  };
}

function layoutOf(library: Library, owns: PathMatcher, isOnWebsite: PathMatcher): Layout {
  const { snapshot } = library;
  const github = new GithubPublication(library);
  const source = (page: Page, stem: string): Resolution =>
    findFirstFile(
      snapshot,
      [extensionOf(page.path), '.adoc', '.asciidoc'].map((ending) => joinPath(folderOf(page.path), stem + ending)),
    );

  const image = (page: Page, target: string, folders: readonly string[]): Resolution => {
    if (folders.some((folder) => folder.includes('://'))) return { status: 'external' };
    const known = folders.filter((folder) => !folder.includes('{'));
    const paths = [...known, ''].map((folder) =>
      joinPath(target.startsWith('/') ? '' : folderOf(page.path), `${folder}/${target}`),
    );
    const found = findFirstFile(snapshot, paths);
    if (found.status !== 'refuted') return found;
    const isElsewhere = snapshot.tree.named(nameOf(target)).some(({ path }) => path.endsWith(`/${target}`));
    const isSetOutside = known.length === 0 ? isElsewhere && !isReadme(page) : known.length < folders.length;
    return isSetOutside ? doubt('the build may set the folder of images', found) : found;
  };

  const find = (page: Page, link: Link, target: string, valuesOf: (name: string) => readonly string[]): Resolution => {
    if (link.tag === 'image') return image(page, decodePercents(target.replace(/\?.*/s, '')), valuesOf('imagesdir'));
    if (link.tag === 'xref' && /[:$]/.test(target)) return doubt('it names a page of an Antora site');
    if (link.tag?.endsWith('include')) return findFile(snapshot, joinPath(folderOf(page.path), target));
    const file = github.resolve(page, { ...link, url: target });
    const isPage = target.endsWith('.html') || (link.tag === 'xref' && !isAsciidoc(target));
    if (!isPage || (file.status === 'resolved' && !snapshot.tree.isFolder(file.path))) return file;
    const named = source(page, target.replace(/\.html$/, ''));
    if (named.status === 'refuted' && target.endsWith('.html'))
      return doubt('the build may generate its target', named);
    return named.status === 'resolved' || extensionOf(target) === '' ? named : file;
  };

  /** A sample of the syntax names files that nobody meant to exist, and so does a doc that is built elsewhere. */
  const verdicts = new Map<Page, boolean>();
  const namesNothingHere = (page: Page): boolean =>
    getOrCreate(verdicts, page, () => {
      const links = page.facts.links.filter(({ url }) => !/^#|[:{]/.test(url));
      const isThere = (link: Link): boolean =>
        find(page, link, link.url.replace(/#.*/s, ''), () => []).status !== 'refuted';
      return new Set(links.map(({ url }) => url)).size >= MIN_SAMPLE_LINKS && !isReadme(page) && !links.some(isThere);
    });

  return {
    owns,
    attribute: ({ path }, name) =>
      new Map([
        ['docdir', '.'],
        ['docname', withoutExtension(nameOf(path))],
        ['outfilesuffix', '.html'],
        ['relfilesuffix', '.html'],
      ]).get(name),
    locate(page, link, target, valuesOf) {
      const found = find(page, link, target, valuesOf);
      if (found.status === 'refuted' && namesNothingHere(page))
        return doubt('no file that this doc names is here', found);
      const isForSite = target.startsWith('/')
        ? link.tag !== undefined || extensionOf(target) === ''
        : isOnWebsite(page.path) && link.form !== 'include' && !isAsciidoc(target);
      return found.status === 'refuted' && isForSite
        ? doubt('it is written for a site whose routes are not known', found)
        : found;
    },
    spellings(page, path, { tag, url }) {
      const file = relativePath(folderOf(page.path), path);
      if (tag === 'image') return [file, ...path.split('/').map((_, index, names) => names.slice(index).join('/'))];
      if (/\.html(#|$)/.test(url)) return [`${withoutExtension(file)}.html`];
      return tag === 'xref' ? [file, withoutExtension(file)] : [file, `/${path}`];
    },
    isPart: ({ facts: { headings } }) => headings[0]?.depth !== 1,
  };
}
