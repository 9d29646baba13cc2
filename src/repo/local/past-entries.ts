import { getOrCreate } from '../../util/collections.js';
import { folderOf, nameOf } from '../../util/paths.js';
import type { TreeEntry } from '../tree.js';
import type { Git } from './git.js';
import { readObjects } from './objects.js';
import { FOLDER_MODE, parseTreeObject } from './tree-objects.js';

export interface Lookup {
  readonly commit: string;
  readonly path: string;
}

/** The file at each path in each commit, in one run of git. `null` when there is none, `undefined` when git cannot say. */
export async function readPastEntries(git: Git, lookups: readonly Lookup[]): Promise<(TreeEntry | null | undefined)[]> {
  const folderName = ({ commit, path }: Lookup): string => `${commit}:${folderOf(path)}`;
  const isOneLine = (name: string): boolean => !/[\n\0]/.test(name);
  const names = [...new Set(lookups.flatMap((lookup) => [`${lookup.commit}:`, folderName(lookup)]))].filter(isOneLine);
  const objects = await readObjects(git, 'tree', names).catch(() => []);
  const folders = new Map(names.map((name, index) => [name, objects[index]]));
  const listings = new Map<string, TreeEntry[]>();
  return lookups.map((lookup) => {
    if (!folders.get(`${lookup.commit}:`) || !folders.has(folderName(lookup))) return undefined;
    const entry = getOrCreate(listings, folderName(lookup), () => {
      const folder = folders.get(folderName(lookup));
      return folder ? parseTreeObject(folder, '', lookup.commit) : [];
    }).find(({ path }) => path === nameOf(lookup.path));
    return entry && entry.mode !== FOLDER_MODE ? { ...entry, path: lookup.path } : null;
  });
}
