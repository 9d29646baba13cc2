import type { Doc } from '../engine/doc.js';
import type { RuleContext } from '../engine/rule.js';
import { isEntryPoint } from '../standing/names.js';
import { isUnderWay, statusOf } from '../standing/self-report.js';
import { SETTLING_DAYS } from '../standing/upkeep.js';
import { daysBetween } from './days.js';
import { daysSince } from './loss.js';

const FEW_EDITS = 10;

/**
 * A loose doc that nobody came back to after its first week is more often a note of its day than a guide: it is `left`.
 * Near the top of the tree it is `young` until that week is over.
 */
export type Care = 'kept' | 'young' | 'left';

/** Asked only in a change, which should not be held up for such a note. */
export async function careOf({ project, change }: RuleContext, doc: Doc): Promise<Care> {
  const depth = doc.path.split('/').length - 1;
  const isMeantToLast =
    depth === 0 || doc.site.renderer !== 'github' || isEntryPoint(doc.path) || isUnderWay(statusOf(doc));
  if (!change || isMeantToLast) return 'kept';
  const log = (await project.history.commits(change.pathBefore(doc.path), { limit: FEW_EDITS })) ?? [];
  const [last, first] = [log[0], log.at(-1)];
  // Before a commit with no parent, history may be cut off.
  if (!last || first?.parent === undefined || log.length === FEW_EDITS) return 'kept';
  if (daysBetween(first.date, last.date) > SETTLING_DAYS) return 'kept';
  return depth > 1 || (await daysSince(project, { commit: last, isSure: true })) > SETTLING_DAYS ? 'left' : 'young';
}
