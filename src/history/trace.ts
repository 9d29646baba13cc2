import type { RuleContext } from '../engine/rule.js';
import type { Commit, FileChange } from '../repo/repository.js';
import { Tree } from '../repo/tree.js';
import type { Target } from '../sites/site.js';
import { isWithin, nameOf } from '../util/paths.js';
import { latestChange } from './latest-change.js';
import { pastPaths } from './past-paths.js';
import { findRemoval, renamedPath } from './removals.js';

/** One page over the API. */
const FOLDER_LOG = 100;

export type Scope = Pick<RuleContext, 'project' | 'change'>;

/** What history or an exact rule shows of a broken link. */
export interface Trace {
  readonly why: 'renamed' | 'removed' | 'doc-moved' | 'heading-renamed' | 'case' | 'backslashes' | 'disk-path';
  /** Where the link should lead. Absent when what it led to is gone. */
  readonly target?: Target;
  /** What was renamed, removed or moved, as it was: a path, or a heading's text. */
  readonly was?: string;
  /** The commit that broke the link. Absent for an exact rule, and for a change that history does not hold. */
  readonly commit?: Commit;
  /** Set when the change that is being checked broke it. */
  readonly inChange?: boolean;
}

/** The changes that come after all that history is asked about: those being checked, or else those not committed. */
export async function latestChanges(scope: Scope): Promise<readonly FileChange[]> {
  return (await latestChange(scope))?.files ?? [];
}

/** What became of the first of these missing paths that ever existed. */
export async function traceRemoval(scope: Scope, paths: readonly string[]): Promise<Trace | undefined> {
  const { history, tree } = scope.project;
  const latest = await latestChanges(scope);
  const inChange = scope.change !== undefined;
  const isTakenAway = (path: string): boolean => latest.some(({ before }) => before && isWithin(before.path, path));
  const lost = paths.find(isTakenAway);
  if (lost !== undefined) return { ...(await fate(scope, lost, renamedPath(latest, lost))), inChange };
  // A chain of renames in history may end at a file that the latest changes moved once more.
  const moved = latest.flatMap(({ status, before }) => (status === 'renamed' && before ? [before] : []));
  const known = moved.length > 0 ? new Tree([...tree.entries, ...moved]) : tree;
  const removals = await Promise.all(paths.map((path) => findRemoval(history, known, path)));
  const index = removals.findIndex(Boolean);
  const [was, removal] = [paths[index], removals[index]];
  if (was === undefined || !removal) return undefined;
  const { commit, renamedTo } = removal;
  const now = renamedTo === undefined || tree.has(renamedTo) ? renamedTo : renamedPath(latest, renamedTo);
  return { ...(await fate(scope, was, now, commit)), commit };
}

/** What became of the one note that had a name, wherever in its vault it lay. */
export async function traceNamesake(scope: Scope, vault: string, name: string): Promise<Trace | undefined> {
  const [latest, { paths: removed }] = await Promise.all([latestChanges(scope), pastPaths(scope, [])]);
  const isNamesake = (path: string): boolean =>
    isWithin(path, vault) && nameOf(path).toLowerCase() === name.toLowerCase() && !scope.project.tree.has(path);
  const lost = latest.flatMap(({ before }) => before?.path ?? []).filter(isNamesake);
  const paths = lost.length > 0 ? lost : [...removed].filter(isNamesake);
  const [first, ...others] = await Promise.all(paths.map((path) => traceRemoval(scope, [path])));
  return others.every((other) => other?.target?.path === first?.target?.path) ? first : undefined;
}

async function fate(scope: Scope, was: string, now: string | undefined, commit?: Commit): Promise<Trace> {
  const isRenamed = now && scope.project.tree.has(now) && !(await isSpilled(scope, was, now, commit));
  return isRenamed ? { why: 'renamed', was, target: { path: now } } : { why: 'removed', was };
}

/** A folder whose last files went into an older one was not renamed to it. */
async function isSpilled(scope: Scope, was: string, now: string, commit: Commit | undefined): Promise<boolean> {
  const { tree, history } = scope.project;
  if (!tree.isFolder(now) || nameOf(now) === nameOf(was)) return false;
  if (!commit) return (await latestChange(scope))?.baseTree.isFolder(now) === true;
  return (await history.commits(now, { limit: FOLDER_LOG }))?.at(-1)?.sha !== commit.sha;
}
