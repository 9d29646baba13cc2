import type { Snapshot } from '../../repo/snapshot.js';
import { extensionOf } from '../../util/paths.js';
import { MAX_CONFIG_LENGTH, Setting } from './setting.js';

/** A config file as data. One that is missing is absent; of one that does not parse, nothing is known. */
export async function readSettings(snapshot: Snapshot, path: string | undefined): Promise<Setting> {
  const text = path === undefined ? undefined : await snapshot.text(path);
  if (path === undefined || text === undefined) return Setting.ABSENT;
  if (text.length > MAX_CONFIG_LENGTH) return Setting.COMPUTED;
  try {
    const extension = extensionOf(path);
    if (extension === '.toml') return (await import('./toml.js')).readToml(path, text);
    if (/^\.(ya?ml|json)$|^$/.test(extension)) return (await import('./yaml.js')).readYaml(path, text);
    return await (await import('./script.js')).readScript(snapshot, path);
  } catch {
    return Setting.COMPUTED;
  }
}
