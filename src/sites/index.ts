import type { Config } from '../config/schema.js';
import type { Snapshot } from '../repo/snapshot.js';
import { GITHUB } from './github.js';
import type { Site } from './site.js';

/** A doc belongs to the first site that owns it. The last is github.com, which owns them all. */
export async function detectSites(_snapshot: Snapshot, _config: Config): Promise<Site[]> {
  return [GITHUB];
}
