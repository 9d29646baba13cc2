import type { Link } from '../../facts/types.js';
import { appendTo, getOrCreate, groupBy, once } from '../../util/collections.js';
import { folderOf, isWithin } from '../../util/paths.js';
import type { Library, Page } from '../site.js';
import { splitUrl } from '../url.js';
import { Mounts } from './mounts.js';
import type { PageFinder } from './page-finder.js';
import { RelativeLinks } from './relative-links.js';
import { commonFolder, type Ending, endingOf, isFromRoot, namesFile, type Reading, toUse, type Use } from './uses.js';

/** What a marker file says of a tree. */
export interface Signs {
  /** Some tool publishes it. */
  readonly isMarked: boolean;
  /** All its pages are served from one folder. */
  readonly isFlat?: boolean;
}

/** How a link ends, after a slash if it starts from the root. */
type Shape = Ending | `/${Ending}`;

/** The shapes that a site has, and github.com seldom does. */
const TELLING: readonly Shape[] = ['/none', '/html', '/doc', 'none', 'html'];
/** Links to docs by their file name break in bulk when a folder moves, so it takes more of them to show a site. */
const MIN_TARGETS = { routes: 2, files: 5 };
/** So many routes that match no file, in so many docs, are meant for a site all the same. */
const UNEXPLAINED = { targets: 10, docs: 3 };

const SAMPLE_PER_FOLDER = 10;

/** The docs below one folder, and what their links show of how they are read. */
export class DocTree {
  readonly #uses = new Map<Shape, readonly Use[]>();

  constructor(
    private readonly library: Library,
    private readonly finder: PageFinder,
    readonly root: string,
    private readonly pages: readonly Page[],
    private readonly signs: Signs,
  ) {}

  read(use: Use): Reading {
    return isFromRoot(use) ? this.#mountsFor(use).read(use) : this.#relative().read(use, this.signs.isMarked);
  }

  spellings(use: Use, file: string): string[] {
    return isFromRoot(use) ? this.#mountsFor(use).addressesOf(file) : this.#relative().spellings(use, file);
  }

  /** The page and the fragment of each link that gets to a page. */
  anchorLinks(): (readonly [Page, string])[] {
    return this.pages.flatMap((page) =>
      page.facts.links.flatMap((link) => {
        const url = link.form === 'wiki' ? undefined : splitUrl(link.url);
        if (!url?.fragment) return [];
        const use = toUse(this.library, page, link);
        const target = url.path === '' ? page : use && this.library.pages.get(this.read(use).file ?? use.file ?? '');
        return target ? [[target, url.fragment] as const] : [];
      }),
    );
  }

  /** Whether links that fail on github.com show that a site publishes this doc. */
  publishes(page: string): boolean {
    const home = this.#home();
    return home !== undefined && isWithin(page, home);
  }

  readonly #home = once((): string | undefined => {
    const homes = TELLING.flatMap((shape) => this.#homeShownBy(this.#usesOf(shape)));
    return homes.length > 0 ? commonFolder(homes) : undefined;
  });

  /** The links are all of one shape. */
  #homeShownBy(uses: readonly Use[]): string[] {
    const failing = uses.filter(({ file }) => file === undefined);
    const [first] = failing;
    if (!first || failing.length < MIN_TARGETS.routes || failing.length * 2 <= uses.length) return [];
    const sample = [...groupBy(failing, ({ page }) => folderOf(page)).values()].flatMap(spreadOver);
    const witnesses = sample.filter((use) => this.library.pages.has(this.read(use).file ?? ''));
    const count = (some: readonly Use[], key: 'page' | 'path'): number => new Set(some.map((use) => use[key])).size;
    const isExplained =
      count(witnesses, 'page') > 1 &&
      count(witnesses, 'path') >= MIN_TARGETS[namesFile(first) ? 'files' : 'routes'] &&
      (witnesses.length / sample.length) * failing.length * 2 >= uses.length;
    const isForSite =
      (first.ending === 'html' || (first.ending === 'none' && isFromRoot(first))) &&
      count(failing, 'path') >= UNEXPLAINED.targets &&
      count(failing, 'page') >= UNEXPLAINED.docs &&
      failing.length * 5 >= uses.length * 4;
    if (!isExplained && !isForSite) return [];
    const folders = (isExplained ? witnesses : failing).map(({ page }) => folderOf(page));
    const served = isExplained && isFromRoot(first) ? this.#pageMounts().folders : [];
    return [...folders, ...served.filter((folder) => folder !== '' && isWithin(folder, this.root))];
  }

  #usesOf(shape: Shape): readonly Use[] {
    const links = this.#linksByShape().get(shape) ?? [];
    return getOrCreate(this.#uses, shape, () => links.flatMap(([page, link]) => toUse(this.library, page, link) ?? []));
  }

  /** Sorting links is cheap, and following them is not. Most questions need one shape. */
  readonly #linksByShape = once(() => {
    const byShape = new Map<Shape, [Page, Link][]>();
    for (const page of this.pages) {
      for (const link of page.facts.links) {
        const path = /^(?!https?:)[^?#]+/.exec(link.url)?.[0];
        if (path) appendTo(byShape, /^@?\//.test(path) ? `/${endingOf(path)}` : endingOf(path), [page, link]);
      }
    }
    return byShape;
  });

  #mountsFor({ ending }: Use): Mounts {
    return ending === 'asset' ? this.#assetMounts() : this.#pageMounts();
  }

  readonly #pageMounts = once(() => this.#mounts(false));
  readonly #assetMounts = once(() => this.#mounts(true));

  #mounts(isForAssets: boolean): Mounts {
    const shapes: Shape[] = isForAssets ? ['/asset'] : ['/none', '/html', '/doc'];
    const uses = shapes.flatMap((shape) => this.#usesOf(shape));
    return new Mounts(this.library, this.finder, uses, this.signs.isMarked || isForAssets);
  }

  readonly #relative = once(() => {
    const uses = (ending: Ending): readonly Use[] => this.#usesOf(ending);
    return new RelativeLinks(this.library, this.finder, this.root, uses, this.signs.isFlat ?? false);
  });
}

function spreadOver(uses: readonly Use[]): Use[] {
  const step = Math.ceil(uses.length / SAMPLE_PER_FOLDER);
  return uses.filter((_, at) => at % step === 0);
}
