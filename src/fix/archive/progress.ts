import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import type { Project } from '../../engine/project.js';
import { fieldText } from '../../facts/front-matter/fields.js';

/** How far a plan says that it has come. */
export interface Progress {
  readonly doc: Doc;
  /** From front matter, or a "Status:" line near the top. */
  readonly status?: string;
  readonly isFinished: boolean;
  readonly openTasks: number;
  readonly doneTasks: number;
}

/** The whole value must say so: "done, except for the migration" does not. A date may follow. */
const FINISHED =
  /^\W*(done|completed?|finished|implemented|shipped|cancell?ed|abandoned|superseded|obsolete|archived)( on)?[\W\d]*$/i;
const STATUS_LINE = /^[\s>*_-]{0,8}status[*_]{0,2} ?:[*_\s]{0,8}(.{1,100})$/im;
const OPENING_LINES = 20;

const PLAN_TEXT: Extractor<Pick<Progress, 'status' | 'openTasks' | 'doneTasks'>> = {
  name: 'plan-progress',
  extract(text) {
    const boxes = [...text.matchAll(/^[ \t>]{0,40}(?:[-*+]|\d{1,9}[.)]) \[([ x])\]/gim)];
    const openTasks = boxes.filter(([, mark]) => mark === ' ').length;
    // Below a second-level heading, a status is that of one phase.
    const [opening = ''] = text
      .split('\n', OPENING_LINES)
      .join('\n')
      .split(/^#{2,} /m);
    const status = STATUS_LINE.exec(opening)?.[1]?.replace(/[*_`]/g, '').trim();
    return { status, openTasks, doneTasks: boxes.length - openTasks };
  },
};

export async function progressOf({ workspace }: Project, doc: Doc): Promise<Progress> {
  const { status: stated, openTasks = 0, doneTasks = 0 } = (await workspace.facts.extract(PLAN_TEXT, doc.entry)) ?? {};
  const status = fieldText(doc.facts, 'status') ?? stated;
  return { doc, status, isFinished: FINISHED.test(status ?? ''), openTasks, doneTasks };
}
