import { listed, quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { type Area, readAreas } from '../history/areas.js';
import { dayOf, daysBetween } from '../history/days.js';
import { lastRealEdit } from '../history/last-edit.js';
import { commitCount } from '../rules/audit/commit-count.js';
import { isDefined } from '../util/collections.js';
import { isWithin, nameOf } from '../util/paths.js';
import type { Insight } from './audit.js';

const RECENT_DAYS = 28;
const SILENT_DAYS = 14;
/** Fewer commits are no news, and nor is the silence after them. */
const LIVELY_COMMITS = 5;
const COMMITS_PAST_README = 10;
const MAX_NAMED = 3;

/** Where the work on a repository is, and where it has stopped. */
export async function activityInsights(project: Project, folder: string): Promise<Insight[]> {
  const areas = (await readAreas(project))
    .filter(({ path }) => isWithin(path, folder))
    // Where the counts are cut off, the area that took the shorter time over them is the busier.
    .sort((left, right) => right.commits.length - left.commits.length || oldestOf(right) - oldestOf(left));
  const { now } = project.workspace;
  return [busiest(areas, now), silent(areas, now), await standingReadmes(project, areas)].filter(isDefined);
}

function busiest(areas: readonly Area[], now: Date): Insight | undefined {
  const busy = areas
    .map(({ path, commits }) => ({
      path,
      count: commits.filter(({ date }) => daysBetween(date, now) < RECENT_DAYS).length,
    }))
    .filter(({ count }) => count >= LIVELY_COMMITS)
    .sort((left, right) => right.count - left.count)
    .slice(0, MAX_NAMED)
    .map(({ path, count }) => ({ path, detail: commitCount(count) }));
  return insightOn('busiest', 'Busiest in the last four weeks', busy);
}

function silent(areas: readonly Area[], now: Date): Insight | undefined {
  const stopped = areas
    .filter(({ commits }) => commits.length >= LIVELY_COMMITS)
    .filter(({ commits }) => commits.every(({ date }) => daysBetween(date, now) >= SILENT_DAYS));
  return insightOn('silent', `Silent for ${SILENT_DAYS} days, after steady work`, stopped);
}

async function standingReadmes(project: Project, areas: readonly Area[]): Promise<Insight | undefined> {
  const judged = areas
    .filter(({ commits, sourceFiles }) => sourceFiles > 0 && commits.length >= COMMITS_PAST_README)
    .map(async ({ path, commits }) => {
      const readme = project.tree.filesIn(path).find((file) => /^readme\./i.test(nameOf(file.path)));
      const edit = readme && project.doc(readme.path) && (await lastRealEdit(project, readme.path));
      if (!edit) return undefined;
      const since = commits.filter(({ date }) => Date.parse(date) > Date.parse(edit.date)).length;
      const count = commitCount(since, since === commits.length);
      return since >= COMMITS_PAST_README ? { path: readme.path, detail: `${count} since ${dayOf(edit)}` } : undefined;
    });
  const behind = (await Promise.all(judged)).filter(isDefined);
  return insightOn('readme-behind', 'Busy folders whose README stood still', behind);
}

function insightOn(
  kind: Insight['kind'],
  lead: string,
  places: readonly { path: string; detail?: string }[],
): Insight | undefined {
  const names = places.map(({ path, detail }) => quote(path) + (detail ? ` (${detail})` : ''));
  return names.length > 0
    ? { kind, message: `${lead}: ${listed(names)}.`, subjects: places.map(({ path }) => path) }
    : undefined;
}

function oldestOf({ commits }: Area): number {
  return Date.parse(commits.at(-1)?.date ?? '') || 0;
}
