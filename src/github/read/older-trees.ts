import type { Commit } from '../../repo/repository.js';
import { getOrCreate, isDefined } from '../../util/collections.js';
import { ancestorsOf } from '../../util/paths.js';
import type { RepositoryApi } from './api.js';
import type { ListedCommit } from './commits.js';
import { fetchListing, isFolder } from './folders.js';
import { literal } from './graphql.js';
import { fetchPathLog } from './path-log.js';
import type { Stored } from './stored.js';

const DAY_MS = 86_400_000;
/** How many trees, and how many days apart. They fall on fixed days, so that later runs find most of them stored. */
const SPACINGS = [
  [1, 7],
  [2, 28],
  [3, 84],
  [4, 336],
] as const;
/** How many days after a file was last seen to look for the branch that removed it. */
const DAYS_LATER = [1, 2, 4, 8, 16, 32, 64];

/** What the repository held at a few earlier times, at a request for each. */
export class OlderTrees {
  /** For each file and folder, the latest day at which a tree had it. */
  readonly #lastSeen = new Map<string, number>();
  readonly #tips = new Map<number, Promise<string | null>>();

  constructor(
    private readonly api: RepositoryApi,
    private readonly stored: Stored,
    private readonly head: string,
  ) {}

  /** The files at some fixed days before the head's. */
  async spreadBefore(head: Commit): Promise<string[]> {
    const days = SPACINGS.flatMap(([count, spacing]) =>
      Array.from({ length: count }, (_, back) => (Math.floor(dayOf(head) / spacing) - back) * spacing),
    );
    const tips = await Promise.all(days.map(async (day) => [await this.#tipAt(day), day] as const));
    return this.#read(new Map(tips.toReversed()));
  }

  tipBefore(time: Date): Promise<string | null> {
    return this.#tipAt(time.getTime() / DAY_MS);
  }

  at(commits: readonly Commit[]): Promise<string[]> {
    return this.#read(new Map(commits.map((commit) => [commit.sha, dayOf(commit)])));
  }

  /**
   * The log of a path that came and went on one branch, which the head's own log leaves out. The commits of the days
   * after it was last seen may lie on that branch. Empty when no older tree had it.
   */
  async logOnBranch(path: string, limit: number): Promise<readonly ListedCommit[]> {
    const seen = this.#lastSeen.get(path);
    if (seen === undefined) return [];
    const tips = new Set(await Promise.all(DAYS_LATER.map((days) => this.#tipAt(seen + days))));
    const logs = [...tips]
      .filter(isDefined)
      .map((tip) =>
        this.stored.forever(`log-at:${tip}:${limit}:${path}`, () =>
          fetchPathLog(this.api, tip, { path, since: 0, limit }),
        ),
      );
    const found = (await Promise.all(logs)).map(({ commits }) => commits.slice(0, limit));
    const newest = found.sort((left, right) => (right[0]?.committedAt ?? 0) - (left[0]?.committedAt ?? 0))[0] ?? [];
    // One that ends before the file was last seen does not show how it went.
    return newest[0] && dayOf(newest[0]) >= seen - 1 ? newest : [];
  }

  async #read(days: ReadonlyMap<string | null, number>): Promise<string[]> {
    const listings = [...days].map(async ([commit, day]) => {
      const files = commit === null ? [] : await this.stored.forever(`files:${commit}`, () => this.#list(commit));
      for (const file of files) {
        for (const path of [file, ...ancestorsOf(file)]) {
          if ((this.#lastSeen.get(path) ?? 0) >= day) break;
          this.#lastSeen.set(path, day);
        }
      }
      return files;
    });
    return [...new Set((await Promise.all(listings)).flat())];
  }

  /** Of a tree that is too large for one answer, a part is still evidence. */
  async #list(commit: string): Promise<string[]> {
    return (await fetchListing(this.api, commit, 'true')).tree.flatMap((entry) => (isFolder(entry) ? [] : entry.path));
  }

  /** The last commit before a day, on any branch that the head has merged. */
  #tipAt(day: number): Promise<string | null> {
    const { api, head } = this;
    const until = new Date(day * DAY_MS).toISOString();
    const find = (): Promise<string | null> =>
      api.ask<{ history: { nodes: { oid: string }[] } }, string | null>({
        field: `object(oid: ${literal(head)}) { ... on Commit { history(first: 1, until: ${literal(until)}) { nodes { oid } } } }`,
        share: 1 / 60,
        fromGraphql: (node) => node?.history.nodes[0]?.oid ?? null,
        fromRest: async () =>
          (await api.get<{ sha: string }[]>('/commits', { sha: head, until, per_page: 1 }))[0]?.sha ?? null,
      });
    return getOrCreate(this.#tips, day, () => this.stored.forever(`tip:${head}:${day}`, find));
  }
}

function dayOf({ date }: Commit): number {
  return Math.floor(Date.parse(date) / DAY_MS);
}
