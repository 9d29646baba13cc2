import { checkProject } from '../engine/check.js';
import { openProject, type Project } from '../engine/project.js';
import { selectRules } from '../engine/select-rules.js';
import { RULES } from '../rules/index.js';
import { groupBy } from '../util/collections.js';
import type { Read } from './reads.js';

/** Each costs about one check. */
const MAX_COMMITS_CHECKED = 12;
const MAX_COMMITS_LISTED = 5000;

/**
 * The reads of docs that had a warning or an error at the time. Each is judged at the last commit before it, or where
 * those are many, at the nearest of some. One that is newer than every commit, or older, is judged by the working tree.
 */
export async function readsWithFindings(project: Project, reads: readonly Read[]): Promise<Set<Read>> {
  const { history, workspace } = project;
  const commits = ((await history.commits('', { limit: MAX_COMMITS_LISTED })) ?? [])
    .map(({ sha, date }) => ({ sha, time: Date.parse(date) }))
    .sort((left, right) => right.time - left.time);
  const byAge = groupBy(reads, ({ time }) =>
    Math.max(
      commits.findIndex((commit) => commit.time <= time),
      0,
    ),
  );
  const ages = [...byAge.keys()].sort((left, right) => left - right);
  const step = Math.ceil(ages.length / MAX_COMMITS_CHECKED);
  const found = new Set<Read>();
  for (let from = 0; from < ages.length; from += step) {
    const near = ages.slice(from, from + step);
    const age = near[Math.floor(near.length / 2)];
    const commit = age ? commits[age] : undefined;
    const then = commit ? await openProject(workspace, await workspace.repository.tree(commit.sha)) : project;
    const own = near.flatMap((one) => byAge.get(one) ?? []);
    const faulty = await faultyAmong(then, [...new Set(own.map(({ path }) => path))]);
    for (const read of own) if (faulty.has(read.path)) found.add(read);
  }
  return found;
}

export async function faultyAmong(project: Project, paths: readonly string[]): Promise<Set<string>> {
  const { findings } = await checkProject(project, selectRules(RULES, 'check', project.config), {
    paths,
    explains: false,
  });
  return new Set(findings.filter(({ severity }) => severity !== 'notice').map(({ path }) => path));
}
