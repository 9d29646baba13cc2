import type { Link } from '../facts/types.js';
import type { Library, Page, Publication, Resolution, Site } from './site.js';

/** A doc that many pages include is judged as part of this many. */
const MAX_HOSTS = 20;

export async function publishSites(sites: readonly Site[], library: Library): Promise<Map<Site, Publication>> {
  const published = await Promise.all(sites.map(async (site) => [site, await site.publish(library)] as const));
  const including = published.map(([, publication]) => publication).filter(({ hostsOf }) => hostsOf);
  return new Map(published.map(([site, own]) => [site, including.length > 0 ? withHosts(own, including) : own]));
}

/** A link in an included doc is good when it works in a page that includes it, whichever site that is on. */
function withHosts(own: Publication, including: readonly Publication[]): Publication {
  const hostsOf = (path: string): (readonly [Publication, Page])[] =>
    including.flatMap(
      (site) =>
        site
          .hostsOf?.(path)
          .slice(0, MAX_HOSTS)
          .map((host) => [site, host] as const) ?? [],
    );
  return {
    resolve(page: Page, link: Link): Resolution {
      const resolution = own.resolve(page, link);
      if (resolution.status !== 'refuted') return resolution;
      const asHosted = hostsOf(page.path).map(([site, host]) => site.resolve(host, link));
      return asHosted.find(({ status }) => status !== 'refuted') ?? resolution;
    },
    anchors: (page) => own.anchors(page),
    spellings: (page, path, link) => own.spellings(page, path, link),
    mayDefine: (page, label) => hostsOf(page.path).length > 0 || (own.mayDefine?.(page, label) ?? false),
    get navigation() {
      return own.navigation;
    },
  };
}
