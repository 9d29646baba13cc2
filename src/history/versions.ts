import type { Project } from '../engine/project.js';
import type { Commit } from '../repo/repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { readableText } from '../util/text.js';
import { findMove } from './moves.js';

/** A question about one version of a file. */
export type VersionTest = (entry: TreeEntry) => Promise<boolean>;

const MAX_RENAMES_FOLLOWED = 5;
const PROBES_PER_ROUND = 24;
/** How far from a turning point to look for its commit, when branches interleave. */
const NEIGHBOURS = 20;
/** One page over the API. A change reads no more locally, so that the App and the CLI agree. */
export const SHORT_LOG: number = 100;
const LONG_LOG = 5000;

export function logLength({ workspace }: Project): number {
  return workspace.repository.isRemote ? SHORT_LOG : LONG_LOG;
}

export async function readText({ workspace }: Project, entry: TreeEntry): Promise<string | undefined> {
  const bytes = await workspace.repository.read(entry);
  return bytes && readableText(bytes);
}

/** A file of today as it was in a commit, through renames. `null` when it came later. */
export async function versionAt(
  project: Project,
  path: string,
  commit: string,
  renamesLeft: number = MAX_RENAMES_FOLLOWED,
): Promise<TreeEntry | null | undefined> {
  const { history } = project;
  const entry = await history.entryAt(commit, path);
  if (entry !== null || renamesLeft === 0) return entry;
  const move = await findMove(history, path);
  return move ? versionAt(project, move.before.path, commit, renamesLeft - 1) : null;
}

/**
 * The commit that last took something out of a file. `null` when no version that was looked at has it, `undefined`
 * when history cannot say. `isSure` is false when branches interleave so that the commit is only near the right one.
 */
export async function findLosingCommit(
  project: Project,
  path: string,
  holds: VersionTest,
  limit: number,
): Promise<{ readonly commit: Commit; readonly isSure: boolean } | null | undefined> {
  const log = await project.history.commits(path, { limit });
  if (!log) return undefined;
  const holdsAt = testAt(project, path, holds);
  const heldBefore = (commit: Commit): Promise<boolean> => holdsAt(commit.parent);
  const index = await findFirst(log, heldBefore);
  const commit = log[index];
  if (!commit) return null;
  if (!(await holdsAt(commit.sha))) return { commit, isSure: true };
  const near = log.slice(Math.max(index - NEIGHBOURS, 0), index + NEIGHBOURS);
  const isLoser = await Promise.all(near.map(async (one) => (await heldBefore(one)) && !(await holdsAt(one.sha))));
  const loser = near[isLoser.indexOf(true)];
  return { commit: loser ?? commit, isSure: loser !== undefined };
}

/** The commit since which a file has had something without a break. `undefined` when history cannot say. */
export async function findGainingCommit(
  project: Project,
  path: string,
  holds: VersionTest,
): Promise<Commit | undefined> {
  const log = (await project.history.commits(path, { limit: logLength(project) })) ?? [];
  const holdsAt = testAt(project, path, holds);
  const commit = log[await findFirst(log, async ({ parent }) => !(await holdsAt(parent)))];
  return commit && (await holdsAt(commit.sha)) ? commit : undefined;
}

function testAt({ history }: Project, path: string, holds: VersionTest): (commit?: string) => Promise<boolean> {
  return async (commit) => {
    const entry = commit === undefined ? undefined : await history.entryAt(commit, path);
    return entry ? holds(entry) : false;
  };
}

/** The index of the first commit that passes, or -1. Each round is one batch, and looks closest at recent commits. */
async function findFirst(log: readonly Commit[], passes: (commit: Commit) => Promise<boolean>): Promise<number> {
  let [from, to, found] = [0, log.length, -1];
  while (from < to) {
    const indexes = spread(from, to);
    const results = await Promise.all(indexes.map((index) => passes(log[index] as Commit)));
    const hit = results.indexOf(true);
    if (hit < 0) break;
    found = indexes[hit] ?? -1;
    [from, to] = [(indexes[hit - 1] ?? found) + 1, found];
  }
  return found;
}

function spread(from: number, to: number): number[] {
  const count = Math.min(to - from, PROBES_PER_ROUND);
  const spare = to - from - count;
  return Array.from({ length: count }, (_, step) => from + step + Math.round(spare * (step / (count - 1 || 1)) ** 2));
}
