import { isKeptOffMenus } from '../../../facts/front-matter/fields.js';
import type { Link } from '../../../facts/types.js';
import { getOrCreate, once } from '../../../util/collections.js';
import { formatOf } from '../../../util/doc-formats.js';
import { extensionOf, folderOf, isWithin, joinPath, nameOf, withoutExtension } from '../../../util/paths.js';
import { lettersOf } from '../../anchors.js';
import { doubt, findFile } from '../../files.js';
import { GithubPublication } from '../../github.js';
import { Inclusions } from '../../inclusions.js';
import type { Anchor, Library, Navigation, Page, Publication, Refutation, Resolution } from '../../site.js';
import { isPlaceholder, type LocalUrl, splitUrl } from '../../url.js';
import { readBuildScripts } from '../../website/build-scripts.js';
import { isAsset, isMarkdown } from '../../website/folders.js';
import { anchorsOf } from './anchors.js';
import type { SphinxConfig } from './config.js';
import { isSlip, Labels } from './labels.js';
import { Sources } from './sources.js';

const BUILT_IN_PAGE = /^\/?(genindex|(py-)?modindex|search)$/;
const ELSEWHERE: Resolution = { status: 'external' };
/** A site shows that it leans on no other for labels when this many references, and most of all, are to its own. */
const [MIN_PEERS, MIN_OWN_SHARE] = [20, 2 / 3];
/** As a class or an attribute is named, and hardly a label. */
const CODE_NAME = /^[A-Z]|\./;

/** The links of a Sphinx site, in reStructuredText and in MyST. */
export class SphinxPublication implements Publication {
  readonly #github: GithubPublication;
  readonly #sources: Sources;
  readonly #inclusions: Inclusions;
  readonly #labels: Labels;
  readonly #lettersByPage = new Map<Page, ReadonlySet<string>>();
  /** Why a label that no page sets may exist all the same. */
  #supplier: string | undefined;
  #describesCode = false;
  #keepsToItself = false;

  static async open(
    library: Library,
    root: string,
    config: SphinxConfig,
    owns: (path: string) => boolean,
  ): Promise<Publication> {
    const scripts = config.path === undefined ? [] : [config.path];
    const isScripted = await readBuildScripts(library.snapshot, {
      root,
      scripts,
      sources: [{ folder: root, url: '/' }],
    });
    const pages = [...library.pages.values()].filter(({ path }) => owns(path));
    const publication = new SphinxPublication(library, root, config, pages, isScripted);
    await publication.#findSuppliers();
    return publication;
  }

  private constructor(
    private readonly library: Library,
    private readonly root: string,
    private readonly config: SphinxConfig,
    private readonly pages: readonly Page[],
    private readonly isScripted: (path: string) => boolean,
  ) {
    this.#github = new GithubPublication(library);
    this.#sources = new Sources(library.snapshot, root, config.suffixes);
    this.#inclusions = new Inclusions(library, pages, (page, { url }) => this.#sources.file(page, url));
    const read = new Set(pages.flatMap((page) => [...this.#inclusions.wholeOf(page).pages]));
    this.#labels = new Labels(read, root, config);
  }

  /** Looks beyond the pages only when some label is missing from them. */
  async #findSuppliers(): Promise<void> {
    const { snapshot, pages: read } = this.library;
    const widgets = this.pages.flatMap(({ facts }) => facts.widgets ?? []);
    const documented = widgets.flatMap(({ argument }) => argument?.split('.', 1) ?? []);
    this.#describesCode = widgets.length > 0;
    const uses = this.pages.flatMap((page) => page.facts.links.map((link) => ({ page, link })));
    const missed = uses.filter(({ page, link }) => 'label' in this.#find(page, link));
    if (missed.length === 0) return;
    const isUnreadPage = (path: string): boolean =>
      isWithin(path, this.root) && this.config.suffixes.includes(extensionOf(path)) && !read.has(path);
    const isDocumented = (path: string): boolean =>
      documented.length > 0 && /^(?!(.*\/)?tests?\/).*\.(pyi?|pyx)$/.test(path);
    const others = snapshot.tree.entries
      .map(({ path }) => path)
      .filter((path) => isUnreadPage(path) || isDocumented(path) || path === this.config.path);
    const isSearched = await this.#labels.search(snapshot, [...others, ...this.#inclusions.unread]);
    const isHere = (name: string): boolean => snapshot.tree.hasName(name) || snapshot.tree.hasName(`${name}.py`);
    const lacksPage = ({ page, link }: (typeof uses)[number]): boolean =>
      (link.form === 'include' || link.tag?.startsWith('toctree') === true) &&
      this.resolve(page, link).status === 'unverifiable';
    if (this.config.borrowsLabels) this.#supplier = 'intersphinx may supply its target';
    else if (!isSearched || (documented.length > 0 && !documented.some(isHere)))
      this.#supplier = 'a file that was not read may set its label';
    else if (
      this.config.generates ||
      widgets.some(({ wraps, argument }) => !wraps && argument === undefined) ||
      uses.some(lacksPage)
    ) {
      this.#supplier = 'the build may generate its target';
    }
    const own = uses.filter(({ link }) => this.#labels.pathOf(link.url.replace(/^#/, '')) !== undefined).length;
    const foreign = missed.filter(({ link }) => link.tag === 'ref' || !CODE_NAME.test(link.url.replace(/^#/, '')));
    this.#keepsToItself = isSearched && own >= MIN_PEERS && own >= (own + foreign.length) * MIN_OWN_SHARE;
  }

  resolve(page: Page, link: Link): Resolution {
    const found = this.#find(page, link);
    if (found.status !== 'refuted') return found;
    if (isPlaceholder(link.url) || /\|\w+\|/.test(link.url)) return doubt('it is a placeholder');
    if (found.label !== undefined) return this.#judgeLabel(link, found, found.label);
    return found.missing === 'path' && this.#mayGenerate(found)
      ? doubt('the build may generate its target', found)
      : found;
  }

  #judgeLabel({ tag }: Link, refutation: Refutation, label: string): Resolution {
    // Without a role, a name may also be that of a class or function.
    const isAnything = tag === undefined || tag === 'any';
    const supplier =
      this.#supplier ?? (isAnything && this.#describesCode ? 'it may name something in the code' : undefined);
    if (supplier === undefined) return refutation;
    const siblings = (): string[] =>
      this.library.snapshot.tree.filesIn(folderOf(refutation.path)).map(({ path }) => withoutExtension(nameOf(path)));
    const isMistyped =
      this.#keepsToItself &&
      tag !== 'term' &&
      !(isAnything && CODE_NAME.test(label)) &&
      (this.#labels.slippedFrom(label) !== undefined ||
        (refutation.missing === 'path' && siblings().some((name) => isSlip(label, name))));
    return isMistyped ? refutation : doubt(supplier, refutation);
  }

  #mayGenerate({ path, alternatives = [] }: Refutation): boolean {
    const isInNewFolder = !this.library.snapshot.tree.isFolder(folderOf(path));
    // `modules` is the first page that sphinx-apidoc writes.
    return (
      [path, ...alternatives].some(this.isScripted) ||
      nameOf(path) === 'modules.rst' ||
      (this.config.generates && isInNewFolder)
    );
  }

  #find(page: Page, link: Link): Resolution {
    const { tag, url } = link;
    if (tag === 'ref') return BUILT_IN_PAGE.test(url.slice(1)) ? ELSEWHERE : this.#label(page, url.slice(1));
    if (tag === 'term') return this.#label(page, `term-${url.slice(1)}`, `No glossary has this term.`);
    const local = splitUrl(url.replace(/^(project|path):/, ''));
    // A label may have a colon, and so look like a URL.
    const labelled = !local && this.#labels.pathOf(url);
    if (labelled) return { status: 'resolved', path: labelled, fragment: url };
    if (!local) return this.#github.resolve(page, link);
    if (tag === 'doc' || tag === 'toctree') return BUILT_IN_PAGE.test(url) ? ELSEWHERE : this.#sources.page(page, url);
    if (tag === 'toctree-glob') {
      const [path] = this.#sources.matching(page, url);
      return path === undefined ? doubt('the build may generate its target') : { status: 'resolved', path };
    }
    if (tag !== undefined && tag !== 'any') return this.#sources.file(page, link.isImage ? local.path : url);
    if (link.form !== 'html' && link.isImage) return this.#sources.file(page, local.path);
    const isMyst = tag === 'any' || (formatOf(page.path) === 'markdown' && link.form !== 'html');
    return isMyst && !/\.html$|\/$/.test(local.path) ? this.#reference(page, local) : this.#address(page, local);
  }

  #label(page: Page, label: string, reason: string = 'No page has this label.'): Resolution {
    const path = this.#labels.pathOf(label);
    if (path !== undefined) return { status: 'resolved', path, fragment: label };
    if (this.config.borrowsLabels && /^[\w.-]+:/.test(label.replace(/^term-/, '')))
      return doubt('intersphinx may supply its target');
    return { status: 'refuted', missing: 'anchor', path: page.path, fragment: label, label, reason };
  }

  /** A Markdown link, which MyST tries as a file, a page and a label. */
  #reference(page: Page, { path, fragment }: LocalUrl): Resolution {
    if (path === '') {
      const own = this.#place({ status: 'resolved', path: page.path }, fragment);
      return own.status === 'resolved'
        ? own
        : this.#label(page, fragment, 'No heading here and no label of the site has this name.');
    }
    const file = this.#sources.file(page, path);
    const isFile = file.status === 'resolved' && !this.library.snapshot.tree.isFolder(file.path);
    if (isFile || isMarkdown(path) || isAsset(path) || path.endsWith('.rst')) return this.#place(file, fragment);
    const named = this.#sources.page(page, path);
    if (named.status === 'resolved') return this.#place(named, fragment);
    const labelled = this.#labels.pathOf(path);
    if (labelled !== undefined) return { status: 'resolved', path: labelled, fragment: path };
    if (named.status !== 'refuted' || file.status === 'resolved') return file.status === 'resolved' ? file : named;
    if (path.startsWith('/')) return doubt('it may lead to another part of the host', named);
    return path.includes('/') ? named : { ...named, label: path, reason: 'No page or label has this name.' };
  }

  /** A URL that Sphinx leaves as it is, for the browser to follow among the built pages. */
  #address(page: Page, { path, fragment }: LocalUrl): Resolution {
    if (path === '') return this.#place({ status: 'resolved', path: page.path }, fragment);
    const stem = path.replace(/\.html$|\/$/, '');
    const file = findFile(this.library.snapshot, joinPath(folderOf(page.path), path));
    if (file.status === 'resolved' && !path.endsWith('/')) return file;
    const named = this.#sources.page(page, stem);
    if (named.status === 'resolved') return this.#place(named, fragment);
    if (file.status !== 'refuted' || named.status !== 'refuted' || BUILT_IN_PAGE.test(nameOf(stem))) {
      return file.status === 'resolved' ? file : doubt('the build may generate its target');
    }
    const isPage = path.endsWith('.html') || /\.(rst|md)$/.test(path);
    const isAmongPages = isWithin(file.path, this.root) && this.library.snapshot.tree.isFolder(folderOf(file.path));
    const isOurs = isPage && isAmongPages && !path.startsWith('/') && !/(^|\/)_/.test(path);
    return isOurs ? named : doubt('it may lead to another part of the host', isPage ? named : file);
  }

  /** Ids differ between versions of Docutils and MyST in all but their letters. */
  #place(file: Resolution, fragment: string): Resolution {
    if (file.status !== 'resolved' || fragment === '') return file;
    const page = this.library.pages.get(file.path);
    if (!page) return { ...file, fragment };
    const { pages, isComplete } = this.#inclusions.wholeOf(page);
    const letters = getOrCreate(this.#lettersByPage, page, () => {
      const ids = [...pages].flatMap(anchorsOf).flatMap(({ id, heading }) => [id, heading?.text ?? id]);
      return new Set(ids.map(lettersOf));
    });
    if (letters.has(lettersOf(fragment)) || /^(id\d+|index-\d+|top)$/.test(fragment)) return { ...file, fragment };
    const refutation: Refutation = { status: 'refuted', missing: 'anchor', path: page.path, fragment };
    const mayGain = !isComplete || [...pages].some(({ facts }) => facts.widgets);
    return mayGain ? doubt('a directive may make its anchor', refutation) : refutation;
  }

  anchors(page: Page): Anchor[] {
    return anchorsOf(page);
  }

  spellings(page: Page, path: string, link: Link): string[] {
    return splitUrl(link.url) ? this.#sources.spellings(page, path, link) : this.#github.spellings(page, path, link);
  }

  mayDefine({ path, facts }: Page): boolean {
    if (formatOf(path) !== 'rst') return facts.links.some(({ form }) => form === 'include');
    return this.config.addsText || facts.widgets !== undefined || facts.links.some(({ form }) => form === 'include');
  }

  readonly hostsOf = (path: string): Page[] => this.#inclusions.hostsOf(path);

  /** The entries of a toctree are links of its page, and lead on as any link does. */
  readonly navigation: Navigation = {
    entries: [],
    reaches: (path) =>
      this.config.hasOuterMenu ||
      withoutExtension(path) === joinPath(this.root, this.config.rootDoc) ||
      isKeptOffMenus(this.library.pages.get(path)?.facts) ||
      this.#globbed().has(path),
  };

  readonly #globbed = once((): ReadonlySet<string> => {
    const patternsIn = ({ facts }: Page): Link[] => facts.links.filter(({ tag }) => tag === 'toctree-glob');
    return new Set(
      this.pages.flatMap((page) => patternsIn(page).flatMap(({ url }) => this.#sources.matching(page, url))),
    );
  });
}
