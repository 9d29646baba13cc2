import { EMPTY_BLOB } from '../repo/renames.js';
import type { Commit, FileChange, History } from '../repo/repository.js';
import type { Tree } from '../repo/tree.js';
import { isWithin, nameOf } from '../util/paths.js';

/** How a path that is gone went away. */
export interface Removal {
  readonly commit: Commit;
  /** Where it is now, when git shows renames that end at a path of the tree. */
  readonly renamedTo?: string;
}

const MAX_RENAMES_FOLLOWED = 10;

/** For a file or folder that the tree lacks: `null` when it never existed, `undefined` when history cannot say. */
export async function findRemoval(history: History, tree: Tree, path: string): Promise<Removal | null | undefined> {
  const first = await lastRemoval(history, path);
  if (!first) return first;
  let current = first.renamedTo;
  for (let hops = 0; current !== undefined && !tree.has(current); hops++) {
    current = hops < MAX_RENAMES_FOLLOWED ? (await lastRemoval(history, current))?.renamedTo : undefined;
  }
  return { commit: first.commit, renamedTo: current };
}

/** Where one set of changes put a file, or a folder whose files all moved together. */
export function renamedPath(changes: readonly FileChange[], path: string): string | undefined {
  const destinations = new Set<string | undefined>();
  let [moved, lost] = [0, 0];
  for (const change of changes) {
    const { status, before, path: to } = change;
    if (!before || !isWithin(before.path, path) || status === 'modified') continue;
    const tail = before.path.slice(path.length);
    if (status === 'renamed' && to.endsWith(tail) && (tail !== '' || !isArbitrary(change, changes))) {
      destinations.add(to.slice(0, to.length - tail.length));
      moved++;
    } else lost++;
  }
  return destinations.size === 1 && moved > lost ? [...destinations][0] : undefined;
}

/** Git pairs any two empty files, and picks any one of several copies. Only a name that stays is proof then. */
function isArbitrary({ before, after, path }: FileChange, changes: readonly FileChange[]): boolean {
  if (nameOf(before?.path ?? '') === nameOf(path)) return false;
  const isCopy = (other: FileChange): boolean =>
    other.path !== path && other.status !== 'modified' && other.after?.sha === after?.sha;
  return before?.sha === EMPTY_BLOB || (after !== undefined && changes.some(isCopy));
}

async function lastRemoval(history: History, path: string): Promise<Removal | null | undefined> {
  const commits = await history.commits(path, { limit: 1 });
  const commit = commits?.[0];
  if (!commit) return commits && null;
  const changes = await history.changes(commit.sha);
  return { commit, renamedTo: changes && renamedPath(changes, path) };
}
