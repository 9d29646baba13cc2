import { messageOf, UsageError } from '../../util/usage-error.js';
import { statusOf, unlessStatus } from '../errors.js';
import type { RepositoryApi } from './api.js';
import type { RestCommit } from './commits.js';

interface Comparison {
  readonly merge_base_commit: { readonly sha: string } | null;
}

const PAGE_SIZE = 100;
const MAX_PAGES = 30;

/** `undefined` when the two commits share no history. */
export async function fetchMergeBase(api: RepositoryApi, base: string, head: string): Promise<string | undefined> {
  const compare = (page?: number): Promise<Comparison> =>
    api.get('/compare/{basehead}', { basehead: `${base}...${head}`, per_page: 1, page });
  try {
    // The first page builds the patches, and answers 422 when that takes too long. Later ones list no files.
    const comparison = (await unlessStatus([422], compare())) ?? (await unlessStatus([422], compare(2)));
    return comparison ? comparison.merge_base_commit?.sha : await findInLogs(api, base, head);
  } catch (error) {
    if (statusOf(error) === 404 && /no common ancestor/i.test(messageOf(error))) return undefined;
    throw error;
  }
}

/** Reads both logs, newest first, until they meet. */
async function findInLogs(api: RepositoryApi, base: string, head: string): Promise<string | undefined> {
  const ofBase = new Set<string>();
  const ofHead: RestCommit[] = [];
  const read = (sha: string, page: number): Promise<RestCommit[]> =>
    api.get('/commits', { sha, per_page: PAGE_SIZE, page });
  for (let page = 1; page <= MAX_PAGES; page++) {
    const [fromBase, fromHead] = await Promise.all([read(base, page), read(head, page)]);
    for (const { sha } of fromBase) ofBase.add(sha);
    ofHead.push(...fromHead);
    const shared = ofHead.filter(({ sha }) => ofBase.has(sha));
    // Commits of one second may be listed in any order.
    const older = new Set(shared.flatMap(({ parents }) => parents.map(({ sha }) => sha)));
    const newest = shared.find(({ sha }) => !older.has(sha));
    if (newest || Math.max(fromBase.length, fromHead.length) < PAGE_SIZE) return newest?.sha;
  }
  throw new UsageError(
    `GitHub cannot compare these commits, and they parted more than ${MAX_PAGES * PAGE_SIZE} commits ago.`,
  );
}
