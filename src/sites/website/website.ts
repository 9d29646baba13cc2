import { fieldText } from '../../facts/front-matter/fields.js';
import type { Link } from '../../facts/types.js';
import { appendTo, once } from '../../util/collections.js';
import { folderOf, nameOf } from '../../util/paths.js';
import { doubt, misplaced } from '../files.js';
import { GithubPublication } from '../github.js';
import type { Anchor, Library, Navigation, Page, Publication, Refutation, Resolution } from '../site.js';
import { isPlaceholder, splitUrl } from '../url.js';
import { SiteBrowser, UNPUBLISHED } from './browser.js';
import { readBuildScripts } from './build-scripts.js';
import { Embeds } from './embeds.js';
import { below, filesBelow, isMarkdown, pageAt, urlFrom } from './folders.js';
import { GeneratedPages } from './generated-pages.js';
import { readHostRedirects } from './host-redirects.js';
import { toNavigation } from './navigation.js';
import { PageAnchors } from './page-anchors.js';
import { Routes } from './routes.js';
import type { SiteRules } from './rules.js';
import { spellingsOf } from './spellings.js';

const MIN_PAGES_OF_A_HABIT = 10;

/** The site that a renderer's rules make of a repository's files. */
export async function publishWebsite(library: Library, rules: SiteRules): Promise<Publication> {
  const { snapshot } = library;
  const [redirects, isScripted] = await Promise.all([
    readHostRedirects(snapshot, rules),
    readBuildScripts(snapshot, rules),
  ]);
  const website = new Website(library, rules, isScripted);
  await website.load(redirects);
  return website;
}

class Website implements Publication {
  readonly #routes: Routes;
  readonly #browser: SiteBrowser;
  readonly #generated: GeneratedPages;
  readonly #embeds: Embeds;
  readonly #anchors: PageAnchors;
  readonly #github: GithubPublication;
  readonly #pages: readonly Page[];
  /** Docs that are symlinked into the site, as the pages that they are there. */
  readonly #linkedIn = new Map<string, Page[]>();

  constructor(
    private readonly library: Library,
    private readonly rules: SiteRules,
    isScripted: (path: string) => boolean,
  ) {
    this.#routes = new Routes(rules.ignoresCase);
    this.#browser = new SiteBrowser(library.snapshot, rules, this.#routes);
    this.#generated = new GeneratedPages(library.snapshot, rules, this.#routes, isScripted);
    this.#embeds = new Embeds(library, rules.anchors, (page, link) => this.#findTarget(page, link));
    this.#anchors = new PageAnchors(rules.anchors, this.#embeds);
    this.#github = new GithubPublication(library);
    this.#pages = [...library.pages.values()].filter(({ path }) => rules.owns(path));
  }

  async load(redirects: readonly (readonly [string, string])[]): Promise<void> {
    const { library, rules } = this;
    for (const path of new Set(rules.sources.flatMap(({ folder }) => filesBelow(library.snapshot, folder)))) {
      const url = rules.urlOf(path);
      if (url === undefined) continue;
      const doc = isMarkdown(path) ? pageAt(library, path) : undefined;
      this.#routes.add(url, doc?.path ?? path);
      if (doc && doc.path !== path) appendTo(this.#linkedIn, doc.path, { path, facts: doc.facts });
    }
    for (const { folder, url } of rules.statics ?? []) {
      for (const path of filesBelow(library.snapshot, folder))
        this.#routes.add(urlFrom(url, below(path, folder)), path);
    }
    rules.addRoutes?.(this.#routes);
    for (const [from, to] of redirects) this.#routes.addRedirect(from, to);
    this.#generated.addRoutes();
    await this.#embeds.load(this.#pages);
  }

  resolve(page: Page, link: Link): Resolution {
    const found = this.#findTarget(page, link);
    const isRewritten = namesPageFile(found, link) && this.#rewritesFileLinks();
    const resolution = this.#judge(isRewritten ? { status: 'resolved', path: found.path } : found, link, page);
    if (resolution.status !== 'refuted' || !this.#isReadOnGithub(page) || link.tag || /include|listing/.test(link.form))
      return resolution;
    const onGithub = this.#github.resolve(page, link);
    // Where both fail, the site has more to say of an anchor or a route.
    const isOfSite = resolution.missing === 'anchor' || !isMarkdown(resolution.route ?? '.md');
    return onGithub.status === 'refuted' && isOfSite ? resolution : onGithub;
  }

  anchors(page: Page): Anchor[] {
    return this.#anchors.list(page);
  }

  spellings(page: Page, path: string, link: Link): string[] {
    if (!splitUrl(link.url)) return this.#github.spellings(page, path, link);
    return spellingsOf(this.rules, this.#routes, page, path, link);
  }

  mayDefine(page: Page, label: string): boolean {
    const hasAnchor = (id: string): boolean => this.#pages.some((one) => this.#anchors.has(one, id));
    const includes = page.facts.links.some(({ form }) => form === 'include') || this.#embeds.docsIn(page).length > 0;
    return includes || (this.rules.mayDefine?.(page, label, hasAnchor) ?? false);
  }

  hostsOf(path: string): readonly Page[] {
    return [...this.#embeds.hostsOf(path), ...(this.#linkedIn.get(path) ?? [])];
  }

  get navigation(): Navigation {
    return this.#navigation();
  }

  readonly #navigation = once((): Navigation => {
    const menus = this.rules.menus?.(this.#browser);
    const entries = menus?.entries.map(([setting, found]) => [setting, this.#judge(found)] as const) ?? [];
    const isReached = (path: string): boolean =>
      this.#routes.urlOf(path) === '/' || this.#embeds.hostsOf(path).length > 0;
    return toNavigation(menus && { ...menus, entries }, isReached);
  });

  /** No one runs a site with dozens of dead links of one kind: something that cannot be seen from here mends them. */
  readonly #rewritesFileLinks = once((): boolean => {
    const pages = this.#pages.filter(({ facts, path }) =>
      facts.links.some((link) => namesPageFile(this.#findTarget({ facts, path }, link), link)),
    );
    return pages.length >= MIN_PAGES_OF_A_HABIT;
  });

  #isDraft({ facts }: Page): boolean {
    const { draft } = this.rules;
    return draft !== undefined && fieldText(facts, draft.key) === draft.value;
  }

  /** A repository's own README and its like, and whatever the site leaves out. */
  #isReadOnGithub(page: Page): boolean {
    const isCommunityFile =
      /^[A-Z_-]+\.md$/.test(page.path) ||
      (nameOf(page.path) === 'README.md' && folderOf(page.path) === this.rules.root);
    return isCommunityFile || this.rules.urlOf(page.path) === undefined || this.rules.isReadOnGithub?.(page) === true;
  }

  #findTarget(page: Page, link: Link): Resolution {
    const url = splitUrl(link.url);
    if (!url) return this.#github.resolve(page, link);
    if (this.rules.isExternal?.(link)) return { status: 'external' };
    if (isPlaceholder(url.path) || (isPlaceholder(url.fragment) && /\{|\$\w+\}/.test(url.fragment)))
      return doubt('a template fills it in');
    if (url.path === '') return { status: 'resolved', path: page.path };
    return this.rules.follow(page, link, url, this.#browser) ?? this.#browser.browse(page, url.path);
  }

  #judge(found: Resolution, link?: Link, from?: Page): Resolution {
    const url = link && splitUrl(link.url);
    if (link && !url) return found;
    if (found.status === 'refuted') return this.#generated.judge({ ...found, fragment: url?.fragment });
    if (found.status !== 'resolved') return found;
    const { path, fragment = url?.fragment ?? '' } = found;
    const page = path === from?.path ? from : this.library.pages.get(path);
    if (page && from && this.#isDraft(page) && !this.#isDraft(from)) {
      return misplaced(path, 'Its target is a draft, so the site does not have it.');
    }
    if (fragment === '' || !page || this.#anchors.has(page, fragment, link)) return { ...found, fragment };
    const refutation: Refutation = { status: 'refuted', missing: 'anchor', path, fragment };
    return this.#anchors.mayGain(page, fragment) ? doubt('the build may add that anchor', refutation) : refutation;
  }
}

/** A link to a page's source file, on a site that serves the page elsewhere. */
function namesPageFile(found: Resolution, { url }: Link): found is Refutation {
  return found.status === 'refuted' && found.reason === UNPUBLISHED && isMarkdown(url.replace(/[?#].*/s, ''));
}
