import type { RepositoryApi } from './api.js';
import {
  COMMIT_FIELDS,
  type CommitNode,
  commitOfNode,
  commitOfRest,
  type ListedCommit,
  type RestCommit,
} from './commits.js';
import { literal } from './graphql.js';

/** The newest commits that touched a path, without merges. */
export interface PathLog {
  readonly head: string;
  readonly commits: readonly ListedCommit[];
  /** It holds every commit from this time on. Absent when it was cut off by a count. */
  readonly completeSince?: number;
}

export interface LogRequest {
  readonly path: string;
  /** In milliseconds since the epoch; 0 for all time. */
  readonly since: number;
  readonly limit: number;
}

interface HistoryNode {
  readonly history: {
    readonly nodes: readonly CommitNode[];
    readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string };
  };
}

interface Page {
  readonly commits: readonly ListedCommit[];
  readonly next?: () => Promise<Page>;
}

const PATHS_PER_QUERY = 60;
const COMMITS_PER_QUERY = 2000;
const MAX_PAGE_SIZE = 100;
/** Room for merges, which are left out, so that one page is usually enough. */
const SPARE_COMMITS = 2;

/** The answer to a request, if the log reaches far enough back to give it. */
export function answerFrom(log: PathLog, { since, limit }: LogRequest): ListedCommit[] | undefined {
  const recent = log.commits.filter(({ committedAt }) => committedAt >= since);
  const reachesBack = recent.length < log.commits.length || since >= (log.completeSince ?? Number.POSITIVE_INFINITY);
  return recent.length >= limit || reachesBack ? recent.slice(0, limit) : undefined;
}

export async function fetchPathLog(api: RepositoryApi, head: string, request: LogRequest): Promise<PathLog> {
  const commits: ListedCommit[] = [];
  let next: Page['next'] = () => fetchPage(api, head, request, Math.min(request.limit + SPARE_COMMITS, MAX_PAGE_SIZE));
  while (next && commits.length < request.limit) {
    const page: Page = await next();
    commits.push(...page.commits.filter(({ isMerge }) => !isMerge));
    next = page.next;
  }
  return { head, commits, completeSince: next ? undefined : request.since };
}

function fetchPage(
  api: RepositoryApi,
  head: string,
  request: LogRequest,
  size: number,
  cursor?: string,
): Promise<Page> {
  const filters = Object.entries({ ...filtersOf(request), after: cursor });
  const list = filters.flatMap(([name, value]) => (value ? [`, ${name}: ${literal(value)}`] : [])).join('');
  const history = `history(first: ${size}${list}) { nodes { ${COMMIT_FIELDS} } pageInfo { hasNextPage endCursor } }`;
  const fromRest = (): Promise<Page> => {
    if (cursor) throw new Error('GraphQL stopped answering halfway through a list of commits.');
    return fetchRestPage(api, head, request, 1);
  };
  return api.ask<HistoryNode, Page>({
    field: `object(oid: ${literal(head)}) { ... on Commit { ${history} } }`,
    share: Math.max(1 / PATHS_PER_QUERY, size / COMMITS_PER_QUERY),
    // Each commit lists its parents.
    connections: 1 + size,
    slow: { kind: 'history', topic: `${size}:${request.path}` },
    fromGraphql(node) {
      if (!node) return fromRest();
      const { nodes, pageInfo } = node.history;
      const next = (): Promise<Page> =>
        fetchPage(api, head, request, Math.min(size * 4, MAX_PAGE_SIZE), pageInfo.endCursor);
      return { commits: nodes.map(commitOfNode), next: pageInfo.hasNextPage ? next : undefined };
    },
    fromRest,
  });
}

async function fetchRestPage(api: RepositoryApi, head: string, request: LogRequest, page: number): Promise<Page> {
  const commits = await api.get<RestCommit[]>('/commits', {
    ...filtersOf(request),
    sha: head,
    per_page: MAX_PAGE_SIZE,
    page,
  });
  const next = (): Promise<Page> => fetchRestPage(api, head, request, page + 1);
  return { commits: commits.map(commitOfRest), next: commits.length === MAX_PAGE_SIZE ? next : undefined };
}

function filtersOf({ path, since }: LogRequest): { path?: string; since?: string } {
  return { path: path || undefined, since: since > 0 ? new Date(since).toISOString() : undefined };
}
