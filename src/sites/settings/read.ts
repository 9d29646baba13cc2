import { LineIndex } from '../../facts/line-index.js';
import { extensionOf } from '../../repo/paths.js';
import type { Snapshot } from '../../repo/snapshot.js';
import { type Place, Setting } from './setting.js';

/** Far above any config that a person keeps. */
export const MAX_CONFIG_LENGTH: number = 1_000_000;

/** A config file as data. One that is missing is absent; of one that does not parse, nothing is known. */
export async function readSettings(snapshot: Snapshot, path: string | undefined): Promise<Setting> {
  const text = path === undefined ? undefined : await snapshot.text(path);
  if (path === undefined || text === undefined) return Setting.ABSENT;
  if (text.length > MAX_CONFIG_LENGTH) return Setting.COMPUTED;
  try {
    const extension = extensionOf(path);
    if (extension === '.toml') return Setting.from((await import('smol-toml')).parse(text), locator(path, text));
    if (/^\.(ya?ml|json)$|^$/.test(extension)) return (await import('./yaml.js')).readYaml(path, text);
    return await (await import('./script.js')).readScript(snapshot, path);
  } catch {
    return Setting.COMPUTED;
  }
}

/** The TOML parser keeps no positions, so a text is placed where it first stands in quotes. */
function locator(path: string, source: string): (text: string) => Place | undefined {
  const lines = new LineIndex(source);
  const offsets = new Map<string, number>();
  for (const { 2: text = '', index } of source.matchAll(/(["'])([^"'\n]{1,500})\1/g)) {
    if (!offsets.has(text)) offsets.set(text, index + 1);
  }
  return (text) => ({ path, ...lines.positionAt(offsets.get(text) ?? 0) });
}
