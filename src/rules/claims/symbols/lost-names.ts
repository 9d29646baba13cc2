import { findDefiner } from '../../../code/find-definitions.js';
import { findHolders, holdsName } from '../../../code/search.js';
import { isOwnSource } from '../../../code/source-files.js';
import type { Change } from '../../../engine/change.js';
import type { Doc } from '../../../engine/doc.js';
import type { Project } from '../../../engine/project.js';
import type { Loss } from '../../../history/loss.js';
import { findLosingCommit, logLength } from '../../../history/versions.js';
import type { Commit } from '../../../repo/repository.js';
import type { TreeEntry } from '../../../repo/tree.js';
import { isDefined } from '../../../util/collections.js';
import { sampleEdits } from './sample-edits.js';

/** A name that the code defined, and the file that had it last. */
export interface LostName {
  readonly name: string;
  readonly path: string;
  readonly loss: Loss;
}

const MAX_MOVES_FOLLOWED = 6;
const MAX_FILES_OF_A_COMMIT = 300;
const MAX_REMOTE_CHANGED_FILES = 750;

/** The source files whose old text a change replaces or removes. */
export function rewrittenSources(project: Project, { files }: Change): TreeEntry[] {
  return files.flatMap(({ before, after }) =>
    before && before.sha !== after?.sha && isOwnSource(project, before) ? [before] : [],
  );
}

/** For each of some names, the files that a change took it out of. */
export async function droppedBy(
  project: Project,
  change: Change,
  names: ReadonlySet<string>,
): Promise<Map<string, TreeEntry[]>> {
  const most = project.workspace.repository.isRemote ? MAX_REMOTE_CHANGED_FILES : Number.POSITIVE_INFINITY;
  const before = names.size > 0 ? rewrittenSources(project, change).slice(0, most) : [];
  const rewritten = new Set(before);
  const after = change.files.flatMap((file) =>
    file.before && file.after && rewritten.has(file.before) ? [file.after] : [],
  );
  const [held, kept] = await Promise.all([findHolders(project, before, names), findHolders(project, after, names)]);
  return new Map([...held].filter(([name]) => !kept.has(name)));
}

/** Which of some absent names the code defined at a time when the docs were being written, and how it lost them. */
export async function lostInHistory(
  project: Project,
  names: ReadonlySet<string>,
  docs: readonly Doc[],
  isWorthTracing: (name: string) => Promise<boolean>,
): Promise<LostName[]> {
  if (names.size === 0) return [];
  const samples = await sampleEdits(project, docs);
  const sampleOf = new Map(samples.flatMap(({ commit, sources }) => sources.map((entry) => [entry, commit] as const)));
  const holders = await findHolders(project, [...sampleOf.keys()], names);
  const lost = [...holders].map(async ([name, entries]) => {
    const definer = (await isWorthTracing(name)) ? await findDefiner(project, entries, name) : undefined;
    const commit = definer && sampleOf.get(definer);
    return commit && followToLoss(project, name, definer.path, commit, MAX_MOVES_FOLLOWED);
  });
  return (await Promise.all(lost)).filter(isDefined);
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
  if (!loss) return { name, path, loss: { commit: seenAt, isSure: false } };
  const written = ((await project.history.changes(loss.commit.sha)) ?? [])
    .flatMap(({ after }) => (after && isOwnSource(project, after) ? [after] : []))
    .slice(0, MAX_FILES_OF_A_COMMIT);
  const heirs = (await findHolders(project, written, new Set([name]))).get(name) ?? [];
  const heir = movesLeft > 0 ? await findDefiner(project, heirs, name) : undefined;
  return heir ? followToLoss(project, name, heir.path, loss.commit, movesLeft - 1) : { name, path, loss };
}
