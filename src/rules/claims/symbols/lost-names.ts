import { findDefiner } from '../../../code/find-definitions.js';
import { sampleEdits } from '../../../code/sample-edits.js';
import { findHolders, holdsName, namesIn } from '../../../code/search.js';
import { isEnvExample, isOwnSource } from '../../../code/source-files.js';
import type { Change } from '../../../engine/change.js';
import type { Project } from '../../../engine/project.js';
import type { Loss } from '../../../history/loss.js';
import { findLosingCommit, logLength } from '../../../history/versions.js';
import type { Commit } from '../../../repo/repository.js';
import type { TreeEntry } from '../../../repo/tree.js';
import { appendTo } from '../../../util/collections.js';

/** The file that had a name last, and when it lost it. */
export interface LostName {
  readonly path: string;
  readonly loss: Loss;
}

/** The earlier versions of source files that have a word, newest first. */
export type Holders = ReadonlyMap<string, readonly TreeEntry[]>;

const MAX_MOVES_FOLLOWED = 6;
const MAX_FILES_OF_A_COMMIT = 300;
const MAX_REMOTE_CHANGED_FILES = 750;

/** The words that a change took out of the source files which it rewrote or removed, with those files. */
export async function droppedBy(project: Project, { files }: Change): Promise<Holders> {
  const rewritten = files
    .filter(({ before, after }) => before && before.sha !== after?.sha && isOwnSource(project, before))
    .slice(0, project.workspace.repository.isRemote ? MAX_REMOTE_CHANGED_FILES : undefined)
    // Code that read a variable proves more than a list that named it.
    .sort((left, right) => Number(isEnvExample(left.path)) - Number(isEnvExample(right.path)));
  const wordsOf = (entry: TreeEntry | undefined): Promise<string[]> | [] =>
    entry ? namesIn(project, entry, true) : [];
  const sides = await Promise.all(rewritten.map(({ before, after }) => Promise.all([wordsOf(before), wordsOf(after)])));
  const kept = new Set(sides.flatMap(([, now]) => now));
  const dropped = new Map<string, TreeEntry[]>();
  for (const [index, { before }] of rewritten.entries()) {
    for (const word of sides[index]?.[0] ?? []) if (before && !kept.has(word)) appendTo(dropped, word, before);
  }
  return dropped;
}

/** Which of some words the code had at a time when the docs were being written, and how to trace one to its loss. */
export async function heldInHistory(
  project: Project,
  words: ReadonlySet<string>,
): Promise<{ holders: Holders; trace(word: string, definer: TreeEntry): Promise<LostName> | undefined }> {
  const samples = words.size > 0 ? await project.derive(sampleEdits) : [];
  const sampleOf = new Map(samples.flatMap(({ commit, sources }) => sources.map((entry) => [entry, commit] as const)));
  return {
    holders: await findHolders(
      project,
      [...sampleOf.keys()].filter((entry) => isOwnSource(project, entry)),
      words,
    ),
    trace(word, definer) {
      const commit = sampleOf.get(definer);
      return commit && followToLoss(project, word, definer.path, commit, MAX_MOVES_FOLLOWED);
    },
  };
}

/** From a file that had a name at a commit, through the files that it moved to. */
async function followToLoss(
  project: Project,
  name: string,
  path: string,
  seenAt: Commit,
  movesLeft: number,
): Promise<LostName> {
  const loss = await findLosingCommit(project, path, holdsName(project, name), logLength(project));
  if (!loss) return { path, loss: { commit: seenAt, isSure: false } };
  const written = ((await project.history.changes(loss.commit.sha)) ?? [])
    .flatMap(({ after }) => (after && isOwnSource(project, after) ? [after] : []))
    .slice(0, MAX_FILES_OF_A_COMMIT);
  const heirs = (await findHolders(project, written, new Set([name]))).get(name) ?? [];
  const heir = movesLeft > 0 ? await findDefiner(project, heirs, name) : undefined;
  return heir ? followToLoss(project, name, heir.path, loss.commit, movesLeft - 1) : { path, loss };
}
