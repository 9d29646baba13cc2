import pLimit from 'p-limit';
import { getOrCreate } from '../../util/collections.js';
import { ancestorsOf } from '../../util/paths.js';
import { unlessStatus } from '../errors.js';
import type { RepositoryApi } from './api.js';
import type { CommitNode, RestCommit } from './commits.js';
import type { FolderReader } from './folders.js';
import { literal } from './graphql.js';
import type { Stored } from './stored.js';
import { diffListings, diffTrees, type TreeDiff } from './tree-diff.js';
import { isTooLargeToList } from './trees.js';

interface Comparison {
  readonly status: string;
  readonly total_commits: number;
  readonly commits: readonly RestCommit[];
}

/** For a commit that changes more, listing both of its trees takes fewer requests. */
const MAX_FOLDERS_PER_COMMIT = 200;
/** Bounds the folder listings held at one time. */
const CONCURRENT_COMMITS = 400;
const PARENTS_PER_QUERY = 250;
const PAGE_SIZE = 100;

/** What commits changed. REST would take a request for each, and gives neither modes nor the earlier blobs. */
export class CommitDiffs {
  readonly #api: RepositoryApi;
  readonly #stored: Stored;
  readonly #readFolder: FolderReader;
  readonly #limit = pLimit(CONCURRENT_COMMITS);
  readonly #parents = new Map<string, string | undefined>();
  readonly #diffs = new Map<string, Promise<TreeDiff | null>>();

  constructor(api: RepositoryApi, stored: Stored, readFolder: FolderReader) {
    this.#api = api;
    this.#stored = stored;
    this.#readFolder = readFolder;
  }

  /** Saves asking for a parent that is already known. */
  noteParent(commit: string, parent: string | undefined): void {
    this.#parents.set(commit, parent);
  }

  /** Against its first parent. `null` when it is too large. */
  of(commit: string): Promise<TreeDiff | null> {
    const fetchDiff = async (): Promise<TreeDiff | null> => {
      const parent = await this.#parentOf(commit);
      const diff = await diffTrees(this.#readFolder, parent, commit, MAX_FOLDERS_PER_COMMIT);
      return diff ?? ((await isTooLargeToList(this.#stored)) ? null : diffListings(this.#api, parent, commit));
    };
    return getOrCreate(this.#diffs, commit, () => this.#stored.forever(`diff:${commit}`, () => this.#limit(fetchDiff)));
  }

  /** Every file and folder that a commit after `base` touched, when `head` descends from it by few enough. */
  async touchedBetween(base: string, head: string, maxCommits: number): Promise<ReadonlySet<string> | undefined> {
    const commits = await this.#commitsBetween(base, head, maxCommits);
    if (!commits) return undefined;
    for (const { sha, parents } of commits) this.noteParent(sha, parents[0]?.sha);
    const diffs = await Promise.all(commits.filter(({ parents }) => parents.length < 2).map(({ sha }) => this.of(sha)));
    if (diffs.includes(null)) return undefined;
    const files = diffs.flatMap((diff) => (diff ? diff.before.concat(diff.after) : []));
    return new Set(['', ...files.flatMap(({ path }) => [path, ...ancestorsOf(path)])]);
  }

  async #commitsBetween(base: string, head: string, most: number): Promise<RestCommit[] | undefined> {
    const commits: RestCommit[] = [];
    for (let page = 1; ; page++) {
      const parameters = { basehead: `${base}...${head}`, per_page: PAGE_SIZE, page };
      const comparison = await unlessStatus([404], this.#api.get<Comparison>('/compare/{basehead}', parameters));
      if (comparison?.status !== 'ahead' || comparison.total_commits > most) return undefined;
      commits.push(...comparison.commits);
      if (page * PAGE_SIZE >= comparison.total_commits) return commits;
    }
  }

  async #parentOf(commit: string): Promise<string | undefined> {
    if (this.#parents.has(commit)) return this.#parents.get(commit);
    const fromRest = async (): Promise<string | undefined> =>
      (await this.#api.get<Pick<RestCommit, 'parents'>>('/git/commits/{commit_sha}', { commit_sha: commit })).parents[0]
        ?.sha;
    return this.#api.ask<Pick<CommitNode, 'parents'>, string | undefined>({
      field: `object(oid: ${literal(commit)}) { ... on Commit { parents(first: 1) { nodes { oid } } } }`,
      share: 1 / PARENTS_PER_QUERY,
      connections: 1,
      fromGraphql: (node) => (node?.parents ? node.parents.nodes[0]?.oid : fromRest()),
      fromRest,
    });
  }
}
