import type { Change } from '../engine/change.js';
import type { Project } from '../engine/project.js';
import type { RuleContext } from '../engine/rule.js';
import { latestChange } from '../history/latest-change.js';
import type { Loss } from '../history/loss.js';
import { findLosingCommit, logLength, type VersionTest } from '../history/versions.js';
import type { TreeEntry } from '../repo/tree.js';
import type { Definition } from './definition.js';
import { outlineOf } from './outline.js';
import { sampleEdits } from './sample-edits.js';
import { findHolders } from './search.js';
import { isOutlined } from './source-files.js';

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
  return [...recent, ...sampled.map((before) => ({ before, after: project.tree.get(before.path) }))];
}

/** The revisions whose earlier side has one of some words. No other is parsed. */
export async function compareHolders(
  project: Project,
  revisions: readonly Revision[],
  words: ReadonlySet<string>,
): Promise<Comparison[]> {
  const holders = await findHolders(
    project,
    revisions.map(({ before }) => before),
    words,
  );
  const holding = new Set([...holders.values()].flat());
  return Promise.all(revisions.filter(({ before }) => holding.has(before)).map((one) => compare(project, one)));
}

export async function compare(project: Project, revision: Revision): Promise<Comparison> {
  const { before, after } = revision;
  const [old, now] = await Promise.all([outlineOf(project, before), after ? outlineOf(project, after) : []]);
  return { ...revision, old, now };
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
