import { availableParallelism } from 'node:os';
import DataLoader from 'dataloader';
import pLimit from 'p-limit';
import { type Cache, NO_CACHE } from '../../util/cache.js';
import { getOrCreate, once } from '../../util/collections.js';
import type { BlameRange, Commit, FileChange, History } from '../repository.js';
import type { TreeEntry } from '../tree.js';
import { compareCommits, readCommitChanges } from './commit-changes.js';
import { COMMIT_FORMAT, type CommitLog, parseCommit, readCommitLog } from './commit-log.js';
import type { Git } from './git.js';
import { type Lookup, readPastEntries } from './past-entries.js';

export const EMPTY_HISTORY: History = {
  id: '',
  isShallow: async () => false,
  commits: async () => [],
  commitBefore: async () => null,
  entryAt: async () => null,
  changes: async () => [],
  blame: async () => [],
  removedPaths: async () => new Set(),
};

export function openLocalHistory(git: Git, head: string, cuts: ReadonlySet<string>, cache: Cache = NO_CACHE): History {
  const limit = pLimit(availableParallelism());
  const output = once(() => readCommitLog(git, head, cuts, cache));
  const log = async (): Promise<CommitLog | undefined> => (await output())();
  const blames = new Map<string, Promise<BlameRange[] | undefined>>();
  const changes = new DataLoader<string, FileChange[] | undefined>((commits) =>
    readCommitChanges(git, commits, cuts, cache),
  );
  const entries = new DataLoader<Lookup, TreeEntry | null | undefined, string>(
    (lookups) => readPastEntries(git, lookups),
    { cacheKeyFn: ({ commit, path }) => `${commit}:${path}` },
  );
  return {
    id: [head, ...[...cuts].map((cut) => cut.slice(0, 10))].join(),
    isShallow: async () => cuts.size > 0,
    readAhead() {
      // Starting git costs more the more memory this process holds, so the one that compares commits starts now too.
      Promise.all([output(), compareCommits(git, [])]).catch(() => {});
    },
    commits: async (path, query) => (await log())?.touching(path, query),
    async commitBefore(time) {
      const found = await git.attempt(['rev-list', '-1', '--first-parent', `--before=${time.toISOString()}`, head]);
      return found === '' && cuts.size === 0 ? null : found?.trim() || undefined;
    },
    entryAt: (commit, path) => entries.load({ commit, path }),
    changes: (commit) => changes.load(commit),
    blame: (path) => getOrCreate(blames, path, () => limit(() => readBlame(git, head, path, cuts))),
    removedPaths: async () => (await log())?.removedPaths,
  };
}

async function readBlame(
  git: Git,
  head: string,
  path: string,
  cuts: ReadonlySet<string>,
): Promise<BlameRange[] | undefined> {
  // An empty name clears a configured list of revisions to skip, whose file may not exist here.
  const output = await git.attempt([
    'blame',
    '--incremental',
    '--no-textconv',
    '--ignore-revs-file=',
    head,
    '--',
    path,
  ]);
  if (output === undefined) return undefined;
  const ranges = [...output.matchAll(/^([0-9a-f]{40,64}) \d+ (\d+) (\d+)$/gm)]
    .map(([, sha = '', start, count]) => ({
      sha,
      startLine: Number(start),
      endLine: Number(start) + Number(count) - 1,
    }))
    .filter(({ sha }) => !cuts.has(sha))
    .sort((left, right) => left.startLine - right.startLine);
  const commits = await describeCommits(git, [...new Set(ranges.map(({ sha }) => sha))]);
  return ranges.flatMap(({ sha, startLine, endLine }) => {
    const commit = commits.get(sha);
    return commit ? [{ startLine, endLine, commit }] : [];
  });
}

async function describeCommits(git: Git, shas: readonly string[]): Promise<Map<string, Commit>> {
  if (shas.length === 0) return new Map();
  const output = await git.output(['log', '--no-walk', '--stdin', '-z', COMMIT_FORMAT], `${shas.join('\n')}\n`);
  const commits = output.toString().split('\0').slice(0, -1).map(parseCommit);
  return new Map(commits.map((commit) => [commit.sha, commit]));
}
