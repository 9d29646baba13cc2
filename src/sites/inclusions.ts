import type { Link } from '../facts/types.js';
import { appendTo, getOrCreate } from '../util/collections.js';
import type { PathMatcher } from '../util/glob.js';
import type { Library, Page, Publication, Resolution } from './site.js';

/** A part that more pages include is judged by this many. */
const MAX_HOSTS = 50;
const MAX_MARKED_FILES = 300;

/** Which pages take in which others, at any depth. */
export class Inclusions {
  /** Files that are included, and that were not read as docs. */
  readonly unread = new Set<string>();
  readonly #parts = new Map<Page, Page[]>();
  readonly #hosts = new Map<Page, Page[]>();
  readonly #incomplete = new Set<Page>();
  readonly #wholes = new Map<Page, Whole>();
  readonly #allHosts = new Map<Page, Page[]>();

  constructor(
    private readonly library: Library,
    pages: Iterable<Page>,
    resolve: (page: Page, link: Link) => Resolution,
  ) {
    // A set's loop also visits what is added during it.
    const visited = new Set(pages);
    for (const page of visited) {
      for (const link of page.facts.links.filter(({ form }) => form === 'include')) {
        const resolution = resolve(page, link);
        const part = resolution.status === 'resolved' ? library.pages.get(resolution.path) : undefined;
        if (part) {
          visited.add(part);
          appendTo(this.#parts, page, part);
          appendTo(this.#hosts, part, page);
        } else if (resolution.status !== 'refuted') this.#incomplete.add(page);
        if (!part && resolution.status === 'resolved') this.unread.add(resolution.path);
      }
    }
  }

  /** The pages that include a file, nearest first. */
  hostsOf(path: string): Page[] {
    const page = this.library.pages.get(path);
    if (!page || !this.#hosts.has(page)) return [];
    return getOrCreate(this.#allHosts, page, () => [...reach(page, this.#hosts, MAX_HOSTS + 1)].slice(1));
  }

  /** A page with all that it includes. */
  wholeOf(page: Page): Whole {
    return getOrCreate(this.#wholes, page, () => {
      const pages = reach(page, this.#parts, Infinity);
      return { pages, isComplete: ![...pages].some((part) => this.#incomplete.has(part)) };
    });
  }

  /** The wholes that a page is part of. It is its own, when nothing includes it. */
  wholesAround(page: Page): Whole[] {
    const hosts = this.hostsOf(page.path);
    const outermost = hosts.filter((host) => !this.#hosts.has(host));
    return (outermost.length > 0 ? outermost : [hosts.at(-1) ?? page]).map((host) => this.wholeOf(host));
  }
}

export interface Whole {
  readonly pages: ReadonlySet<Page>;
  /** False when it includes something that could not be read. */
  readonly isComplete: boolean;
}

/** Also refutes an include whose file has lost the marks of the part that it takes. */
export async function withMarks(
  own: Publication,
  { pages, snapshot }: Library,
  owns: PathMatcher,
): Promise<Publication> {
  const paths = [...pages.values()]
    .filter(({ path }) => owns(path))
    .flatMap((page) => page.facts.links.filter(({ marks }) => marks).map((link) => own.resolve(page, link)))
    .flatMap((found) => (found.status === 'resolved' ? found.path : []));
  if (paths.length === 0) return own;
  const read = [...new Set(paths)]
    .slice(0, MAX_MARKED_FILES)
    .map(async (path) => [path, await snapshot.text(path)] as const);
  const texts = new Map(await Promise.all(read));
  return {
    resolve(page, link) {
      const found = own.resolve(page, link);
      if (found.status !== 'resolved' || link.tag === 'optional-include') return found;
      const lost = link.marks?.find((mark) => texts.get(found.path)?.includes(mark) === false);
      if (lost === undefined) return found;
      return { status: 'refuted', missing: 'anchor', path: found.path, mark: lost };
    },
    anchors: (page) => own.anchors(page),
    spellings: (page, path, link) => own.spellings(page, path, link),
    mayDefine: (page, label) => own.mayDefine?.(page, label) ?? false,
    hostsOf: own.hostsOf,
    navigation: own.navigation,
  };
}

function reach(start: Page, edges: ReadonlyMap<Page, readonly Page[]>, limit: number): Set<Page> {
  const reached = new Set([start]);
  for (const page of reached) {
    for (const next of edges.get(page) ?? []) {
      if (reached.size >= limit) return reached;
      reached.add(next);
    }
  }
  return reached;
}
