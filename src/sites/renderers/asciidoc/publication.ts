import { idOf } from '../../../facts/asciidoc/attributes.js';
import type { Link } from '../../../facts/types.js';
import { appendTo, getOrCreate, once } from '../../../util/collections.js';
import { formatOf } from '../../../util/doc-formats.js';
import { lettersOf } from '../../anchors.js';
import { doubt } from '../../files.js';
import { GithubPublication } from '../../github.js';
import { Inclusions, type Whole } from '../../inclusions.js';
import type { Anchor, Library, Navigation, Page, Publication, Refutation, Resolution } from '../../site.js';
import { isPlaceholder } from '../../url.js';
import { Attributes } from './attributes.js';

/** How a kind of site finds the files that its AsciiDoc names. */
export interface Layout {
  owns(path: string): boolean;
  /** The value that the site gives to an attribute in a page. */
  attribute(page: Page, name: string): string | undefined;
  /** `target` is the link's, with attributes filled in and no fragment. `valuesOf` tells of other attributes there. */
  locate(page: Page, link: Link, target: string, valuesOf: (name: string) => readonly string[]): Resolution;
  spellings(page: Page, path: string, link: Link): readonly string[];
  /** Whether a file is shown only as part of others, even if none is known to include it. */
  isPart(page: Page): boolean;
  readonly navigation?: Navigation;
}

/** A page that sends its readers on takes their fragment along. */
const REDIRECT = /^page-(location:|redirect|layout:redirect)/;
const BUILT_IN_ID = /^(top|toc|toctitle|header|content|preamble|footer|footnotes|_footnote.*)$/;

/** What all AsciiDoc has in common: attributes in paths, and ids that hold across a page and all that it includes. */
export class AsciidocPublication implements Publication {
  readonly #github: GithubPublication;
  readonly #attributes = new Attributes((page, name) => this.#outerValues(page, name));
  readonly #valuesByWhole = new Map<Whole, Map<string, string[]>>();
  readonly #pages: readonly Page[];
  #inclusions: Inclusions;
  readonly navigation: Navigation | undefined;

  constructor(
    private readonly library: Library,
    private readonly layout: Layout,
  ) {
    this.#github = new GithubPublication(library);
    this.navigation = layout.navigation;
    this.#pages = [...library.pages.values()].filter(({ path }) => formatOf(path) === 'asciidoc');
    const own = this.#pages.filter(({ path }) => layout.owns(path));
    this.#inclusions = new Inclusions(library, [], () => doubt(''));
    // The path of an include may have an attribute that another included file sets, so each round finds more.
    for (let round = 0; round < 3; round++) {
      this.#inclusions = new Inclusions(library, own, (page, link) => this.resolve(page, link));
      this.#valuesByWhole.clear();
    }
  }

  #outerValues(page: Page, name: string): string[] {
    const inOthers = this.#inclusions.wholesAround(page).flatMap((whole) =>
      getOrCreate(
        getOrCreate(this.#valuesByWhole, whole, () => new Map()),
        name,
        () => [
          ...new Set([...whole.pages].flatMap((part) => this.#attributes.setIn(part, name).map(({ value }) => value))),
        ],
      ),
    );
    const ofSite = this.layout.attribute(page, name);
    return ofSite === undefined ? inOthers : [ofSite, ...inOthers];
  }

  resolve(page: Page, link: Link): Resolution {
    const results = this.#attributes.readings(page, link.line, link.url).map((url) => this.#follow(page, link, url));
    const best =
      results.find(({ status }) => status === 'resolved') ??
      results.find(({ status }) => status !== 'refuted') ??
      results[0];
    if (best?.status === 'refuted' && link.tag === 'optional-include')
      return doubt('only some builds include it', best);
    return best ?? doubt('it is a placeholder');
  }

  #follow(page: Page, link: Link, url: string): Resolution {
    if (url.includes('{')) return doubt('only the build knows an attribute in it');
    const isUrl = link.tag ? /^([a-z][a-z+.-]+:)?\/\/|^data:/i.test(url) : /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
    if (isUrl) return this.#github.resolve(page, { ...link, url });
    const [, target = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(url) ?? [];
    const valuesOf = (name: string): string[] => this.#attributes.readings(page, link.line, `{${name}}`);
    const file = target === '' ? undefined : this.layout.locate(page, link, target, valuesOf);
    if (file?.status === 'refuted')
      return isPlaceholder(target.replace('::', ':').replace('$', '/')) ? doubt('it is a placeholder') : file;
    if (file && (file.status !== 'resolved' || fragment === '')) return file;
    const shown = file ? this.library.pages.get(file.path) : page;
    if (!shown || formatOf(shown.path) === 'asciidoc')
      return shown ? this.#place(shown, fragment) : { status: 'resolved', path: file?.path ?? '', fragment };
    return this.#github.resolve(shown, { ...link, url: `#${fragment}` });
  }

  #place(page: Page, fragment: string): Resolution {
    if (fragment === '' || BUILT_IN_ID.test(fragment)) return { status: 'resolved', path: page.path, fragment };
    const wholes = this.#inclusions.wholesAround(page);
    const index = this.#pagesByName();
    const holders = [`#${fragment}`, ...madeKeys(fragment)].flatMap((key) => index.get(key) ?? []);
    const holder = holders.some((set) => set.has(page))
      ? page
      : holders.flatMap((set) => wholes.flatMap(({ pages }) => firstShared(set, pages) ?? []))[0];
    if (holder) return { status: 'resolved', path: holder.path, fragment };
    const refutation: Refutation = { status: 'refuted', missing: 'anchor', path: page.path, fragment };
    const isStray = this.#inclusions.hostsOf(page.path).length === 0 && this.layout.isPart(page);
    if (isStray && (holders.length > 0 || page.facts.headings.length === 0))
      return doubt('a page that includes this one may have its anchor', refutation);
    if (wholes.some((whole) => this.#mayGain(whole)))
      return doubt('what the page includes or generates may have its anchor', refutation);
    const isInBook = holders.length === 0 && wholes.some(({ pages }) => pages.size > 1);
    return isInBook ? { ...refutation, label: fragment } : refutation;
  }

  readonly #gains = new Map<Whole, boolean>();

  #mayGain(whole: Whole): boolean {
    const isUnknown = (page: Page, text: string): boolean =>
      text.includes('{') && this.#attributes.readings(page, Infinity, text).some((one) => /\{[\w:-]+\}/.test(one));
    const isOpen = (page: Page, { facts } = page): boolean =>
      facts.widgets !== undefined ||
      facts.attributes?.some(({ name, value }) => REDIRECT.test(`${name}:${value}`)) === true ||
      facts.anchors.some((id) => isUnknown(page, id)) ||
      facts.headings.some(({ text, ids }) => !ids && isUnknown(page, text));
    return getOrCreate(this.#gains, whole, () => !whole.isComplete || [...whole.pages].some((page) => isOpen(page)));
  }

  /**
   * An id that is set by hand stands after a `#`. One that is made of a title goes by its letters alone, since
   * github.com, Antora and Asciidoctor join them differently, and a reference may also give the title itself.
   */
  readonly #pagesByName = once((): ReadonlyMap<string, ReadonlySet<Page>> => {
    const index = new Map<string, Page[]>();
    for (const page of this.#pages) {
      const { anchors, headings, labels = [] } = page.facts;
      const filled = (text: string): string[] => this.#attributes.readings(page, Infinity, text);
      for (const id of anchors.flatMap(filled)) appendTo(index, `#${id}`, page);
      for (const label of labels) appendTo(index, `"${lettersOf(label)}`, page);
      for (const { text, ids } of headings) {
        for (const letters of filled(text).flatMap((title) => [
          ...new Set([title, idOf(title, '', '')].map(lettersOf)),
        ])) {
          appendTo(index, `"${letters}`, page);
          if (!ids) appendTo(index, letters, page);
        }
      }
    }
    return new Map([...index].map(([key, pages]) => [key, new Set(pages)]));
  });

  anchors(page: Page): Anchor[] {
    const { headings, anchors } = page.facts;
    const [prefix = '_', separator = '_'] = ['idprefix', 'idseparator'].map(
      (name) => this.#attributes.valuesOf(page, Infinity, name)[0],
    );
    const counts = new Map<string, number>();
    const titled = headings.flatMap((heading) => {
      if (heading.ids) return heading.ids.map((id) => ({ id, heading }));
      const id = idOf(heading.text, prefix, separator);
      const count = (counts.get(id) ?? 0) + 1;
      counts.set(id, count);
      return [{ id: count === 1 ? id : id + separator + count, heading }];
    });
    const taken = new Set(titled.map(({ id }) => id));
    return [...titled, ...anchors.filter((id) => !taken.has(id)).map((id) => ({ id }))];
  }

  /** A path that starts with an attribute keeps it, where the new one can. */
  spellings(page: Page, path: string, link: Link): string[] {
    if (link.url.includes('://') && link.url === link.written) return this.#github.spellings(page, path, link);
    const start = /^.*\}/.exec(link.written.replace(/#.*/s, ''))?.[0];
    if (start === undefined) return [...this.layout.spellings(page, path, link)];
    const names = path.split('/');
    return names.flatMap((_, index) => ['/', ''].map((slash) => start + slash + names.slice(index).join('/')));
  }

  readonly hostsOf = (path: string): Page[] => this.#inclusions.hostsOf(path);
}

/** Asciidoctor takes a reference with a space or a capital for a title. A repeated title's id ends in a number. */
function madeKeys(fragment: string): string[] {
  const letters = lettersOf(fragment);
  return [
    letters,
    lettersOf(fragment.replace(/[-_]\d{1,3}$/, '')),
    ...(/[ \p{Lu}]/u.test(fragment) ? [`"${letters}`] : []),
  ];
}

function firstShared(left: ReadonlySet<Page>, right: ReadonlySet<Page>): Page | undefined {
  const [fewer, more] = left.size < right.size ? [left, right] : [right, left];
  return [...fewer].find((page) => more.has(page));
}
