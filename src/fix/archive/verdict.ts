import { hasDocName } from '../../config/file-roles.js';
import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import { dayOf, daysBetween } from '../../history/days.js';
import { isBeingEdited, lastRealEdit } from '../../history/last-edit.js';
import { isFile } from '../../repo/tree.js';
import { dormantDays, isPlanDoc } from '../../rules/housekeeping/plans.js';
import { GITHUB } from '../../sites/github.js';
import { isDefined } from '../../util/collections.js';
import { matchPatterns } from '../../util/glob.js';
import { nameOf } from '../../util/paths.js';
import { type Delivery, deliveryOf } from './delivery.js';
import type { Unit } from './units.js';

/** What should become of a plan that looks finished. */
export interface Verdict {
  readonly path: string;
  /** `held` is finished, but an active doc still references it. */
  readonly verdict: 'archive' | 'keep' | 'held';
  readonly reason: string;
  /** Where it would move to. */
  readonly destination?: string;
}

const QUIET_DAYS = 14;
const LOOKS_AHEAD = /(^|\/)future\/|road[-_ ]?map/i;
const LOOKS_BACK = /(^|\/)archa?eology\//i;
const LASTING_RECORD = /(^|[/._-])(rfcs?|proposals?)([/._-]|$)/i;
/** Such a file speaks for the folder around it, or is there to be copied or loaded. */
const STANDING_FILE = /^(readme|index|agents|claude|skill)\.|^_|template/i;
const LEAD_DOC = /^(readme|index|plan|status|overview)\./i;
const ATTACHMENT = /\.(png|jpe?g|gif|svg|webp|pdf|txt|csv|mmd|dot|puml|drawio|excalidraw)$|(^|\/)\.gitkeep$/i;

/** Whether a unit could go, if nothing references it. `undefined` when nothing suggests that it is finished. */
export async function judgeUnit(project: Project, unit: Unit): Promise<Verdict | undefined> {
  const { path } = unit;
  const keep = (reason: string): Verdict => ({ path, verdict: 'keep', reason });
  const finished =
    unit.docs.find(({ doc, isFinished }) => isFinished && isPlanDoc(doc)) ?? unit.docs.find((one) => one.isFinished);
  const isTicked = unit.docs.some(({ openTasks, doneTasks }) => doneTasks > 0 && openTasks === 0);
  const stay = reasonToStay(project, unit);
  const isSilent = unit.docs.every(({ status }) => status === undefined);
  const delivery = isSilent && !stay ? await deliveryOfUnit(project, unit) : undefined;
  if (!finished && !isTicked && !delivery) return undefined;
  const doubt = stay ?? (delivery ? !delivery.isDone && delivery.reason : reasonToDoubt(unit));
  if (doubt) return keep(doubt);
  const docs = unit.docs.map(({ doc }) => doc);
  const [edits, editing] = await Promise.all([
    Promise.all(docs.map((doc) => lastRealEdit(project, doc.path))),
    Promise.all(docs.map((doc) => isBeingEdited(project, doc))),
  ]);
  if (editing.includes(true)) return keep('It has edits that are not committed.');
  if (!edits.every(isDefined)) return keep('History does not show when it was last edited.');
  const day = edits.map(dayOf).sort().at(-1) ?? '';
  const quietDays = delivery ? dormantDays(project) : QUIET_DAYS;
  if (daysBetween(day, project.workspace.now) < quietDays)
    return keep(`It was edited on ${day}, less than ${quietDays} days ago.`);
  const grounds = delivery?.reason ?? `Its status is ${quote(finished?.status ?? '')}, it has no open task`;
  return {
    path,
    verdict: 'archive',
    reason: `${grounds}, no active doc references it, and it was last edited on ${day}.`,
  };
}

/** Every plan of a folder must be done, and no other doc of it may have a task left. */
async function deliveryOfUnit(project: Project, { docs }: Unit): Promise<Delivery> {
  const named = docs.filter(({ doc }) => isNamedPlan(doc));
  const plans = named.length > 0 ? named : docs;
  const deliveries = await Promise.all(plans.map(({ doc }) => deliveryOf(project, doc)));
  const [delivery] = deliveries.filter(isDefined).sort((left, right) => Number(left.isDone) - Number(right.isDone));
  const other = plans[deliveries.indexOf(undefined)] ?? docs.find((one) => one.openTasks > 0 && !plans.includes(one));
  if (!delivery?.isDone || !other) return delivery;
  return {
    isDone: false,
    reason: `It has no status, and the code does not show that ${quote(other.doc.path)} is done.`,
  };
}

function reasonToStay(project: Project, { path, files, docs }: Unit): string | undefined {
  const isKept = matchPatterns(project.config.fix?.archive?.keep ?? []);
  if (files.some((file) => isKept(file.path))) return 'The config keeps it.';
  if (files.some((file) => LOOKS_AHEAD.test(file.path))) return 'Roadmaps and future work never move.';
  if (files.some((file) => LOOKS_BACK.test(file.path))) return 'Archaeology is kept for reference, and never moves.';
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
  if (docs.some(({ doc, isFinished }) => isFinished && LEAD_DOC.test(nameOf(doc.path)))) return undefined;
  // A finished plan speaks for its description and its critique, but not for another plan.
  const hasFinishedPlan = docs.some(({ doc, isFinished }) => isFinished && isNamedPlan(doc));
  const silent = docs.find(({ doc, isFinished }) => !isFinished && (!hasFinishedPlan || isNamedPlan(doc)));
  return silent && `${quote(silent.doc.path)} has no status that says it is finished.`;
}

function isNamedPlan(doc: Doc): boolean {
  return isPlanDoc({ ...doc, path: nameOf(doc.path) });
}
