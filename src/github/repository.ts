import type { Octokit } from '@octokit/rest';
import { EMPTY_HISTORY } from '../repo/local/local-history.js';
import type { History, Repository } from '../repo/repository.js';
import type { Cache } from '../util/cache.js';
import { getOrCreate, once } from '../util/collections.js';
import { messageOf, UsageError } from '../util/usage-error.js';
import { statusOf } from './errors.js';
import { Connection, type RepositoryApi } from './read/api.js';
import { createBlobReader } from './read/blobs.js';
import { openApiHistory } from './read/history.js';
import { fetchMergeBase } from './read/merge-base.js';
import { PendingWork } from './read/pending-work.js';
import { SlowQuestions } from './read/slow-questions.js';
import { Stored } from './read/stored.js';
import { createTreeReader, withListingsInTurn } from './read/trees.js';

export interface ReadOptions {
  /** Saves a request when the caller knows it. */
  readonly defaultBranch?: string;
  /** The most GraphQL points, or REST requests, to spend on history. Past it, history answers `undefined`. Trees and files are always read. */
  readonly budget?: number;
}

/** A job's context will do. */
export interface GitHubSource extends ReadOptions {
  readonly octokit: Octokit;
  readonly repository: { readonly owner: string; readonly name: string };
  /** Private to this repository. */
  readonly cache: Cache;
  readonly webUrl: string;
  /** For a caller that has calls of its own, after which it will read more. */
  readonly pending?: PendingWork;
  now?(): Date;
}

const DEFAULT_BUDGET = 1000;
const DEFAULT_BRANCH_LIFETIME_MS = 3_600_000;

/**
 * A repository over GitHub's API, for the length of one job. A failure that may pass is thrown, never taken for an
 * answer, and ends this object's use.
 */
export function openGitHubRepository(source: GitHubSource): Repository {
  const { owner, name } = source.repository;
  const { pending = new PendingWork() } = source;
  const stored = new Stored(pending.watch(source.cache));
  const slow = new SlowQuestions(stored, (source.now?.() ?? new Date()).getTime());
  const connection = new Connection(source.octokit, { owner, repo: name }, pending, slow);
  const api = connection.api();
  const historyApi = withListingsInTurn(connection.api(source.budget ?? DEFAULT_BUDGET), stored);
  const histories = new Map<string, History>();

  const defaultBranch = (): Promise<string> =>
    stored.forAWhile('default-branch', source.now?.() ?? new Date(), DEFAULT_BRANCH_LIFETIME_MS, async () => {
      return (await api.get<{ default_branch: string }>('')).default_branch;
    });

  const repository: Repository = {
    isRemote: true,
    origin: once(async () => {
      return {
        host: new URL(source.webUrl).host,
        owner,
        name,
        defaultBranch: source.defaultBranch ?? (await defaultBranch()),
      };
    }),
    resolve: (revision) => resolve(api, revision),
    async mergeBase(base, head) {
      const [from, to] = await Promise.all([resolve(api, base), resolve(api, head)]);
      return from === to ? from : stored.forever(`merge-base:${from}:${to}`, () => fetchMergeBase(api, from, to));
    },
    tree: createTreeReader(api, stored),
    ...createBlobReader(api, stored),
    history: (commit) =>
      commit === undefined
        ? EMPTY_HISTORY
        : getOrCreate(histories, commit, () => openApiHistory(repository, historyApi, stored, commit)),
  };
  return repository;
}

async function resolve(api: RepositoryApi, revision: string): Promise<string> {
  if (/^[0-9a-f]{40}$/.test(revision)) return revision;
  try {
    // Listing one commit is lighter than getting it, which brings its patches.
    const [commit] = await api.get<{ sha: string }[]>('/commits', {
      sha: revision === 'HEAD' ? undefined : revision,
      per_page: 1,
    });
    if (commit) return commit.sha;
  } catch (cause) {
    if (![404, 409, 422].includes(statusOf(cause) ?? 0)) throw cause;
    throw new UsageError(`No commit is named ${revision}: ${messageOf(cause)}`, { cause });
  }
  throw new UsageError(`No commit is named ${revision}.`);
}
