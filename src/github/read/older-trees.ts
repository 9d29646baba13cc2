import { isDefined } from '../../util/collections.js';
import type { RepositoryApi } from './api.js';
import { fetchListing, isFolder } from './folders.js';
import { literal } from './graphql.js';
import type { Stored } from './stored.js';

const DAY_MS = 86_400_000;
/** How many trees, and how many days apart. They fall on fixed days, so that later runs find most of them stored. */
const SPACINGS = [
  [2, 7],
  [3, 28],
  [4, 84],
  [5, 336],
] as const;

/** The files of a few older trees, at a request each. `time` is that of the head. */
export async function readOlderFiles(
  api: RepositoryApi,
  stored: Stored,
  head: string,
  time: number,
): Promise<string[]> {
  const days = SPACINGS.flatMap(([count, spacing]) =>
    Array.from({ length: count }, (_, back) => (Math.floor(time / DAY_MS / spacing) - back) * spacing),
  );
  const commits = await stored.forever(`older:${head}`, () =>
    Promise.all([...new Set(days)].map((day) => lastCommitBefore(api, head, new Date(day * DAY_MS).toISOString()))),
  );
  const listings = [...new Set(commits)].filter(isDefined).map((commit) =>
    stored.forever(`files:${commit}`, async () => {
      // Of a tree that is too large for one answer, a part is still evidence.
      const { tree } = await fetchListing(api, commit, 'true');
      return tree.flatMap((entry) => (isFolder(entry) ? [] : entry.path));
    }),
  );
  return [...new Set((await Promise.all(listings)).flat())];
}

function lastCommitBefore(api: RepositoryApi, head: string, until: string): Promise<string | null> {
  const history = `history(first: 1, until: ${literal(until)}) { nodes { oid } }`;
  return api.ask<{ history: { nodes: { oid: string }[] } }, string | null>({
    field: `object(oid: ${literal(head)}) { ... on Commit { ${history} } }`,
    share: 1 / 20,
    fromGraphql: (node) => node?.history.nodes[0]?.oid ?? null,
    fromRest: async () =>
      (await api.get<{ sha: string }[]>('/commits', { sha: head, until, per_page: 1 }))[0]?.sha ?? null,
  });
}
