import type { Link } from '../facts/types.js';
import { getOrCreate, groupBy, once } from '../util/collections.js';
import { nameOf, withoutExtension } from '../util/paths.js';
import { doubt } from './files.js';
import { GITHUB } from './github.js';
import { OwnSite } from './inferred/own-site.js';
import { InferredPublication, isReadOnGithub } from './inferred/publication.js';
import { isIndexPage } from './inferred/route-names.js';
import type { Library, Page, Publication, Resolution, Site } from './site.js';

/** A doc that many pages include is judged as part of this many. */
const MAX_HOSTS = 20;

type Host = readonly [Publication, Page];

export async function publishSites(sites: readonly Site[], library: Library): Promise<Map<Site, Publication>> {
  const siteOf = (path: string): Site => sites.find((site) => site.owns(path)) ?? GITHUB;
  const publish = async (site: Site): Promise<Publication> => {
    const own = await site.publish(library);
    if (site !== GITHUB) return own;
    const owns = (path: string): boolean => siteOf(path).renderer === 'github';
    return new InferredPublication(library, own, { root: '', owns, isMarked: false });
  };
  const published = new Map(await Promise.all(sites.map(async (site) => [site, await publish(site)] as const)));
  const resolveOn = (page: Page, link: Link): Resolution =>
    published.get(siteOf(page.path))?.resolve(page, link) ?? { status: 'external' };
  const ownSite = await OwnSite.open(library, published, resolveOn);
  const including = [...published.values()].filter(({ hostsOf }) => hostsOf);
  const hostsOf = (path: string): Host[] =>
    including.flatMap((site) => (site.hostsOf?.(path) ?? []).slice(0, MAX_HOSTS).map((host): Host => [site, host]));
  const onSites = once(() => {
    const pages = sites.length > 1 ? [...library.pages.values()] : [];
    return groupBy(
      pages.filter(({ path }) => siteOf(path) !== GITHUB),
      stemOf,
    );
  });
  const linksByUrl = new Map<Page, ReadonlyMap<string, Link>>();
  /** A page of a site with a doc's name and its link is a copy that some script made. */
  const worksInCopy = (page: Page, link: Link): boolean =>
    !isReadOnGithub(page.path) &&
    !isIndexPage(page.path) &&
    (onSites().get(stemOf(page)) ?? []).slice(0, MAX_HOSTS).some((copy) => {
      const same = getOrCreate(linksByUrl, copy, () => new Map(copy.facts.links.map((one) => [one.url, one]))).get(
        link.url,
      );
      return same !== undefined && resolveOn(copy, same).status !== 'refuted';
    });
  const widen = (site: Site, own: Publication): Publication => ({
    resolve(page: Page, link: Link): Resolution {
      const resolution = own.resolve(page, link);
      if (resolution.status === 'external') return ownSite.resolve(page, link) ?? resolution;
      if (resolution.status !== 'refuted') return resolution;
      // A link in an included doc is good when it works in a page that includes it, whichever site that is on.
      const asHosted = hostsOf(page.path).map(([host, hostPage]) => host.resolve(hostPage, link));
      const hosted = asHosted.find(({ status }) => status !== 'refuted');
      return (
        hosted ?? (site === GITHUB && worksInCopy(page, link) ? doubt('it works in a copy on a site') : resolution)
      );
    },
    anchors: (page) => own.anchors(page),
    spellings: (page, path, link) => ownSite.spellings(page, path, link) ?? own.spellings(page, path, link),
    mayDefine: (page, label) => hostsOf(page.path).length > 0 || (own.mayDefine?.(page, label) ?? false),
    get navigation() {
      return own.navigation;
    },
  });
  return new Map([...published].map(([site, own]) => [site, widen(site, own)]));
}

function stemOf({ path }: Page): string {
  return withoutExtension(nameOf(path));
}
