import type { Doc } from '../../engine/doc.js';
import { planStatusText } from '../../rules/housekeeping/plans.js';

/** How far a plan says that it has come. */
export interface Progress {
  readonly doc: Doc;
  /** From front matter, a "Status:" line near the top, or the file's name. */
  readonly status?: string;
  readonly isFinished: boolean;
  readonly openTasks: number;
  readonly doneTasks: number;
}

/** The whole value must say so: "done, except for the migration" does not. A date may follow. */
const FINISHED =
  /^\W*(done|completed?|finished|implemented|shipped|cancell?ed|abandoned|superseded|obsolete|archived)( on)?[\W\d]*$/i;

export function progressOf(doc: Doc): Progress {
  const status = planStatusText(doc);
  const { openTasks = 0, doneTasks = 0 } = doc.report ?? {};
  return { doc, status, isFinished: FINISHED.test(status ?? ''), openTasks, doneTasks };
}
