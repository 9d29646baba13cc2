import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import { planStatus } from '../../engine/plan-status.js';
import type { Project } from '../../engine/project.js';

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

const TASKS: Extractor<Pick<Progress, 'openTasks' | 'doneTasks'>> = {
  name: 'task-counts',
  extract(text) {
    const boxes = [...text.matchAll(/^[ \t>]{0,40}(?:[-*+]|\d{1,9}[.)]) \[([ x])\]/gim)];
    const openTasks = boxes.filter(([, mark]) => mark === ' ').length;
    return { openTasks, doneTasks: boxes.length - openTasks };
  },
};

export async function progressOf(project: Project, doc: Doc): Promise<Progress> {
  const [stated, tasks] = await Promise.all([
    planStatus(project, doc),
    project.workspace.facts.extract(TASKS, doc.entry),
  ]);
  const status = stated?.text;
  return { doc, status, isFinished: FINISHED.test(status ?? ''), openTasks: 0, doneTasks: 0, ...tasks };
}
