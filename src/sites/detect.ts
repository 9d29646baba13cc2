import type { Config } from '../config/schema.js';
import type { Snapshot } from '../repo/snapshot.js';
import { groupBy, isDefined } from '../util/collections.js';
import type { PathMatcher } from '../util/glob.js';
import { extensionOf, isWithin, joinPath } from '../util/paths.js';
import { withOtherFormats } from './formats.js';
import { GITHUB } from './github.js';
import { RENDERERS, type Renderer } from './renderers/index.js';
import type { Site } from './site.js';

/** Sifts a large tree once, so that each renderer's own marker is tried on few paths. */
const ANY_MARKER = endingWith(RENDERERS.flatMap(({ markers }) => markers));

/**
 * A doc belongs to the first site that owns it. The last is github.com, which owns them all.
 * `isForeign` tells of files, such as fixtures, whose configs do not count.
 */
export async function detectSites(snapshot: Snapshot, config: Config, isForeign: PathMatcher): Promise<Site[]> {
  const paths = snapshot.tree.entries.map(({ path }) => path);
  const candidates = paths.filter((path) => ANY_MARKER.test(path) && !isForeign(path));
  const named = (config.sites ?? []).map(({ renderer, root = '' }) => ({ renderer, root: joinPath('', root) ?? '' }));
  const opened = RENDERERS.map(async (renderer) => {
    const markers = await findMarkers(snapshot, renderer, candidates);
    const namedRoots = named.filter((site) => site.renderer === renderer.name).map(({ root }) => root);
    const foundRoots = [...markers.keys()].filter((root) => !named.some((site) => site.root === root));
    const sites = [...namedRoots, ...foundRoots].map(async (root) => {
      const isNamed = namedRoots.includes(root);
      const site = await (await renderer.load()).openSite({
        snapshot,
        root,
        markers: markers.get(root) ?? [],
        isNamed,
      });
      return site && { site: { ...site, markers: markers.get(root) }, rank: isNamed ? 0 : renderer.yields ? 2 : 1 };
    });
    return (await Promise.all(sites)).filter(isDefined);
  });
  const plain = named
    .filter(({ renderer }) => renderer === 'github')
    .map(({ root }) => {
      return { site: { ...GITHUB, root, owns: (path: string) => isWithin(path, root) }, rank: 0 };
    });
  const sites = [...plain, ...(await Promise.all(opened)).flat()]
    .sort((left, right) => left.rank - right.rank || right.site.root.length - left.site.root.length)
    .map(({ site }) => site);
  const found = await withOtherFormats(snapshot, withoutNestedGuesses(sites));
  return [...found, ...(paths.some(isMdx) ? [await looseMdx(snapshot)] : []), GITHUB];
}

/** A renderer's markers, by the root of their site. */
async function findMarkers(
  snapshot: Snapshot,
  renderer: Renderer,
  paths: readonly string[],
): Promise<Map<string, string[]>> {
  if (paths.length === 0) return new Map();
  const marker = endingWith(renderer.markers);
  const rootOf = (path: string): string => path.slice(0, path.search(marker));
  const matching = paths.filter((path) => marker.test(path));
  const verdicts = await Promise.all(matching.map((path) => renderer.confirms?.(snapshot, rootOf(path), path) ?? true));
  return groupBy(
    matching.filter((_, index) => verdicts[index]),
    rootOf,
  );
}

/** Some markers of an unknown renderer stand in every folder of its site, and some beside a known renderer's. */
function withoutNestedGuesses(sites: readonly Site[]): Site[] {
  const known = new Set(sites.filter(({ renderer }) => renderer !== 'other').map(({ root }) => root));
  const guesses = sites.filter(({ renderer, root }) => renderer === 'other' && !known.has(root)).reverse();
  return sites.filter(
    (site) =>
      site.renderer !== 'other' ||
      (guesses.includes(site) &&
        (guesses.find((one) => one.owns(`${site.root}/index.md`)) ?? site).root.length >= site.root.length),
  );
}

/** MDX is always written for some renderer, even where none can be made out. */
async function looseMdx(snapshot: Snapshot): Promise<Site> {
  const { openSite } = await import('./renderers/other.js');
  return { ...(await openSite({ snapshot, root: '', markers: [], isNamed: false })), renderer: 'github', owns: isMdx };
}

function isMdx(path: string): boolean {
  return extensionOf(path) === '.mdx';
}

function endingWith(markers: readonly string[]): RegExp {
  return new RegExp(`(?:^|/)(?:${markers.join('|')})$`);
}
