import type { Snapshot } from '../../repo/snapshot.js';
import { extensionOf, folderOf, joinPath } from '../../util/paths.js';
import { doubt, findFile } from '../files.js';
import type { Resolution } from '../site.js';

const COMPONENT_FILES = ['', '.tsx', '.jsx', '.js', '.ts', '.astro', '.vue'].flatMap((extension) => [
  extension,
  `/index${extension}`,
]);

/** Where the name of a module or an asset leads from a file. `aliases` gives the folder of prefixes such as `@site/`. */
export function modulePath(from: string, name: string, aliases: Readonly<Record<string, string>>): string | undefined {
  if (name.startsWith('.')) return joinPath(folderOf(from), name);
  const [prefix, folder] = Object.entries(aliases).find(([one]) => name.startsWith(one)) ?? [];
  return prefix === undefined ? undefined : joinPath(folder ?? '', name.slice(prefix.length));
}

export function findImport(snapshot: Snapshot, path: string | undefined): Resolution {
  return path === undefined ? doubt('a package or an alias supplies it') : findFile(snapshot, path);
}

/** The file of a component that is imported with or without its extension. */
export function findComponent({ tree }: Snapshot, path: string | undefined): string | undefined {
  const files = path === undefined ? [] : COMPONENT_FILES.map((ending) => path + ending);
  return files.find((file) => extensionOf(file) !== '' && tree.get(file));
}
