import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import type { TreeEntry } from '../../repo/tree.js';
import { isPlanDoc } from '../../rules/housekeeping/plans.js';
import { isDocsFolder, isNamedAsRecord } from '../../standing/names.js';
import { appendTo, groupBy } from '../../util/collections.js';
import { ancestorsOf, compareText, folderOf, isWithin, nameOf } from '../../util/paths.js';
import { type Progress, progressOf } from './progress.js';

/** A piece of work that moves as one: a file, or a folder with all that is in it. */
export interface Unit {
  readonly path: string;
  readonly files: readonly TreeEntry[];
  readonly docs: readonly Progress[];
}

const PLANS_FOLDER = /^[._]?([a-z]+[-_])?(plans?|planning|proposals?|rfcs?)$/i;
/** Folders that sort plans, and are none themselves. */
const SORTING_FOLDER = /^(active|current|in[-_]progress|wip|open|drafts?|backlog|future|scoped|\d{4})$/i;
const NAMED_AS_WORK = /^(feat|(feature|fix|bug|task|issue|epic|story)[-_]?\d+)[-_]/i;
/** Such a name says nothing of the work, so its folder does. */
const UNNAMED_PLAN = /^((step|by|impl|implementation|dev|tech|technical|feature)[-_])*plan\.\w+$/i;
const MAX_FILES_OF_A_FEATURE = 20;

export function archiveFolder({ config }: Project): string {
  return config.fix?.archive?.to?.replace(/\/+$/, '') ?? 'archive';
}

/** A date in a plan's name makes it a record, but only its folder says that it was put away. */
export function isFiled(project: Project, { path }: Doc): boolean {
  return (
    isWithin(path, archiveFolder(project)) || isNamedAsRecord(path.replace(/[^/]*$/, 'plan.md'), project.config.records)
  );
}

/** Every plan that has not been filed away already, with the rest of its feature's folder. */
export function findUnits(project: Project): Unit[] {
  const { tree } = project;
  const plans = project.docs.filter((doc) => isPlanDoc(doc) && !isFiled(project, doc));
  if (plans.length === 0) return [];
  const sizes = groupBy(
    tree.entries.flatMap(({ path }) => ancestorsOf(path)),
    (folder) => folder,
  );
  const places = new Set(
    plans.map(({ path }) => unitOf(path, (folder) => (sizes.get(folder)?.length ?? 0) <= MAX_FILES_OF_A_FEATURE)),
  );
  const files = new Map<string, TreeEntry[]>();
  for (const entry of tree.entries) {
    const place = [entry.path, ...ancestorsOf(entry.path)].findLast((one) => places.has(one));
    if (place !== undefined) appendTo(files, place, entry);
  }
  return [...files]
    .sort(([left], [right]) => compareText(left, right))
    .map(([path, own]) => ({
      path,
      files: own,
      docs: own.flatMap((entry) => project.doc(entry.path) ?? []).map(progressOf),
    }));
}

/** What lies directly in the nearest folder of plans, or a feature's own folder; elsewhere the doc alone. */
function unitOf(path: string, isSmall: (folder: string) => boolean): string {
  const feature = ancestorsOf(path).find(
    (folder) => NAMED_AS_WORK.test(nameOf(folder)) || nameOf(folderOf(folder)) === 'scoped',
  );
  if (feature) return feature;
  const names = path.split('/');
  let last = names.slice(0, -1).findLastIndex((name) => PLANS_FOLDER.test(name)) + 1;
  if (last === 0) {
    const folder = folderOf(path);
    const isOwnFolder =
      names.length > 2 && !isDocsFolder(folder) && !SORTING_FOLDER.test(nameOf(folder)) && isSmall(folder);
    return isOwnFolder && UNNAMED_PLAN.test(nameOf(path)) ? folder : path;
  }
  while (SORTING_FOLDER.test(names[last] ?? '')) last++;
  return names.slice(0, last + 1).join('/');
}
