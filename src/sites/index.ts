import type { Config } from '../config/schema.js';
import type { Snapshot } from '../repo/snapshot.js';
import { GITHUB } from './github.js';
import type { Renderer, Site } from './site.js';

const RENDERERS: readonly Renderer[] = [];

/** A doc belongs to the first site that owns it. The last is github.com, which owns them all. */
export async function detectSites(snapshot: Snapshot, config: Config): Promise<Site[]> {
  const sites = await Promise.all(RENDERERS.map((renderer) => renderer.detect(snapshot, config)));
  return [...sites.flat().sort((left, right) => right.root.length - left.root.length), GITHUB];
}
