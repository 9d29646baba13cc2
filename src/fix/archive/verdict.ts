import { hasDocName } from '../../config/file-roles.js';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import { resolveQuotedPath } from '../../engine/quoted-paths.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { pathIn } from '../../facts/path-shape.js';
import { dayOf, daysBetween } from '../../history/days.js';
import { isBeingEdited, lastRealEdit } from '../../history/last-edit.js';
import { isFile } from '../../repo/tree.js';
import { GITHUB } from '../../sites/github.js';
import { isDefined } from '../../util/collections.js';
import { matchPatterns } from '../../util/glob.js';
import { isWithin, nameOf } from '../../util/paths.js';
import type { Unit } from './units.js';

/** What should become of a plan that looks finished. */
export interface Verdict {
  readonly path: string;
  /** `held` is finished, but an active doc still references it. */
  readonly verdict: 'archive' | 'keep' | 'held';
  readonly reason: string;
}

const QUIET_DAYS = 14;
const LOOKS_AHEAD = /(^|\/)future\/|road[-_ ]?map/i;
const LASTING_RECORD = /(^|[/._-])(rfcs?|proposals?)([/._-]|$)/i;
/** Such a file speaks for the folder around it, or is there to be copied or loaded. */
const STANDING_FILE = /^(readme|index|agents|claude|skill)\.|^_|template/i;
const UNDER_WAY = /^(active|draft|in[-_ ]progress|wip|open|planned|blocked)\b/i;
const LEAD_DOC = /^(readme|index|plan|status|overview)\./i;
const ATTACHMENT = /\.(png|jpe?g|gif|svg|webp|pdf|txt|csv|mmd|dot|puml|drawio|excalidraw)$|(^|\/)\.gitkeep$/i;

export async function judgeUnit(project: Project, unit: Unit): Promise<Verdict> {
  const { path } = unit;
  const doubt = reasonToStay(project, unit) ?? reasonToDoubt(unit);
  if (doubt) return { path, verdict: 'keep', reason: doubt };
  const holder = project.docs.find((doc) => isActive(project, doc, unit) && references(project, doc, path));
  if (holder) return { path, verdict: 'held', reason: `${quote(holder.path)} is active and references it.` };
  const docs = unit.docs.map(({ doc }) => doc);
  const [edits, editing] = await Promise.all([
    Promise.all(docs.map((doc) => lastRealEdit(project, doc.path))),
    Promise.all(docs.map((doc) => isBeingEdited(project, doc))),
  ]);
  if (editing.includes(true)) return { path, verdict: 'keep', reason: 'It has edits that are not committed.' };
  if (!edits.every(isDefined))
    return { path, verdict: 'keep', reason: 'History does not show when it was last edited.' };
  const day = edits.map(dayOf).sort().at(-1) ?? '';
  if (daysBetween(day, project.workspace.now) < QUIET_DAYS) {
    return { path, verdict: 'keep', reason: `It was edited on ${day}, less than ${QUIET_DAYS} days ago.` };
  }
  const status = quote(unit.docs.find(({ isFinished }) => isFinished)?.status ?? '');
  const reason = `Its status is ${status}, it has no open task, no active doc references it, and it was last edited on ${day}.`;
  return { path, verdict: 'archive', reason };
}

function reasonToStay(project: Project, { path, files, docs }: Unit): string | undefined {
  const isKept = matchPatterns(project.config.fix?.archive?.keep ?? []);
  if (files.some((file) => isKept(file.path))) return 'The config keeps it.';
  if (files.some((file) => LOOKS_AHEAD.test(file.path))) return 'Roadmaps and future work never move.';
  if (LASTING_RECORD.test(path)) return 'RFCs and proposals are cited by their place, also once they are decided.';
  if (STANDING_FILE.test(nameOf(path))) return 'By its name it is more than one finished plan.';
  if (docs.some(({ doc }) => doc.site !== GITHUB)) return 'A site publishes it, so its address would change.';
  const known = new Set(docs.map(({ doc }) => doc.path));
  const stranger = files.find(
    (file) => !isFile(file) || (hasDocName(file.path) ? !known.has(file.path) : !ATTACHMENT.test(file.path)),
  );
  return stranger && `Something else may need ${quote(stranger.path)} where it is.`;
}

function reasonToDoubt({ docs }: Unit): string | undefined {
  const unfinished = docs.find(({ status, isFinished }) => status !== undefined && !isFinished);
  if (unfinished) return `The status of ${quote(unfinished.doc.path)} is ${quote(unfinished.status ?? '')}.`;
  const open = docs.find(({ openTasks }) => openTasks > 0);
  if (open) return `${quote(open.doc.path)} still has an open task.`;
  const silent = docs.find(({ isFinished }) => !isFinished);
  const isLed = docs.some(({ doc, isFinished }) => isFinished && LEAD_DOC.test(nameOf(doc.path)));
  return silent && !isLed ? `${quote(silent.doc.path)} has no status that says it is finished.` : undefined;
}

/** A generated index only lists a plan. A plan with a date in its name counts as a record, but may be under way. */
function isActive({ config }: Project, doc: Doc, { path }: Unit): boolean {
  if (isWithin(doc.path, path) || config.audit?.indexes?.some((index) => index.path === doc.path)) return false;
  return doc.standing === 'living' || UNDER_WAY.test(fieldText(doc.facts, 'status') ?? '');
}

function references(project: Project, doc: Doc, path: string): boolean {
  const inFrontMatter = (doc.facts.frontMatter?.fields ?? [])
    .flatMap(({ items }) => items.map(({ text }) => pathIn(text)))
    .map((written) => written && resolveQuotedPath(project.tree, doc.path, written));
  const inText = project.references().from(doc);
  return [...inText.map((reference) => reference.path), ...inFrontMatter].some((one) => one && isWithin(one, path));
}
