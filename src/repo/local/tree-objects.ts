import DataLoader from 'dataloader';
import { getOrCreate } from '../../util/collections.js';
import { UsageError } from '../../util/usage-error.js';
import { EXECUTABLE_MODE, FILE_MODE, Tree, type TreeEntry } from '../tree.js';
import type { Git } from './git.js';
import { readObjects } from './objects.js';

export const FOLDER_MODE = '40000';

/**
 * Reads the trees of commits through the one git process that reads blobs, a level of folders at a time.
 * Commits share most of their folders, and each is read once.
 */
export function createTreeReader(git: Git): (commit: string) => Promise<Tree> {
  const objects = new DataLoader<string, Buffer | undefined>((names) => readObjects(git, 'tree', names), {
    cache: false,
  });
  const folders = new Map<string, Promise<TreeEntry[]>>();
  const readFolder = async (name: string, prefix: string, commit: string): Promise<TreeEntry[]> => {
    const bytes = await objects.load(name);
    if (!bytes) throw new UsageError(`The clone in ${git.directory} lacks a tree of commit ${commit}.`);
    const items = parseTreeObject(bytes, prefix, commit);
    const below = await Promise.all(
      items
        .filter(({ mode }) => mode === FOLDER_MODE)
        .map(({ path, sha }) => getOrCreate(folders, `${sha} ${path}`, () => readFolder(sha, `${path}/`, commit))),
    );
    if (below.length === 0) return items;
    const entries: TreeEntry[] = [];
    let next = 0;
    for (const item of items) {
      if (item.mode !== FOLDER_MODE) entries.push(item);
      else for (const entry of below[next++] ?? []) entries.push(entry);
    }
    return entries;
  };
  return async (commit) => new Tree(await readFolder(`${commit}:`, '', commit), commit);
}

/** Each record is `MODE NAME\0` and the raw bytes of a hash, which is as long as that of the `commit`. */
export function parseTreeObject(bytes: Buffer, prefix: string, commit: string): TreeEntry[] {
  const hashLength = commit.length === 64 ? 32 : 20;
  // Two calls into native code for the whole object cost less than two for each record.
  const [text, hex] = [bytes.toString('latin1'), bytes.toString('hex')];
  const entries: TreeEntry[] = [];
  for (let start = 0, end = text.indexOf('\0'); end >= 0; end = text.indexOf('\0', start)) {
    const space = text.indexOf(' ', start);
    const name = text.slice(space + 1, end);
    const path = prefix + (/[\x80-\xff]/.test(name) ? bytes.toString('utf8', space + 1, end) : name);
    const mode = usualMode(text.slice(start, space));
    start = end + 1 + hashLength;
    entries.push({ path, mode, sha: hex.slice((end + 1) * 2, start * 2) });
  }
  return entries;
}

/** Old tools wrote modes such as `100664` and `040000`. */
function usualMode(mode: string): string {
  if (!mode.startsWith('100')) return mode === `0${FOLDER_MODE}` ? FOLDER_MODE : mode;
  return Number.parseInt(mode, 8) & 0o100 ? EXECUTABLE_MODE : FILE_MODE;
}
