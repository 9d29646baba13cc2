import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import type { Commit } from '../repo/repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { getOrCreate } from '../util/collections.js';
import { isOwnCommit } from './own-commits.js';
import { WORDING } from './wording.js';

/** The first is nearly always enough, and keeps the answers over the API small. */
const LOG_LENGTHS = [5, 60];
const MAX_RENAMES_FOLLOWED = 5;

type Step = 'edit' | 'upkeep' | { readonly movedFrom: string };

/**
 * The newest commit that changed what a doc says. Moves, our own commits, and edits to front matter, spacing or link
 * targets do not count. `undefined` when history cannot say. Ask about many docs with `Promise.all`.
 */
export function lastRealEdit(project: Project, path: string): Promise<Commit | undefined> {
  return getOrCreate(project.derive(knownEdits), path, () => searchLog(project, path, undefined, MAX_RENAMES_FOLLOWED));
}

/** Whether a working tree words a doc otherwise than its last commit does. */
export async function isBeingEdited(project: Project, { entry }: Doc): Promise<boolean> {
  const { commit, isCommitted } = project.tree;
  if (isCommitted) return false;
  const committed = commit === undefined ? null : await project.history.entryAt(commit, entry.path);
  return !committed || (await isWordedAlike(project, committed, entry)) === false;
}

function knownEdits(): Map<string, Promise<Commit | undefined>> {
  return new Map();
}

async function searchLog(
  project: Project,
  path: string,
  movedIn: Commit | undefined,
  renamesLeft: number,
): Promise<Commit | undefined> {
  let seen = 0;
  for (const limit of LOG_LENGTHS) {
    const log = (await project.history.commits(path, { limit })) ?? [];
    // After a move, the old name may have been given to another file.
    const start = movedIn ? log.findIndex(({ sha }) => sha === movedIn.sha) + 1 || log.length : 0;
    for (const commit of log.slice(Math.max(start, seen))) {
      const step = await classify(project, commit, path);
      if (step === 'upkeep') continue;
      if (step === 'edit') return commit;
      return step && renamesLeft > 0 ? searchLog(project, step.movedFrom, commit, renamesLeft - 1) : undefined;
    }
    if (log.length < limit) return undefined;
    seen = log.length;
  }
  return undefined;
}

async function classify(project: Project, commit: Commit, path: string): Promise<Step | undefined> {
  const { history } = project;
  if (commit.parent === undefined) return 'edit';
  const [before, after] = await Promise.all([history.entryAt(commit.parent, path), history.entryAt(commit.sha, path)]);
  if (before === undefined || after === undefined) return undefined;
  if (!after) return 'upkeep';
  const earlier = before ?? (await history.changes(commit.sha))?.find((change) => change.path === path)?.before;
  if (!earlier) return 'edit';
  const isUpkeep = isOwnCommit(commit) || (await isWordedAlike(project, earlier, after));
  if (isUpkeep === undefined) return undefined;
  if (!isUpkeep) return 'edit';
  return earlier.path === path ? 'upkeep' : { movedFrom: earlier.path };
}

async function isWordedAlike({ workspace }: Project, one: TreeEntry, other: TreeEntry): Promise<boolean | undefined> {
  if (one.sha === other.sha) return true;
  const [left, right] = await Promise.all([one, other].map((entry) => workspace.facts.extract(WORDING, entry)));
  return left === undefined || right === undefined ? undefined : left === right;
}
