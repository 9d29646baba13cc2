import type { Project } from '../engine/project.js';
import type { Reference } from '../engine/references.js';
import { type ChangedSource, compare } from '../history/source-changes.js';
import { differingEntries } from '../repo/changes.js';
import type { TreeEntry } from '../repo/tree.js';
import { canMakeStale } from '../rules/staleness/routine-files.js';
import { getOrCreate, isDefined } from '../util/collections.js';
import { matchPattern } from '../util/glob.js';

export function concerns(reference: Reference, path: string): boolean {
  return (reference.path === path || matchPattern(reference.path)(path)) && canMakeStale(path, reference);
}

/** What edits on disk have done to the code that some references point at. */
export async function uncommittedChanges(project: Project, references: readonly Reference[]): Promise<ChangedSource[]> {
  const compared = project.derive(knownComparisons);
  const files = [...(await project.derive(editedFiles))]
    .filter(([path]) => references.some((reference) => concerns(reference, path)))
    .map(([path, before]) => getOrCreate(compared, path, () => compare(project, path, [], before)));
  return (await Promise.all(files)).filter(isDefined);
}

/** Each file that differs from the last commit, with what it was there. */
async function editedFiles({ tree, workspace }: Project): Promise<Map<string, TreeEntry | null>> {
  if (tree.isCommitted || tree.commit === undefined) return new Map();
  const committed = await workspace.repository.tree(tree.commit);
  const edited = [...differingEntries(tree.entries, committed), ...differingEntries(committed.entries, tree)];
  return new Map(edited.map(({ path }) => [path, committed.get(path) ?? null]));
}

function knownComparisons(): Map<string, ReturnType<typeof compare>> {
  return new Map();
}
