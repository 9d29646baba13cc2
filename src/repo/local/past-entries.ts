import { folderOf, nameOf } from '../paths.js';
import type { TreeEntry } from '../tree.js';
import type { Git } from './git.js';
import { readObjects } from './objects.js';

export interface Lookup {
  readonly commit: string;
  readonly path: string;
}

const FOLDER_MODE = '40000';

/** The file at each path in each commit, in one run of git. `null` when there is none, `undefined` when git cannot say. */
export async function readPastEntries(git: Git, lookups: readonly Lookup[]): Promise<(TreeEntry | null | undefined)[]> {
  const folderName = ({ commit, path }: Lookup): string => `${commit}:${folderOf(path)}`;
  const isOneLine = (name: string): boolean => !/[\n\0]/.test(name);
  const names = [...new Set(lookups.flatMap((lookup) => [`${lookup.commit}:`, folderName(lookup)]))].filter(isOneLine);
  const objects = await readObjects(git, 'tree', names).catch(() => []);
  const folders = new Map(names.map((name, index) => [name, objects[index]]));
  return lookups.map((lookup) => {
    if (!folders.get(`${lookup.commit}:`) || !folders.has(folderName(lookup))) return undefined;
    const folder = folders.get(folderName(lookup));
    return folder ? findEntry(folder, lookup) : null;
  });
}

/** Each record of a tree object is `MODE NAME\0` and the raw bytes of a hash. */
function findEntry(folder: Buffer, { commit, path }: Lookup): TreeEntry | null {
  const name = Buffer.from(nameOf(path));
  const hashLength = commit.length === 64 ? 32 : 20;
  for (let offset = 0; offset < folder.length; ) {
    const [space, end] = [folder.indexOf(' ', offset), folder.indexOf(0, offset)];
    if (end < 0) break;
    const next = end + 1 + hashLength;
    if (end - space - 1 === name.length && name.compare(folder, space + 1, end) === 0) {
      const mode = folder.toString('latin1', offset, space);
      return mode === FOLDER_MODE ? null : { path, mode, sha: folder.toString('hex', end + 1, next) };
    }
    offset = next;
  }
  return null;
}
