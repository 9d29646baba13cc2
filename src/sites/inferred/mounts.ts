import { appendTo, getOrCreate, groupBy, once } from '../../util/collections.js';
import { ancestorsOf, folderOf, isWithin, joinPath, nameOf } from '../../util/paths.js';
import type { Library } from '../site.js';
import { below, urlFrom } from '../website/folders.js';
import { Census, evidenceOf, inTicks, type Peer } from './census.js';
import type { PageFinder, Walk } from './page-finder.js';
import { isGroup, isIndexPage, localeOf, segmentNames, segmentsOf, withoutOrder } from './route-names.js';
import { commonFolder, pageFilesAt, type Reading, type Use } from './uses.js';

/** A folder that is served below a prefix. */
interface Mount {
  readonly prefix: readonly string[];
  readonly folder: string;
}

interface KnownMount extends Mount {
  /** Where the docs lie that use it. */
  readonly home: string;
  readonly votes: number;
}

/** Of more namesakes than this, only those that share a folder with the doc are tried. */
const MAX_NAMESAKES = 50;
const MAX_MOUNTS = 100;
const LANGUAGE = /^[a-z]{2}([-_][a-z]{2,4})?$/i;
const VERSION = /\d/;

/** Which folders a tree's links from the root show to be served, and below which prefixes. */
export class Mounts {
  readonly #mounts: KnownMount[] = [];
  readonly #segments = new Map<string, string[]>();
  readonly #isForAssets: boolean;

  /** `isPublished` is set where a site is known, so that one link is enough to show a mount. */
  constructor(
    private readonly library: Library,
    private readonly finder: PageFinder,
    private readonly uses: readonly Use[],
    private readonly isPublished: boolean,
  ) {
    this.#isForAssets = uses[0]?.ending === 'asset';
    this.#elect(uses);
  }

  /** Counted on the first miss. */
  readonly #censuses = once((): ReadonlyMap<Mount, Census> => {
    const peers = new Map<Mount, Peer[]>();
    for (const use of this.uses) {
      const [mount, walk] = this.#follow(use) ?? [];
      if (!mount || !walk || (walk.file === undefined && isBeside(mount, walk))) continue;
      appendTo(peers, mount, { target: targetOf(walk), section: walk.folder, isHit: walk.file !== undefined });
    }
    return new Map([...peers].map(([mount, own]) => [mount, new Census(own)]));
  });

  get folders(): string[] {
    return this.#mounts.map(({ folder }) => folder);
  }

  read(use: Use): Reading {
    const [mount, walk] = this.#follow(use) ?? [];
    const file = walk?.file ?? (this.#isForAssets ? undefined : this.#claimed(use, mount));
    if (file !== undefined) return { file };
    if (!mount || !walk) return { missed: [] };
    const { folder, rest } = walk;
    const missed = this.#isForAssets ? [targetOf(walk)] : pageFilesAt(folder, rest, use.page);
    // At the top of a host there are other things than docs, and a folder may be sent on to its first page.
    const isAtTop = folder === mount.folder && mount.prefix.length === 0;
    const isOpen =
      rest.length === 0 ||
      isBeside(mount, walk) ||
      this.finder.takesAnyName(folder) ||
      (isAtTop && this.finder.isCoded(folderOf(mount.folder), rest[0] ?? ''));
    const proof = isOpen
      ? undefined
      : this.#censuses().get(mount)?.[isAtTop ? 'provesWithin' : 'proves'](targetOf(walk), folder);
    const how = this.#isForAssets
      ? `as files in ${inTicks(`${mount.folder}/`)}`
      : `as routes under ${inTicks(urlFrom(...mount.prefix))}`;
    return { missed, evidence: proof && evidenceOf(proof, how) };
  }

  /** The addresses that a file may have, each once with its ordering numbers and once without. */
  addressesOf(file: string): string[] {
    return this.#mounts
      .filter(({ folder }) => isWithin(file, folder))
      .flatMap(({ prefix, folder }) => routesTo(below(file, folder)).map((route) => urlFrom(...prefix, route)));
  }

  /** Each link votes for the mount that explains most of it. */
  #elect(uses: readonly Use[]): void {
    let last: Mount | undefined;
    const ballots = uses.flatMap((use) => {
      // Most links agree with the one before, which takes one walk to see.
      const mount = last && this.#serves(last, use) ? last : this.#likeliestMount(use);
      last = mount ?? last;
      return mount ? [{ use, mount }] : [];
    });
    const candidates = [...groupBy(ballots, ({ mount }) => `${mount.prefix.join('/')}\0${mount.folder}`).values()];
    for (const votes of candidates.sort((left, right) => right.length - left.length).slice(0, MAX_MOUNTS)) {
      const { mount } = votes[0] as (typeof votes)[number];
      const home = commonFolder(votes.map(({ use }) => folderOf(use.page)));
      const targets = new Set(votes.map(({ use }) => this.#segmentsOf(use).join('/')));
      const isPlain = mount.prefix.length === 0 && (this.isPublished || mount.folder === '');
      // Links that are left over from a move agree with each other too, and are few beside those that work.
      const isOutvoted = this.#mounts.some(
        (stronger) => overlaps(stronger, mount) && stronger.votes > votes.length * 4 && !isCopyOf(stronger, mount),
      );
      if ((isPlain || targets.size > 1) && !isOutvoted) {
        const isInside = isWithin(home, mount.folder);
        this.#mounts.push({ ...mount, home: isInside ? mount.folder : home, votes: votes.length });
      }
    }
  }

  /** Only a mount that holds the doc and explains two segments is taken on trust. */
  #serves({ prefix, folder }: Mount, use: Use): boolean {
    const segments = this.#segmentsOf(use);
    const fits = segments.length > prefix.length + 1 && prefix.every((name, at) => segments[at] === name);
    if (!fits || use.file !== undefined || !isWithin(use.page, folder)) return false;
    return this.#walk(folder, segments.slice(prefix.length), use).file !== undefined;
  }

  #likeliestMount(use: Use): Mount | undefined {
    if (use.file !== undefined && !(this.isPublished && this.library.snapshot.tree.isFolder(use.file)))
      return { prefix: [], folder: '' };
    const segments = this.#segmentsOf(use);
    const own = ancestorsOf(use.page).find((folder) => this.#walk(folder, segments, use).file !== undefined);
    if (segments.length === 0) return undefined;
    if (own !== undefined && (segments.length > 1 || own !== folderOf(use.page))) return { prefix: [], folder: own };
    const nearness = ({ folder }: Mount): number => commonFolder([folder, use.page]).length;
    const mounts = this.#namesakes(segments, use).map((file) => this.#mountOf(file, segments));
    const [best] = mounts.sort((a, b) => a.prefix.length - b.prefix.length || nearness(b) - nearness(a));
    // A file's own name says that it is meant as a file, so only a site that is known can add a prefix to it.
    return best && (this.isPublished || best.prefix.length === 0 || !/doc|asset/.test(use.ending)) ? best : undefined;
  }

  #namesakes(segments: readonly string[], { page }: Use): readonly string[] {
    const name = segments.at(-1) ?? '';
    if (this.#isForAssets) {
      return this.library.snapshot.tree
        .named(name)
        .slice(0, MAX_NAMESAKES)
        .map(({ path }) => path);
    }
    const closer = this.finder.endingIn(name, segments.at(-2));
    const files = closer.length > 0 ? closer : this.finder.endingIn(name);
    if (files.length <= MAX_NAMESAKES) return files;
    const tails = segments.map((_, at) => segments.slice(at));
    return ancestorsOf(page).flatMap((folder) =>
      tails.flatMap((tail) => this.finder.walk(folder, tail, '').file ?? []),
    );
  }

  /** What is left of a file's path and of an address, once the end that they share is taken off. */
  #mountOf(file: string, segments: readonly string[]): Mount {
    let folder = !this.#isForAssets && isIndexPage(file) ? folderOf(folderOf(file)) : folderOf(file);
    let count = segments.length - 1;
    for (; folder !== ''; folder = folderOf(folder)) {
      const name = nameOf(folder);
      if (isGroup(name)) continue;
      if (!(this.#isForAssets ? [name] : segmentNames(name)).includes(segments[count - 1] ?? '')) break;
      count--;
    }
    return { prefix: segments.slice(0, count), folder };
  }

  /** Through the first mount that has the page, the doc's own language first. Else through the one that gets furthest. */
  #follow(use: Use): [KnownMount, Walk] | undefined {
    const segments = this.#segmentsOf(use);
    const fitting = this.#mounts.filter(({ prefix }) => prefix.every((name, at) => segments[at] === name));
    const near = fitting.filter(({ home, folder }) => isWithin(use.page, home) && !isOtherLanguage(folder, use.page));
    const holds = ({ folder }: Mount): number => (isWithin(use.page, folder) ? folder.length + 1 : 0);
    const walks = (near.length > 0 ? near : fitting)
      .sort((left, right) => holds(right) - holds(left))
      .map((mount): [KnownMount, Walk] => [mount, this.#walk(mount.folder, segments.slice(mount.prefix.length), use)]);
    return (
      walks.find(([, { file }]) => file !== undefined) ?? walks.sort(([, a], [, b]) => a.rest.length - b.rest.length)[0]
    );
  }

  #walk(from: string, segments: readonly string[], use: Use): Walk {
    if (!this.#isForAssets) {
      const walk = this.finder.walk(from, segments, localeOf(use.page));
      const [first = '', ...rest] = segments;
      // `/de/cart` is `cart.de.md`.
      const translated = walk.file === undefined && LANGUAGE.test(first) ? this.finder.walk(from, rest, first) : walk;
      return translated.file !== undefined && localeOf(translated.file) === first ? translated : walk;
    }
    const { tree } = this.library.snapshot;
    const path = joinPath(from, segments.join('/')) ?? '';
    const folder = ancestorsOf(path).find((one) => tree.isFolder(one)) ?? '';
    return { file: tree.get(path)?.path, folder, rest: below(path, folder).split('/') };
  }

  #claimed(use: Use, mount: Mount | undefined): string | undefined {
    const segments = this.#segmentsOf(use);
    return this.finder.claiming(segments) ?? this.finder.claiming(segments.slice(mount?.prefix.length));
  }

  #segmentsOf({ path }: Use): string[] {
    return getOrCreate(this.#segments, path, () => {
      const plain = joinPath('', path) ?? path;
      return this.#isForAssets ? plain.split('/') : segmentsOf(plain);
    });
  }
}

/** Ways to write a page's path in an address. */
export function routesTo(path: string): string[] {
  const isIndex = isIndexPage(path);
  const locale = localeOf(path);
  const stem = path.replace(/\.[^./]+$/, '').slice(0, locale ? -locale.length - 1 : undefined);
  const names = (isIndex ? folderOf(path) : stem).split('/').filter((name) => !isGroup(name));
  const unordered = names.map(withoutOrder);
  // A dot after the number is never kept.
  const isOrdered = names.some((name) => /^\d+\.[a-z]{2}/i.test(name));
  const routes = (isOrdered ? [unordered] : [names, unordered]).map((route) => route.join('/'));
  return [...new Set(routes)].flatMap((route) => [route, `${route}${isIndex ? '/index' : ''}.html`, path]);
}

function targetOf({ file, folder, rest }: Walk): string {
  return file ?? joinPath(folder, rest.join('/')) ?? '';
}

/** It starts with a folder that the docs do not have, so it may lead to another part of the host. */
function isBeside({ prefix, folder }: Mount, walk: Walk): boolean {
  return prefix.length === 0 && walk.folder === folder && walk.rest.length > 1;
}

/** A page that is not translated may be shown in English, and in no third language. */
function isOtherLanguage(folder: string, page: string): boolean {
  const parent = folderOf(folder);
  const [own = ''] = isWithin(page, parent) ? below(page, parent).split('/') : [];
  return (
    own !== nameOf(folder) &&
    [own, nameOf(folder)].every((name) => LANGUAGE.test(name)) &&
    !/^en\b/.test(nameOf(folder))
  );
}

function overlaps(stronger: Mount, mount: Mount): boolean {
  return isWithin(mount.folder, stronger.folder) && !/(^|\/)(public|static)$/.test(mount.folder);
}

/** Another language or version of the same site, by its folder or by its prefix. */
function isCopyOf(stronger: Mount, { prefix, folder }: Mount): boolean {
  const isMark = (name: string): boolean => LANGUAGE.test(name) || VERSION.test(name);
  const added = [
    ...prefix.filter((name) => !stronger.prefix.includes(name)),
    ...below(folder, stronger.folder).split('/'),
  ];
  return added.some(Boolean) && added.filter(Boolean).every(isMark);
}
