import type { Change } from '../../engine/change.js';
import type { Doc } from '../../engine/doc.js';
import type { Reference } from '../../engine/references.js';
import type { ChangeContext, Problem } from '../../engine/rule.js';
import type { FileChange } from '../../repo/repository.js';
import { groupBy, isDefined } from '../../util/collections.js';
import { describeStaleness, type Touch } from './describe-staleness.js';
import { canMakeStale } from './routine-files.js';

/** The docs that a change left alone while it edited files that they reference. */
export async function staleInChange({ project, change, includes }: ChangeContext): Promise<Problem[]> {
  const pairs = change.files
    .filter(({ before, after }) => before?.sha !== after?.sha)
    .flatMap((file) =>
      project
        .references()
        .to(file.path)
        .filter((reference) => includes(reference.doc.path) && isConcerned(reference, file))
        .map((reference) => ({ file, reference })),
    );
  const touches = await Promise.all(pairs.map(({ file, reference }) => readTouch(change, file, reference)));
  const byDoc = groupBy(touches.filter(isDefined), ({ reference }) => reference.doc);
  return [...byDoc.values()].flatMap(problemsOf);
}

function isConcerned(reference: Reference, file: FileChange): boolean {
  if (reference.doc.standing !== 'living' || !canMakeStale(file.path, reference)) return false;
  // A named file that is gone is a missing path, and one that arrives was written about in advance.
  return file.status === 'modified' || (reference.kind === 'declared' && reference.path !== file.path);
}

async function readTouch(change: Change, file: FileChange, reference: Reference): Promise<Touch | undefined> {
  const [hunks, isEdited] = await Promise.all([change.hunks(file), wasEdited(change, reference.doc)]);
  if (isEdited || hunks?.length === 0 || (!hunks && reference.kind !== 'declared')) return undefined;
  return { file, reference, hunks: hunks ?? [] };
}

async function wasEdited(change: Change, doc: Doc): Promise<boolean> {
  const file = change.file(doc.path);
  return file !== undefined && (await change.hunks(file))?.length !== 0;
}

/** One warning for each declaration. Failing that, one notice for all that the doc merely mentions. */
function problemsOf(touchesOfDoc: readonly Touch[]): Problem[] {
  const touches = touchesOfDoc.toSorted(
    ({ reference: left }, { reference: right }) => left.line - right.line || left.column - right.column,
  );
  const declared = oncePerFile(touches.filter(({ reference }) => reference.kind === 'declared'));
  const warnings = [...groupBy(declared, ({ reference }) => reference).values()];
  const groups = warnings.length > 0 ? warnings : [touches];
  return groups.map((group) => describeStaleness(oncePerFile(group))).filter(isDefined);
}

function oncePerFile(touches: readonly Touch[]): Touch[] {
  return [...groupBy(touches, ({ file }) => file).values()].flatMap((same) => same.slice(0, 1));
}
