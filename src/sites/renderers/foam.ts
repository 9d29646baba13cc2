import { doubt } from '../files.js';
import type { Site, SiteLocation } from '../site.js';
import { vaultSite } from '../vault.js';

/** In Foam, a link to a note that is not written yet is a feature. */
export async function openSite({ root }: SiteLocation): Promise<Site> {
  return vaultSite('foam', root, {
    findsAliases: true,
    judgeMissing: (refutation) => doubt('it is a placeholder for a note', refutation),
  });
}
