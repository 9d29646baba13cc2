import { setImmediate } from 'node:timers/promises';
import type { CacheEntry } from './store.js';

const BATCH_SIZE = 100;
/** Roughly what a back end spends on an entry beside its text. */
export const ENTRY_OVERHEAD_BYTES = 200;

/** Pauses between batches, so that a large repository does not keep webhooks waiting. */
export async function* inBatches<Item>(items: readonly Item[]): AsyncGenerator<Item[]> {
  for (let start = 0; start < items.length; start += BATCH_SIZE) {
    if (start > 0) await setImmediate();
    yield items.slice(start, start + BATCH_SIZE);
  }
}

export function sizeOf([key, value]: CacheEntry): number {
  return Buffer.byteLength(key) + Buffer.byteLength(value) + ENTRY_OVERHEAD_BYTES;
}

/** An entry above a quarter of the cap would push out more than it is worth. */
export function fitsIn(cacheBytes: number, entry: CacheEntry): boolean {
  return sizeOf(entry) <= cacheBytes / 4;
}
