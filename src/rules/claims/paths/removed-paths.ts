import type { Change } from '../../../engine/change.js';
import type { Loss } from '../../../history/loss.js';
import { traceRemoval } from '../../../history/moves.js';
import { renamedPath } from '../../../history/removals.js';
import type { Scope } from '../../../history/trace.js';
import { SHORT_LOG } from '../../../history/versions.js';
import type { Tree } from '../../../repo/tree.js';
import { nameOf } from '../../../util/paths.js';
import { PathIndex, withFolders } from './path-index.js';

/** A file or folder that the repository had. */
export interface LostPath {
  readonly path: string;
  readonly loss: Loss;
  /** Where it is now, when git shows that. */
  readonly renamedTo?: string;
}

export function removedBy(change: Change | undefined, tree: Tree): PathIndex {
  const files = change?.files.flatMap(({ status, before }) => (status !== 'modified' && before ? [before.path] : []));
  return absentFrom(tree, files ?? []);
}

export function lostInChange(change: Change, path: string): LostPath {
  const to = renamedPath(change.files, path);
  const isSpilled = to !== undefined && change.baseTree.isFolder(to) && nameOf(to) !== nameOf(path);
  return { path, loss: { change }, renamedTo: isSpilled || to === '' ? undefined : to };
}

export async function lostInHistory(scope: Scope, path: string): Promise<LostPath | undefined> {
  const { history, tree } = scope.project;
  const { commit, target } = (await traceRemoval(scope, [path])) ?? {};
  if (!commit) return undefined;
  const lost = { path, loss: { commit, isSure: true } };
  const to = target?.path;
  if (!to) return lost;
  if (!tree.isFolder(to) || nameOf(to) === nameOf(path)) return { ...lost, renamedTo: to };
  // A folder whose last files went into an older one was not renamed to it.
  const born = (await history.commits(to, { limit: SHORT_LOG }))?.at(-1);
  return born?.sha === commit.sha ? { ...lost, renamedTo: to } : lost;
}

export function absentFrom(tree: Tree, files: Iterable<string>): PathIndex {
  return new PathIndex([...withFolders(files)].filter((path) => !tree.has(path)));
}
