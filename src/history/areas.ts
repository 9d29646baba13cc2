import type { Project } from '../engine/project.js';
import type { Commit } from '../repo/repository.js';
import type { Tree } from '../repo/tree.js';
import { groupBy, isDefined } from '../util/collections.js';
import { compareText } from '../util/paths.js';
import { daysBefore } from './days.js';
import { isOwnCommit } from './own-commits.js';

/** A folder that people think of as one part of the repository. */
export interface Area {
  readonly path: string;
  /** How many files of program code it holds, tests and tooling aside. */
  readonly sourceFiles: number;
  /** Those of the last `ACTIVITY_DAYS`, newest first, and `MAX_AREA_COMMITS` at most. Bots' are left out. */
  readonly commits: readonly Commit[];
}

export const ACTIVITY_DAYS: number = 90;
export const MAX_AREA_COMMITS: number = 100;
/** The largest are taken. Over the API, twenty cost a request. */
const MAX_AREAS = 80;
const MAX_DEPTH = 3;

/** Folders that only hold the parts. */
const CONTAINER = /^(src|source|libs?|packages|apps?|services|crates|cmd|internal|pkg|plugins|modules)$/;
const SOURCE_FILE =
  /\.([cm]?[jt]sx?|vue|svelte|py|go|rs|rb|java|kt|scala|swift|c|cc|cpp|h|hpp|cs|php|exs?|erl|hs|lua|dart|zig|sh|tf)$/;
const NOT_THE_PRODUCT =
  /(^|\/)(\.[^/]+|_*(tests?|specs?|e2e|examples?|samples?|playgrounds?|bench(marks?)?|docs?|website|dist|generated|migrations|typings|types)_*)\/|[._](test|spec)\.\w+$/i;

/** Leaves out the areas of which history cannot say. */
export function readAreas(project: Project): Promise<Area[]> {
  return project.derive(collectAreas);
}

/** The tree that the branch had some days ago. `null` when it is younger, and `undefined` when history cannot say. */
export async function treeDaysAgo({ history, workspace }: Project, days: number): Promise<Tree | null | undefined> {
  const commit = await history.commitBefore(midnightBefore(workspace.now, days));
  return typeof commit === 'string' ? workspace.repository.tree(commit) : commit;
}

/** The tree from which work counts as new: that of `ACTIVITY_DAYS` ago, or else the first. */
export async function treeBeforeActivity(project: Project): Promise<Tree | undefined> {
  const older = await treeDaysAgo(project, ACTIVITY_DAYS);
  if (older !== null) return older;
  const first = (await project.history.commits('', { limit: MAX_AREA_COMMITS }))?.at(-1);
  return first && project.workspace.repository.tree(first.sha);
}

/** So that every run of one day asks the same question. */
function midnightBefore(now: Date, days: number): Date {
  return new Date(daysBefore(now, days).toISOString().slice(0, 10));
}

async function collectAreas({ tree, roles, history, workspace }: Project): Promise<Area[]> {
  const paths = tree.entries.map(({ path }) => path).filter((path) => path.includes('/') && !roles.isIgnored(path));
  const largest = [...groupBy(paths, areaOf)]
    .filter(([area]) => !CONTAINER.test(area.split('/').at(-1) ?? '') || !paths.some(isInPartOf(area)))
    .sort(([left, some], [right, others]) => others.length - some.length || compareText(left, right))
    .slice(0, MAX_AREAS);
  const since = midnightBefore(workspace.now, ACTIVITY_DAYS);
  const areas = largest.map(async ([path, files]): Promise<Area | undefined> => {
    const commits = await history.commits(path, { since, limit: MAX_AREA_COMMITS });
    const sourceFiles = files.filter((file) => SOURCE_FILE.test(file) && !NOT_THE_PRODUCT.test(file)).length;
    return commits && { path, sourceFiles, commits: commits.filter(isByPerson) };
  });
  return (await Promise.all(areas)).filter(isDefined);
}

function areaOf(file: string): string {
  const folders = file.split('/').slice(0, -1);
  const depth = folders.findIndex((name) => !CONTAINER.test(name)) + 1 || folders.length;
  return folders.slice(0, Math.min(depth, MAX_DEPTH)).join('/');
}

function isInPartOf(area: string): (file: string) => boolean {
  return (file) => file.startsWith(`${area}/`) && areaOf(file) !== area;
}

function isByPerson(commit: Commit): boolean {
  return !isOwnCommit(commit) && !/^(dependabot|renovate|github-actions|pre-commit-ci)\b/i.test(commit.author);
}
