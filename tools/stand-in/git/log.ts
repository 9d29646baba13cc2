import type { Commits, GitCommit } from './commits.js';
import type { Trees } from './trees.js';

export interface LogQuery {
  readonly path?: string | null;
  readonly since?: string | null;
  readonly until?: string | null;
}

/**
 * What `git log` lists, without a process for each of an audit's thousands of paths. As git does, it follows only the
 * first parent of a merge that has the path as the merge has it.
 */
export function walkLog(commits: Commits, trees: Trees, head: string, { path, since, until }: LogQuery): string[] {
  const names = path?.split('/').filter(Boolean) ?? [];
  const [from, to] = [Date.parse(since ?? ''), Date.parse(until ?? '')];
  const listed: string[] = [];
  const seen = new Set([head]);
  /** The newest last. */
  const waiting = [commits.get(head)];
  for (let commit = waiting.pop(); commit && !(commit.time < from); commit = waiting.pop()) {
    const { tree, sha, time } = commit;
    const parents = commit.parents.map((parent) => commits.get(parent));
    const isAlike = (other?: GitCommit): boolean => names.length > 0 && trees.areAlikeAt(names, tree, other?.tree);
    const alike = parents.find(isAlike);
    if (!(parents.length > 0 ? alike : isAlike()) && !(time > to)) listed.push(sha);
    for (const parent of alike ? [alike] : parents) {
      if (seen.has(parent.sha)) continue;
      seen.add(parent.sha);
      waiting.splice(waiting.findLastIndex((other) => other.time < parent.time) + 1, 0, parent);
    }
  }
  return listed;
}
