import { fieldText, findField } from '../../facts/front-matter/fields.js';
import { appendTo, getOrCreate, groupBy, once } from '../../util/collections.js';
import { folderOf, isWithin, nameOf } from '../../util/paths.js';
import type { Library, Page } from '../site.js';
import { isGroup, isIndexName, isIndexPage, pageNames, segmentNames, segmentsOf } from './route-names.js';

/** What a name stands for in a folder: folders, and a file in each language. */
interface Named {
  readonly folders: string[];
  readonly files: Map<string, string>;
}

/** Where a walk down an address ends. */
export interface Walk {
  readonly file?: string;
  /** The deepest folder on the way, and the segments that lie beyond it. */
  readonly folder: string;
  readonly rest: readonly string[];
}

const DOC = /\.(mdx?|markdown|mdoc|svx|rst|adoc|ipynb|qmd|livemd|cheatmd)$/i;
const CODED_PAGE = /\.(html|[jt]sx|vue|astro|svelte|njk|liquid)$/i;
const INDEX = '';

/** Finds pages by address, as most sites do: without endings, ordering numbers and `index`, in the reader's language. */
export class PageFinder {
  readonly #listings = new Map<string, Map<string, Named>>();
  readonly #byParent = new Map<string, ReadonlyMap<string, readonly string[]>>();

  constructor(private readonly library: Library) {}

  walk(from: string, segments: readonly string[], locale: string): Walk {
    let folders = [from];
    for (const [at, segment] of segments.entries()) {
      const named = folders.flatMap((folder) => this.#listingOf(folder).get(segment) ?? []);
      const file = at === segments.length - 1 ? inLanguage(named, locale) : undefined;
      const deeper = named.flatMap((one) => one.folders);
      if (file !== undefined || deeper.length === 0)
        return { file, folder: folders[0] ?? from, rest: segments.slice(at) };
      folders = deeper;
    }
    const indexes = folders.flatMap((folder) => this.#listingOf(folder).get(INDEX) ?? []);
    return { file: inLanguage(indexes, locale), folder: folders[0] ?? from, rest: [] };
  }

  /** The docs whose address ends in a name, or in `parent/name`. */
  endingIn(name: string, parent?: string): readonly string[] {
    const named = this.#byName().get(name) ?? [];
    if (parent === undefined) return named;
    const byParent = getOrCreate(this.#byParent, name, () =>
      indexBy(named, (path) => segmentNames(parentOf(isIndexPage(path) ? folderOf(path) : path))),
    );
    return byParent.get(parent) ?? [];
  }

  /** The page that gives itself this address in its front matter. */
  claiming(segments: readonly string[]): string | undefined {
    return this.#byClaim().get(segments.join('/'));
  }

  /** Whether code below a folder may make a page of this name, as `pages/pricing.vue` does. */
  isCoded(folder: string, name: string): boolean {
    return (
      this.#codedByName()
        .get(name)
        ?.some((path) => isWithin(path, folder)) ?? false
    );
  }

  /** Whether a folder has a page such as `[slug].tsx`, which answers to any name. */
  takesAnyName(folder: string): boolean {
    return [...this.#listingOf(folder).keys()].some((name) => name.startsWith('['));
  }

  readonly #subfolders = once(() => groupBy([...this.library.snapshot.tree.folders].filter(Boolean), folderOf));

  readonly #byName = once(() => indexBy(this.library.pages.keys(), lastNamesOf));

  readonly #byClaim = once(
    () =>
      new Map(
        [...this.library.pages.values()].flatMap((page) =>
          claimsOf(page).map((address) => [segmentsOf(address).join('/'), page.path] as const),
        ),
      ),
  );

  readonly #codedByName = once(() =>
    groupBy(
      this.library.snapshot.tree.entries.flatMap(({ path }) => (CODED_PAGE.test(path) ? [path] : [])),
      (path) => lastNamesOf(path)[0],
    ),
  );

  #listingOf(folder: string): Map<string, Named> {
    return getOrCreate(this.#listings, folder, () => {
      const listing = new Map<string, Named>();
      this.#list(folder, listing);
      return listing;
    });
  }

  #list(folder: string, listing: Map<string, Named>): void {
    const { snapshot, pages } = this.library;
    const named = (name: string): Named => getOrCreate(listing, name, () => ({ folders: [], files: new Map() }));
    const paths = snapshot.tree.filesIn(folder).map(({ path }) => path);
    // Of two files with one name, the later holds: a doc before code, and an index before a README.
    const docs = paths.filter((path) => DOC.test(path));
    const isReadme = (path: string): number => Number(/^readme/i.test(nameOf(path)));
    docs.sort((left, right) => isReadme(right) - isReadme(left));
    for (const path of [...paths.filter((one) => CODED_PAGE.test(one)), ...docs]) {
      const page = pages.get(path);
      const slug = page && fieldText(page.facts, 'slug');
      const names = [...pageNames(path), ...(slug && !slug.includes('/') ? pageNames(`${slug}.md`) : [])];
      for (const { name, locale } of names) {
        named(name).files.set(locale, path);
        if (isIndexName(name)) named(INDEX).files.set(locale, path);
      }
    }
    for (const child of this.#subfolders().get(folder) ?? []) {
      for (const name of segmentNames(nameOf(child))) named(name).folders.push(child);
      if (isGroup(nameOf(child))) this.#list(child, listing);
    }
  }
}

/** What the last segment of a page's address may be. */
function lastNamesOf(path: string): string[] {
  const names = pageNames(path).map(({ name }) => name);
  return names.some(isIndexName) ? segmentNames(parentOf(path)) : names;
}

function parentOf(path: string): string {
  return (
    folderOf(path)
      .split('/')
      .findLast((name) => !isGroup(name)) ?? ''
  );
}

function indexBy(paths: Iterable<string>, keysOf: (path: string) => readonly string[]): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const path of paths) for (const key of keysOf(path)) appendTo(index, key, path);
  return index;
}

/** An untranslated page is shown in the site's own language. */
function inLanguage(named: readonly Named[], locale: string): string | undefined {
  for (const language of [locale, '', 'en', 'en-us']) {
    const file = named.find(({ files }) => files.has(language))?.files.get(language);
    if (file !== undefined) return file;
  }
  return undefined;
}

function claimsOf({ facts }: Page): string[] {
  return ['slug', 'permalink', 'url', 'path', 'aliases', 'redirect_from']
    .flatMap((key) => findField(facts, key)?.items ?? [])
    .map(({ text }) => text)
    .filter((text) => text.includes('/') && !text.includes(':'));
}
