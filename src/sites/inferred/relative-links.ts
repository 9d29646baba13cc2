import { getOrCreate, groupBy, once } from '../../util/collections.js';
import { ancestorsOf, folderOf, isWithin, joinPath, nameOf, relativePath, withoutExtension } from '../../util/paths.js';
import type { Library } from '../site.js';
import { below } from '../website/folders.js';
import { Census, evidenceOf, inTicks } from './census.js';
import { routesTo } from './mounts.js';
import type { PageFinder, Walk } from './page-finder.js';
import { isIndexPage, localeOf, segmentsOf } from './route-names.js';
import { type Ending, namesFile, pageFilesAt, type Reading, type Use } from './uses.js';

/** Where a relative link starts: in the doc's folder, in the doc as if that were one, in a fixed folder, or anywhere. */
type Start = 'beside' | 'below' | 'anywhere' | `/${string}`;

interface Shape {
  readonly starts: readonly Start[];
  readonly census: Census;
}

const STARTS_IN_WORDS: Readonly<Record<string, string>> = {
  beside: "from their doc's folder",
  below: "from their page's own address",
  anywhere: 'by the name of a page',
};

/** Where the relative links of one tree start, for each way in which they end. */
export class RelativeLinks {
  readonly #shapes = new Map<Ending, Shape>();

  /** `isFlat` is set for a site that is known to serve all its pages from one folder. */
  constructor(
    private readonly library: Library,
    private readonly finder: PageFinder,
    private readonly root: string,
    private readonly usesOf: (ending: Ending) => readonly Use[],
    private readonly isFlat: boolean,
  ) {}

  /** `isLenient` tries every start for a link whose peers prove none. */
  read(use: Use, isLenient: boolean): Reading {
    const { starts, census } = this.#shapeOf(use.ending);
    const walk = this.#follow(use, starts);
    if (walk?.file !== undefined) return { file: walk.file };
    const isInSight = walk && walk.rest.length === 1 && isWithin(walk.folder, this.root);
    const proof = isInSight || (walk && namesFile(use)) ? census.proves(targetOf(walk), walk.folder) : undefined;
    const guess = isLenient && !proof ? this.#follow(use, this.#startsFor(use))?.file : undefined;
    if (guess !== undefined) return { file: guess };
    const [start = 'beside'] = starts;
    const how = STARTS_IN_WORDS[this.#findsByName() ? 'anywhere' : start] ?? `from ${inTicks(`${start.slice(1)}/`)}`;
    return {
      missed: !walk ? [] : namesFile(use) ? [targetOf(walk)] : pageFilesAt(walk.folder, walk.rest, use.page),
      evidence: proof && evidenceOf(proof, how),
      isNamed: this.#findsByName() && !use.path.includes('/'),
      isHopeless: census.resolvesUnder(0.5),
    };
  }

  /** Ways to name a file from a page, under the readings that its peers show. */
  spellings(use: Use, file: string): string[] {
    return this.#shapeOf(use.ending).starts.flatMap((start) => {
      const path = start === 'anywhere' ? nameOf(file) : relativePath(folderFor(start, use.page), file);
      return [path, ...(use.ending === 'asset' ? [] : routesTo(path))];
    });
  }

  /** A name finds more than any path does, so only links that no path explains can show that it is meant. */
  readonly #findsByName = once((): boolean => {
    const routes = (['html', 'none'] as const).map(this.usesOf);
    const isShown = (uses: readonly Use[]): boolean => {
      const onlyByName = uses.filter(
        (use) =>
          !use.path.includes('/') &&
          use.file === undefined &&
          this.#follow(use, this.#startsFor(use))?.file === undefined &&
          !isIndexPage(this.#walk(use, 'anywhere')?.file ?? 'index.md'),
      );
      return new Set(onlyByName.map(({ page }) => page)).size > 1 && onlyByName.length * 5 >= uses.length;
    };
    return this.isFlat || routes.some(isShown);
  });

  #shapeOf(ending: Ending): Shape {
    return getOrCreate(this.#shapes, ending, () => {
      const uses = this.usesOf(ending);
      const votes = uses.flatMap((use) =>
        this.#startsFor(use).filter((start) => (start === 'beside' && use.file) || this.#walk(use, start)?.file),
      );
      const counts = groupBy(['beside' as const, ...votes], (start) => start);
      // The vote that `beside` was given above only puts it first among equals.
      const countOf = (start: Start): number => (counts.get(start)?.length ?? 0) - Number(start === 'beside');
      const [best = 'beside'] = [...counts.keys()].sort((left, right) => countOf(right) - countOf(left));
      const byName: Start[] = ending !== 'asset' && this.#findsByName() ? ['anywhere'] : [];
      const starts = [...new Set<Start>([best, 'beside', ...byName])];
      const peers = uses.flatMap((use) => {
        const walk = this.#follow(use, starts);
        const file = walk?.file ?? use.file;
        return walk ? [{ target: file ?? targetOf(walk), section: walk.folder, isHit: file !== undefined }] : [];
      });
      return { starts, census: new Census(peers) };
    });
  }

  #startsFor({ page }: Use): Start[] {
    const folders = ancestorsOf(page).filter((folder) => isWithin(folder, this.root));
    return ['beside', 'below', ...folders.map((folder): Start => `/${folder}`)];
  }

  /** From the first start that finds a file. Else from the first. */
  #follow(use: Use, starts: readonly Start[]): Walk | undefined {
    const walks = starts.flatMap((start) => this.#walk(use, start) ?? []);
    return walks.find(({ file }) => file !== undefined) ?? walks[0];
  }

  #walk(use: Use, start: Start): Walk | undefined {
    const { tree } = this.library.snapshot;
    if (start === 'anywhere') return this.#findByName(use);
    // A link that starts with two dots says where it starts.
    if (start.startsWith('/') && use.path.startsWith('..')) return undefined;
    const path = joinPath(folderFor(start, use.page), use.path);
    if (path === undefined) return undefined;
    if (use.ending !== 'asset') {
      const walk = this.finder.walk('', segmentsOf(path), localeOf(use.page));
      // A site may serve `cart.mdx` as `cart.md`, but one that takes files by name minds their case.
      const isSameName = withoutExtension(walk.file ?? '') === withoutExtension(path);
      if (use.ending !== 'doc' || isSameName) return walk;
    }
    const folder = ancestorsOf(path).find((one) => tree.isFolder(one)) ?? '';
    return { file: tree.get(path)?.path, folder, rest: below(path, folder).split('/') };
  }

  #findByName({ page, path }: Use): Walk | undefined {
    const name = segmentsOf(path).at(-1) ?? '';
    const file = this.finder.endingIn(name).find((one) => isWithin(one, this.root));
    return file === undefined ? undefined : { file, folder: folderOf(page), rest: [name] };
  }
}

function folderFor(start: Start, page: string): string {
  if (start.startsWith('/')) return start.slice(1);
  return start === 'below' && !isIndexPage(page) ? withoutExtension(page) : folderOf(page);
}

function targetOf({ folder, rest }: Walk): string {
  return joinPath(folder, rest.join('/')) ?? '';
}
