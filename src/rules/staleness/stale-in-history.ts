import type { Doc } from '../../engine/doc.js';
import type { Reference } from '../../engine/references.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { isBeingEdited } from '../../history/last-edit.js';
import { lastVouched } from '../../history/review.js';
import { type ChangedSource, summarize } from '../../history/source-changes.js';
import { isDefined, mapInSlices } from '../../util/collections.js';
import { describeDrift, driftEvidence, driftSince, watchedBy } from './drift.js';

interface Suspicion {
  readonly file: ChangedSource;
  readonly reference: Reference;
}

/** A file that a doc merely mentions has to be rewritten this far before that says anything about the doc. */
const REWRITTEN_SHARE = 1 / 3;
const DOCS_AT_ONCE = 1000;
const DATA_FILE = /\.(ya?ml|json[c5]?|toml|xml)$/i;

/** The docs whose code has changed since they were last edited or reviewed: one problem for each. */
export async function staleInHistory(context: RuleContext): Promise<Problem[]> {
  return (await mapInSlices(context.docs, DOCS_AT_ONCE, (doc) => judge(context, doc))).filter(isDefined);
}

async function judge({ project, checked, unverifiable }: RuleContext, doc: Doc): Promise<Problem | undefined> {
  const watched = watchedBy(project, doc);
  if (watched.length === 0 || (await isBeingEdited(project, doc))) return undefined;
  const vouched = await lastVouched(project, doc);
  const drift = vouched && (await driftSince(project, watched, vouched));
  (drift ? checked : unverifiable)(doc.path);
  if (!drift) return undefined;
  const suspicions = drift.files.flatMap((file) =>
    drift.referencesTo(file).map((reference): Suspicion => ({ file, reference })),
  );
  const strong = suspicions.filter(({ reference }) => reference.kind === 'declared');
  const reported = strong.length > 0 ? strong : suspicions.filter(({ file }) => isRewritten(file));
  const [first] = reported;
  if (!first) return undefined;
  const changes = summarize([...new Set([first, ...reported].map(({ file }) => file))], drift.isCut);
  const { line, column, written } = first.reference;
  return {
    path: doc.path,
    line,
    column,
    target: written,
    // The finding stays the same one while more of the code moves.
    key: '',
    message: `Since this doc was ${vouched.how} on ${vouched.day}, ${describeDrift(changes)}.`,
    severity: strong.length > 0 ? 'warning' : 'notice',
    evidence: driftEvidence(changes),
    weight: changes.changedLines,
  };
}

/** A list of people or settings turns over in the course of things, while what a doc says of it holds. */
function isRewritten(file: ChangedSource): boolean {
  return !DATA_FILE.test(file.path) && lostShare(file, (text) => text.trim() !== '') >= REWRITTEN_SHARE;
}

/** Of some of a file's earlier lines, the share that was changed or removed. Lines that only moved are not lost. */
function lostShare({ oldLines, hunks }: ChangedSource, isCounted: (line: string) => boolean): number {
  const kept = new Set(hunks.flatMap(({ newLines }) => newLines.map((line) => line.trim())));
  const lost = hunks.flatMap((hunk) => hunk.oldLines).filter((line) => isCounted(line) && !kept.has(line.trim()));
  return lost.length / Math.max(oldLines.filter(isCounted).length, 1);
}
