import { type Doc, isPlan } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import type { TreeEntry } from '../../repo/tree.js';
import { groupBy } from '../../util/collections.js';
import { isWithin } from '../../util/paths.js';
import { type Progress, progressOf } from './progress.js';

/** A plan that moves as one: a file, or a folder with all that is in it. */
export interface Unit {
  readonly path: string;
  readonly files: readonly TreeEntry[];
  readonly docs: readonly Progress[];
}

const PLANS_FOLDER = /^[._]?([a-z]+[-_])?(plans?|planning|proposals?|rfcs?)$/i;
/** Folders that sort plans, and are none themselves. */
const SORTING_FOLDER = /^(active|current|in[-_]progress|wip|open|drafts?|backlog|future|\d{4})$/i;

export function archiveFolder({ config }: Project): string {
  return config.fix?.archive?.to?.replace(/\/+$/, '') ?? 'archive';
}

/** The plans that look finished in any way, and have not been filed away already. */
export async function finishedUnits(project: Project): Promise<Unit[]> {
  const { tree, roles } = project;
  const isFiled = ({ path }: Doc): boolean =>
    // A date in a plan's name makes it a record, but only its folder says that it was put away.
    isWithin(path, archiveFolder(project)) || roles.isRecord(path.replace(/[^/]*$/, 'plan.md'), false);
  const plans = project.docs.filter((doc) => isPlan(doc.path, doc.facts) && !isFiled(doc));
  const byUnit = groupBy(await Promise.all(plans.map((doc) => progressOf(project, doc))), ({ doc }) =>
    unitOf(doc.path),
  );
  return [...byUnit].flatMap(([path, docs]) => {
    if (!docs.some(({ isFinished, openTasks, doneTasks }) => isFinished || (doneTasks > 0 && openTasks === 0)))
      return [];
    const entry = tree.get(path);
    return { path, docs, files: entry ? [entry] : tree.filesUnder(path) };
  });
}

/** What lies directly in the nearest folder of plans; elsewhere the doc alone. */
function unitOf(path: string): string {
  const names = path.split('/');
  let last = names.slice(0, -1).findLastIndex((name) => PLANS_FOLDER.test(name)) + 1;
  if (last === 0) return path;
  while (SORTING_FOLDER.test(names[last] ?? '')) last++;
  return names.slice(0, last + 1).join('/');
}
