import type { Change } from '../engine/change.js';
import type { Project } from '../engine/project.js';
import type { RuleContext } from '../engine/rule.js';
import { latestChange } from '../history/latest-change.js';
import type { Loss } from '../history/loss.js';
import { findLosingCommit, logLength, readText, type VersionTest } from '../history/versions.js';
import type { TreeEntry } from '../repo/tree.js';
import { groupBy } from '../util/collections.js';
import type { Definition } from './definition.js';
import { outlineOf } from './outline.js';
import { type Hints, hintsFrom } from './read/lost-lines.js';
import { sampleEdits } from './sample-edits.js';
import { isData, isOutlined } from './source-files.js';

/** An earlier version of a file, beside the file as it is now. */
export interface Revision {
  readonly before: TreeEntry;
  readonly after?: TreeEntry;
  /** Set when the latest change replaced it. */
  readonly change?: Change;
}

/** A revision with what both sides define. */
export interface Comparison extends Revision {
  readonly old: readonly Definition[];
  readonly now: readonly Definition[];
}

/** Of one file's sampled versions, spread from the newest to the oldest. */
const MAX_VERSIONS = 4;
const MAX_REMOTE_CHANGED_FILES = 750;

/** In a change, the files that it rewrote or removed. In a whole check, a sample of the past too. Newest first. */
export async function revisionsOf(context: RuleContext): Promise<Revision[]> {
  const { project } = context;
  const change = await latestChange(context);
  const recent = (change?.files ?? [])
    .flatMap(({ before, after }) =>
      before && before.sha !== after?.sha && isOutlined(project, before) ? [{ before, after, change }] : [],
    )
    .slice(0, project.workspace.repository.isRemote ? MAX_REMOTE_CHANGED_FILES : undefined);
  const sampled = context.change ? [] : (await project.derive(sampleEdits)).flatMap(({ sources }) => sources);
  const versions = [...groupBy(sampled, ({ path }) => path).values()].flatMap((all) => {
    const step = Math.max((all.length - 1) / (MAX_VERSIONS - 1), 1);
    return all.slice(0, MAX_VERSIONS).flatMap((_, index) => all[Math.round(index * step)] ?? []);
  });
  return [...recent, ...versions.map((before) => ({ before, after: project.tree.get(before.path) }))];
}

/**
 * Compares the revisions in whose changed lines `cluesIn` finds something. No other is parsed, and nor is an older
 * version of a file that gives only the same clues.
 */
export async function compareWhere(
  project: Project,
  revisions: readonly Revision[],
  cluesIn: (hints: Hints, revision: Revision) => readonly string[],
): Promise<Comparison[]> {
  const hints = await Promise.all(revisions.map((revision) => hintsOf(project, revision)));
  const seen = new Set<string>();
  const chosen = revisions.filter((revision, index) => {
    const known = seen.size;
    for (const clue of hints[index] ? cluesIn(hints[index], revision) : [])
      seen.add(`${revision.before.path}\0${clue}`);
    return seen.size > known;
  });
  return Promise.all(chosen.map((revision) => compare(project, revision)));
}

/** Whether any revision lost a line of some kind. If none did, no doc need be read for it. */
export async function anyLost(project: Project, revisions: readonly Revision[], kind: keyof Hints): Promise<boolean> {
  return (await Promise.all(revisions.map((one) => hintsOf(project, one)))).some((hints) => hints?.[kind].length);
}

function hintsOf(project: Project, { before, after }: Revision): Promise<Hints | undefined> {
  const extract = async (text: string): Promise<Hints> =>
    hintsFrom(text, (after && (await readText(project, after))) ?? '');
  return project.workspace.facts.extract({ name: `hints-${after?.sha}`, extract }, before);
}

export async function compare(project: Project, revision: Revision): Promise<Comparison> {
  const { before, after } = revision;
  const [old, now] = await Promise.all([outlineOf(project, before), after ? outlineOf(project, after) : []]);
  // Data that no longer parses has lost nothing that can be told.
  const isUnreadable = after !== undefined && now.length === 0 && isData(after.path) && after.size !== 0;
  return { ...revision, old, now: isUnreadable ? old : now };
}

export function definesThat(project: Project, holds: (outline: readonly Definition[]) => boolean): VersionTest {
  return async (entry) => holds(await outlineOf(project, entry));
}

/** When a file stopped being as it was in a revision. */
export async function lossIn(
  project: Project,
  { before, change }: Revision,
  holds: VersionTest,
): Promise<Loss | undefined> {
  return change ? { change } : ((await findLosingCommit(project, before.path, holds, logLength(project))) ?? undefined);
}
