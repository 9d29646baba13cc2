import { findChanges } from '../../repo/changes.js';
import type { FileChange, History, Repository } from '../../repo/repository.js';
import { Tree } from '../../repo/tree.js';
import { getOrCreate } from '../../util/collections.js';
import { unlessStatus } from '../errors.js';
import { BudgetSpentError, type RepositoryApi } from './api.js';
import { createBlobReader } from './blobs.js';
import { CommitDiffs } from './commit-diffs.js';
import { createFolderReader } from './folders.js';
import { OlderTrees } from './older-trees.js';
import { fetchBlame, fetchEntry } from './past-files.js';
import { createLogReader, type TouchedSince } from './path-logs.js';
import type { Stored } from './stored.js';

/** The past of one commit. `api` carries the budget. */
export function openApiHistory(repository: Repository, api: RepositoryApi, stored: Stored, head: string): History {
  const readFolder = createFolderReader(api);
  const diffs = new CommitDiffs(api, stored, readFolder);
  const touchedSince: TouchedSince = (earlier, most) => ifKnowable(diffs.touchedBetween(earlier, head, most));
  const readLog = createLogReader(api, stored, head, touchedSince);
  const readLogInBatch = createLogReader(onlyInBatches(api), stored, head, touchedSince);
  const older = new OlderTrees(api, stored, head);
  const withinBudget = { ...repository, ...createBlobReader(api, stored) };
  const answers = new Map<string, Promise<unknown>>();
  const keep = <Answer>(key: string, find: () => Promise<Answer>): Promise<Answer | undefined> =>
    getOrCreate(answers, key, () => ifKnowable(stored.forever(key, find))) as Promise<Answer | undefined>;

  async function fetchChanges(commit: string): Promise<FileChange[] | undefined> {
    const diff = await diffs.of(commit);
    return diff ? findChanges(withinBudget, new Tree(diff.before), new Tree(diff.after)) : undefined;
  }

  const history: History = {
    id: head,
    isShallow: async () => false,
    async commits(path, { since, limit, isOptional }) {
      const read = isOptional ? readLogInBatch : readLog;
      const direct = await ifKnowable(read({ path, since: since?.getTime() ?? 0, limit }));
      const commits = direct?.length === 0 && !since ? await ifKnowable(older.logOnBranch(path, limit)) : direct;
      for (const { sha, parent } of commits ?? []) diffs.noteParent(sha, parent);
      return commits;
    },
    entryAt: (commit, path) => keep(`entry:${commit}:${path}`, () => fetchEntry(api, readFolder, commit, path)),
    commitBefore: (time) => ifKnowable(older.tipBefore(time)),
    changes: (commit) => keep(`changes:${commit}`, () => fetchChanges(commit)),
    async blame(path) {
      const [tree, commits] = await Promise.all([repository.tree(head), history.commits(path, { limit: 1 })]);
      const entry = tree.get(path);
      // Keyed by the file's last commit and not by the head, it stays good until the file changes.
      return (
        entry && commits && keep(`blame:${commits[0]?.sha}:${entry.sha}:${path}`, () => fetchBlame(api, head, path))
      );
    },
    removedPaths: async () => undefined,
    async olderFiles(at) {
      if (at) return ifKnowable(older.at(at));
      const last = (await history.commits('', { limit: 1 }))?.[0];
      return last && ifKnowable(older.spreadBefore(last));
    },
  };
  return history;
}

/** Gives up where GraphQL does, since REST would take a request for each question. */
function onlyInBatches(api: RepositoryApi): RepositoryApi {
  const giveUp = (): Promise<never> => Promise.reject(new BudgetSpentError());
  return { ...api, get: giveUp };
}

/** A spent budget or an unknown commit leaves a question open. Any other failure is thrown, and the job retried. */
async function ifKnowable<Answer>(answer: Promise<Answer>): Promise<Answer | undefined> {
  try {
    return await unlessStatus([404, 422], answer);
  } catch (error) {
    if (error instanceof BudgetSpentError) return undefined;
    throw error;
  }
}
