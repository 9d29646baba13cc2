import type { Change } from '../../../engine/change.js';
import type { Project } from '../../../engine/project.js';
import type { Loss } from '../../../history/loss.js';
import { traceRemoval } from '../../../history/moves.js';
import { renamedPath } from '../../../history/removals.js';
import type { Scope } from '../../../history/trace.js';
import { SHORT_LOG } from '../../../history/versions.js';
import type { Tree } from '../../../repo/tree.js';
import { ancestorsOf, nameOf } from '../../../util/paths.js';
import { PathIndex, withFolders } from './path-index.js';

/** A file or folder that the repository had. */
export interface LostPath {
  readonly path: string;
  readonly loss: Loss;
  /** Where it is now, when git shows that. */
  readonly renamedTo?: string;
}

/** Four requests over the API, where a path that never existed costs a walk through all of history. */
const MAX_PATHS_ASKED = 240;

export function removedBy(change: Change | undefined, tree: Tree): PathIndex {
  const files = change?.files.flatMap(({ status, before }) => (status !== 'modified' && before ? [before.path] : []));
  return absentFrom(tree, files ?? []);
}

/** All that history ever removed. `undefined` over the API. */
export async function removedEver({ history, tree }: Project): Promise<PathIndex | undefined> {
  const files = await history.removedPaths();
  return files && absentFrom(tree, files);
}

/** Those of some missing paths that history knows, asking about the earlier ones first. Others go into `unknown`. */
export async function removedAmong(
  { history, tree }: Project,
  paths: readonly string[],
): Promise<{ removed: PathIndex; unknown: ReadonlySet<string> }> {
  const answers = new Map<string, boolean | undefined>();
  const ask = async (wanted: readonly string[]): Promise<void> => {
    const fresh = [...new Set(wanted)].filter((path) => !answers.has(path)).slice(0, MAX_PATHS_ASKED);
    const logs = await Promise.all(fresh.map((path) => history.commits(path, { limit: 1 })));
    for (const [index, path] of fresh.entries()) answers.set(path, logs[index] && logs[index].length > 0);
  };
  // Most examples start in a folder that never existed, and one answer settles them all.
  const firstMissing = (path: string): string => ancestorsOf(path).findLast((folder) => !tree.has(folder)) ?? path;
  await ask(paths.map(firstMissing));
  const possible = paths.filter((path) => answers.get(firstMissing(path)) !== false);
  await ask(possible.filter((path) => answers.get(firstMissing(path))));
  return {
    removed: new PathIndex(new Set(possible.filter((path) => answers.get(path)))),
    unknown: new Set(possible.filter((path) => answers.get(path) === undefined)),
  };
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

function absentFrom(tree: Tree, files: Iterable<string>): PathIndex {
  return new PathIndex([...withFolders(files)].filter((path) => !tree.has(path)));
}
