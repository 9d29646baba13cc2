import { LRUCache } from 'lru-cache';
import type { DocMemory } from '../../engine/fact-store.js';
import type { DocFacts } from '../../facts/types.js';

const LIFETIME_MS = 10 * 60_000;
/** Of facts as the cache stores them. Enough for about 2,000 docs. */
const MAX_CHARACTERS = 8_000_000;

/**
 * Pushes to one repository come in bursts, so a thread keeps the facts of the last repository that it worked on.
 * Unpacking them anew is a third of a small check.
 */
export function createRecentDocs(): (installationId: number, repositoryId: number) => DocMemory {
  const memories = new LRUCache<string, LRUCache<string, DocFacts>>({
    max: 1,
    ttl: LIFETIME_MS,
    ttlAutopurge: true,
    memoMethod: () => new LRUCache({ maxSize: MAX_CHARACTERS }),
  });
  return (installationId, repositoryId) => memories.memo(`${installationId}/${repositoryId}`);
}
