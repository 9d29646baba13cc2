import type { Link } from '../../facts/types.js';
import { appendTo, getOrCreate, once } from '../../util/collections.js';
import { decodePercents, joinPath } from '../../util/paths.js';
import { lettersOf } from '../anchors.js';
import { doubt } from '../files.js';
import type { Library, Page, Publication, Refutation, Resolution, Site } from '../site.js';
import { splitUrl } from '../url.js';
import { Census, evidenceOf, inTicks } from './census.js';
import { LooseAnchors } from './loose-anchors.js';
import { Mounts } from './mounts.js';
import { PageFinder } from './page-finder.js';
import { endingOf, type Use } from './uses.js';

/** A site whose config gives its address. */
interface Home {
  readonly host: string;
  /** With a slash at each end. */
  readonly base: string;
  /** Absent when its renderer is not known, and the links must show its routes. */
  readonly known?: { readonly publication: Publication; readonly page: Page };
}

interface Address {
  readonly page: Page;
  readonly link: Link;
  readonly host: string;
  /** All before the path, and the path with what follows it. */
  readonly start: string;
  readonly rest: string;
}

const WEB_URL = /^https?:\/\/(?:www\.)?([\w.-]{1,200})(?=\/)/i;
/** A key near the top level of a config. Those further in belong to authors, menus and plugins. */
const ADDRESS_KEY =
  /^[ \t]{0,4}["']?(?:site_?url|base_?url|site|url|hostname)["']?[ \t]{0,9}[:=][ \t]{0,9}["']?(https?:\/\/[^\s"',]{1,300})/im;
const VERSIONED = /\/(v?\d[\w.-]*)(?=\/)/;
/** A host that only has the project's name must show by this many pages that it is the project's. */
const MIN_PAGES_OF_A_GUESS = 5;

/** Reads full URLs into the project's own site as the inner links that they are. */
export class OwnSite {
  readonly #hosts = new Map<string, boolean>();
  readonly #mounts = new Map<string, Mounts | undefined>();
  readonly #censuses = new Map<Home, Census>();
  readonly #anchors = new LooseAnchors();

  private constructor(
    private readonly library: Library,
    private readonly homes: readonly Home[],
    private readonly resolveOn: Publication['resolve'],
  ) {}

  static async open(
    library: Library,
    sites: ReadonlyMap<Site, Publication>,
    resolveOn: Publication['resolve'],
  ): Promise<OwnSite> {
    const homes = await Promise.all([...sites].map(([site, publication]) => homesOf(library, site, publication)));
    return new OwnSite(
      library,
      homes.flat().sort((left, right) => right.base.length - left.base.length),
      resolveOn,
    );
  }

  /** `undefined` for a URL that leads elsewhere, as far as can be seen. */
  resolve(page: Page, link: Link): Resolution | undefined {
    const address = this.#addressOf(page, link);
    if (!address) return undefined;
    const home = this.#homeOf(address);
    const found = home?.known ? this.#onKnownSite(home, address) : this.#inferred(address);
    if (found?.status !== 'refuted') return found;
    // The docs of a release stay as they were.
    const version = VERSIONED.exec(address.rest)?.[1];
    if (version && found.missing === 'anchor' && !found.path.includes(version)) return undefined;
    // They may be built from another branch.
    return version && address.rest.endsWith(`/${version}/`) ? unproved(found) : found;
  }

  spellings(page: Page, path: string, link: Link): string[] | undefined {
    const address = this.#addressOf(page, link);
    if (!address) return undefined;
    const known = this.#homeOf(address)?.known;
    const paths = known
      ? known.publication.spellings(known.page, path, asInner(address))
      : (this.#mountsOf(address.host)?.addressesOf(path) ?? []);
    return paths.filter((one) => one.startsWith('/')).map((one) => address.start + one);
  }

  #onKnownSite(home: Home, address: Address): Resolution | undefined {
    const visit = (one: Address): Resolution | undefined =>
      home.known?.publication.resolve(home.known.page, asInner(one));
    const found = visit(address);
    if (found?.status !== 'refuted' || found.missing === 'anchor') {
      return found?.status === 'unverifiable' && !found.suspicion ? undefined : found;
    }
    const census = getOrCreate(this.#censuses, home, () => {
      const own =
        this.#byHost()
          .get(home.host)
          ?.filter((one) => this.#homeOf(one) === home) ?? [];
      const peers = own.flatMap((one) => {
        const peer = visit(one);
        if (peer?.status !== 'resolved' && peer?.status !== 'refuted') return [];
        return [
          {
            target: peer.path,
            section: sectionOf(home, one),
            isHit: peer.status === 'resolved' || peer.missing === 'anchor',
          },
        ];
      });
      return new Census(peers);
    });
    const proof = census.provesWithin(found.path, sectionOf(home, address));
    const how = `as pages of ${inTicks(home.host + home.base)}`;
    return proof ? { ...found, evidence: evidenceOf(proof, how) } : unproved(found);
  }

  #inferred(address: Address): Resolution | undefined {
    const use = useOf(address);
    const reading = use.ending === 'asset' ? undefined : this.#mountsOf(address.host)?.read(use);
    if (!reading) return undefined;
    const fragment = splitUrl(address.rest)?.fragment ?? '';
    if (reading.file === undefined) {
      const [path, ...alternatives] = reading.missed;
      // The host may redirect it, and its config is not here to say. So only a change that takes the page away counts.
      return path === undefined
        ? undefined
        : unproved({ status: 'refuted', missing: 'path', path, alternatives, route: use.path });
    }
    const page = fragment === '' ? undefined : this.library.pages.get(reading.file);
    if (!page || this.#anchors.has(page, fragment) || this.#isInEnglish(use, reading.file, fragment))
      return { status: 'resolved', path: reading.file, fragment, isInferred: true };
    // The page's own site knows more of its anchors.
    return this.resolveOn(page, { ...asInner(address), url: address.rest.slice(address.rest.indexOf('#')) });
  }

  /** An address with no language may be served in another than that of the file which was found. */
  #isInEnglish({ path }: Use, file: string, fragment: string): boolean {
    if (/\/[a-z]{2}(-[a-zA-Z]{2})?\//.test(path)) return false;
    const page = this.library.pages.get(file.replace(/(?<=^|\/)[a-z]{2}(-[a-zA-Z]{2})?\//, 'en/'));
    return page !== undefined && this.#anchors.has(page, fragment);
  }

  #mountsOf(host: string): Mounts | undefined {
    return getOrCreate(this.#mounts, host, () => {
      const uses = (this.#byHost().get(host) ?? []).map(useOf).filter(({ ending }) => ending !== 'asset');
      const isNamed = this.homes.some((home) => home.host === host);
      const mounts = new Mounts(this.library, this.#finder(), uses, isNamed);
      const files = uses.map((use) => mounts.read(use).file).filter((file) => this.library.pages.has(file ?? ''));
      return isNamed || (new Set(files).size >= MIN_PAGES_OF_A_GUESS && files.length * 2 >= uses.length)
        ? mounts
        : undefined;
    });
  }

  #addressOf(page: Page, link: Link): Address | undefined {
    const [start, name] = WEB_URL.exec(link.url) ?? [];
    const host = name?.toLowerCase();
    if (!start || !host || !getOrCreate(this.#hosts, host, () => this.#mayBeOwn(host))) return undefined;
    const address = { page, link, host, start, rest: link.url.slice(start.length) };
    const isShared = this.homes.some((home) => home.host === host) && !this.#homeOf(address);
    return isShared || address.rest.startsWith('//') ? undefined : address;
  }

  #mayBeOwn(host: string): boolean {
    const { origin } = this.library.snapshot;
    if (this.homes.some((home) => home.host === host)) return true;
    if (!origin || host.endsWith(origin.host)) return false;
    const names = [origin.name, origin.name.replace(/[-.](docs?|site|website)$/i, '')].map(lettersOf);
    const isPages = host === `${origin.owner}.github.io`.toLowerCase();
    if (!isPages && !host.split('.').some((label) => names.includes(lettersOf(label)))) return false;
    // A project's front page links to its site.
    const start = `${host}/${isPages ? origin.name : ''}`.toLowerCase();
    const { links = [] } = this.library.pages.get('README.md')?.facts ?? {};
    return links.some(({ url }) => `${url.toLowerCase().replace(/^https?:\/\/(www\.)?/, '')}/`.startsWith(start));
  }

  #homeOf({ host, rest }: Address): Home | undefined {
    return this.homes.find((home) => home.host === host && rest.startsWith(home.base));
  }

  readonly #finder = once(() => new PageFinder(this.library));

  readonly #byHost = once(() => {
    const byHost = new Map<string, Address[]>();
    for (const page of this.library.pages.values()) {
      for (const link of page.facts.links) {
        const address = this.#addressOf(page, link);
        if (address) appendTo(byHost, address.host, address);
      }
    }
    return byHost;
  });
}

async function homesOf({ snapshot, pages }: Library, site: Site, publication: Publication): Promise<Home[]> {
  const { root, markers, renderer } = site;
  if (!markers) return [];
  const cnames = ['', 'docs', 'public', 'static'].flatMap((folder) => joinPath(root, `${folder}/CNAME`) ?? []);
  const configs = markers.filter((path) => /\.(ya?ml|toml|json|[cm]?[jt]s)$/.test(path)).slice(0, 3);
  const texts = await Promise.all([...configs, ...cnames].map(async (path) => (await snapshot.text(path)) ?? ''));
  const addresses = texts.map((text, at) =>
    at < configs.length ? ADDRESS_KEY.exec(text)?.[1] : text && `https://${text.trim()}`,
  );
  const address = `${addresses.find(Boolean)?.replace(/\/$/, '')}/`;
  const [start, host] = WEB_URL.exec(address) ?? [];
  if (!start || !host || /^(github|gitlab)\.com$/i.test(host)) return [];
  // Only a renderer that has routes has menus.
  const page = renderer !== 'other' && publication.navigation ? innermostPage(pages, site) : undefined;
  return [{ host: host.toLowerCase(), base: address.slice(start.length), known: page && { publication, page } }];
}

/** A page from which to browse. One at the top may be a README that is read on github.com. */
function innermostPage(pages: Library['pages'], site: Site): Page | undefined {
  const own = [...pages.values()].filter(({ path }) => site.owns(path));
  return own.find(({ path }) => !/(^|\/)[A-Z_][^/]*$/.test(path)) ?? own[0];
}

function asInner({ link, rest }: Address): Link {
  return { ...link, form: 'html', tag: undefined, isImage: false, url: rest };
}

function useOf({ page, rest }: Address): Use {
  const path = decodePercents(rest.replace(/[?#].*/s, ''));
  return { page: page.path, path, ending: endingOf(path) };
}

/** The first folder below the base. A host may serve other things beside the docs. */
function sectionOf({ base }: Home, { rest }: Address): string {
  return /^[^/?#]*(?=\/[^?#])/.exec(rest.slice(base.length))?.[0] ?? '';
}

function unproved(refutation: Refutation): Resolution {
  return doubt('the host may serve more than these docs', { ...refutation, isUnproved: true });
}
