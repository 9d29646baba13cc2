import { readDate } from '../facts/front-matter/dates.js';
import type { Snapshot } from '../repo/snapshot.js';
import { isObject } from '../util/collections.js';

/** What the vdoc tool records of a doc that it wrote. */
export interface ManifestEntry {
  readonly sources: readonly string[];
  /** The day on which the tool last held its docs against the code. */
  readonly reviewed?: string;
  readonly title?: string;
  /** Its description and tags, for search. */
  readonly about: readonly string[];
}

const FOLDER = 'vdocs';
export const MANIFEST_PATH: string = `${FOLDER}/_manifest.json`;

/** By the doc's path. Empty when there is no manifest, or it is not what the tool writes. */
export async function readVdocsManifest(snapshot: Snapshot): Promise<ReadonlyMap<string, ManifestEntry>> {
  const manifest = parse(await snapshot.text(MANIFEST_PATH));
  const entries = new Map<string, ManifestEntry>();
  for (const entry of listOf(manifest.documentation).filter(isObject)) {
    // Releases of the tool differ in their key names, and in where a path starts from.
    const written = entry.filepath ?? entry.path;
    if (typeof written !== 'string') continue;
    const path = snapshot.tree.get(`${FOLDER}/${written}`) ? `${FOLDER}/${written}` : written;
    const sources = listOf(entry.source_files ?? entry.covers).filter((one) => typeof one === 'string');
    const date = readDate(String(entry.last_updated ?? manifest.last_updated));
    entries.set(path, {
      sources: sources.filter(Boolean),
      reviewed: date?.kind === 'date' ? date.day : undefined,
      title: typeof entry.title === 'string' ? entry.title : undefined,
      about: [entry.description, ...listOf(entry.tags ?? entry.features)].filter((one) => typeof one === 'string'),
    });
  }
  return entries;
}

function parse(text: string | undefined): Record<string, unknown> {
  try {
    const data: unknown = JSON.parse(text ?? '{}');
    return isObject(data) ? data : {};
  } catch {
    return {};
  }
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}
