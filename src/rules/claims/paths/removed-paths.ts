import type { Change } from '../../../engine/change.js';
import { latestChange } from '../../../history/latest-change.js';
import type { Loss } from '../../../history/loss.js';
import { type Scope, traceRemoval } from '../../../history/trace.js';
import type { Tree } from '../../../repo/tree.js';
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

export function absentFrom(tree: Tree, files: Iterable<string>): PathIndex {
  return new PathIndex([...withFolders(files)].filter((path) => !tree.has(path)));
}

export async function lostPath(scope: Scope, path: string): Promise<LostPath | undefined> {
  const [trace, change] = await Promise.all([traceRemoval(scope, [path]), latestChange(scope)]);
  const loss = trace?.commit ? { commit: trace.commit, isSure: true } : change && { change };
  return trace && loss && { path, loss, renamedTo: trace.target?.path };
}
