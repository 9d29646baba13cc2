import type { Project } from '../engine/project.js';
import type { Commit } from '../repo/repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { agentFileKind } from '../standing/agent-files.js';
import { isOutlined, isOwnSource } from './source-files.js';

/** The code as it was when a doc was edited. It leaves out files that the tree, or a newer sample, has unchanged. */
export interface Sample {
  readonly commit: Commit;
  readonly sources: readonly TreeEntry[];
}

/** Reading every version of every file would take minutes, or thousands of requests. `others` is for each sample's data files and tests. */
const LOCAL_BUDGET = { docs: Number.POSITIVE_INFINITY, editsPerDoc: 100, samples: 16, files: 3000, others: 40 };
const REMOTE_BUDGET = { docs: 120, editsPerDoc: 5, samples: 12, files: 2500, others: 20 };
const MIN_SAMPLES = 2;

/** Newest first. */
export async function sampleEdits(project: Project): Promise<Sample[]> {
  const { history, tree, workspace } = project;
  const budget = workspace.repository.isRemote ? REMOTE_BUDGET : LOCAL_BUDGET;
  const rank = ({ path }: { path: string }): number => (agentFileKind(path) ? 0 : path.split('/').length);
  const chosen = project.docs
    .filter(({ standing }) => standing === 'living')
    .sort((left, right) => rank(left) - rank(right));
  const logs = chosen.slice(0, budget.docs).map(({ path }) => history.commits(path, { limit: budget.editsPerDoc }));
  const edits = new Map((await Promise.all(logs)).flatMap((log) => log ?? []).map((commit) => [commit.sha, commit]));
  edits.delete(tree.commit ?? '');
  const current = tree.entries.filter((entry) => isOwnSource(project, entry));
  // About half of the files differ from one sample to the next.
  const affordable = Math.max(Math.floor((2 * budget.files) / current.length), MIN_SAMPLES);
  const commits = spreadOverTime([...edits.values()], Math.min(affordable, budget.samples));
  const trees = await Promise.all(commits.map(({ sha }) => workspace.repository.tree(sha)));
  const seen = new Set(tree.entries.map(({ sha }) => sha));
  let room = budget.files;
  return commits.map((commit, index) => {
    const changed = (trees[index]?.entries ?? []).filter((entry) => !seen.has(entry.sha) && isOutlined(project, entry));
    const own = changed.filter((entry) => isOwnSource(project, entry)).slice(0, room);
    const others = changed.filter((entry) => !isOwnSource(project, entry) && tree.get(entry.path));
    const sources = [...own, ...others.sort((left, right) => rank(left) - rank(right)).slice(0, budget.others)];
    for (const { sha } of sources) seen.add(sha);
    room -= own.length;
    return { commit, sources };
  });
}

/** The first commit of each period. Periods are fixed in time, so next week's choice is much the same, and cached. */
function spreadOverTime(commits: readonly Commit[], most: number): Commit[] {
  const oldestFirst = commits
    .map((commit) => ({ commit, time: Date.parse(commit.date) || 0 }))
    .sort((left, right) => left.time - right.time);
  let chosen = oldestFirst;
  for (let period = 60_000; chosen.length > most; period *= 1.5) {
    const periodAt = (index: number): number => Math.floor((oldestFirst[index]?.time ?? Number.NaN) / period);
    chosen = oldestFirst.filter((_, index) => periodAt(index) !== periodAt(index - 1));
  }
  return chosen.map(({ commit }) => commit).reverse();
}
