import type { Site, SiteLocation } from '../site.js';
import { vaultSite } from '../vault.js';

/** An alias only helps Obsidian to suggest a note: the link that it writes has the note's own name. */
export async function openSite({ root }: SiteLocation): Promise<Site> {
  return vaultSite('obsidian', root, { findsAliases: false, judgeMissing: (refutation) => refutation });
}
