import type { Repository } from '../repo/repository.js';
import { isFile, type Tree, type TreeEntry } from '../repo/tree.js';
import { isDefined } from '../util/collections.js';
import { readableText } from '../util/text.js';
import type { Config } from './schema.js';

export const CONFIG_PATHS = ['.github/docsteward.yml', '.github/docsteward.yaml'] as const;

export interface ConfigFault {
  readonly line: number;
  readonly column: number;
  /** The key or value at fault. */
  readonly target: string;
  readonly message: string;
  readonly suggestion?: string;
}

/** A config as read. What is wrong in it is left out, and the rest applies. */
export interface Settings {
  readonly config: Config;
  /** `undefined` when there is no file. */
  readonly path?: string;
  readonly faults: readonly ConfigFault[];
}

export const NO_SETTINGS: Settings = { config: {}, faults: [] };

export function findConfigFile(tree: Tree): TreeEntry | undefined {
  return CONFIG_PATHS.map((path) => tree.get(path)).find(isDefined);
}

export async function loadSettings(repository: Repository, tree: Tree): Promise<Settings> {
  const entry = findConfigFile(tree);
  if (!entry) return NO_SETTINGS;
  return parseSettings(entry.path, isFile(entry) ? await repository.read(entry) : undefined);
}

export async function parseSettings(path: string, bytes: Uint8Array | undefined): Promise<Settings> {
  const text = bytes && readableText(bytes);
  if (text === undefined) {
    const message = 'The config is not a text file that can be read, so the defaults apply.';
    return { config: {}, path, faults: [{ line: 1, column: 1, target: path, message }] };
  }
  const { parseConfig } = await import('./parse-config.js');
  return { path, ...parseConfig(text) };
}
