import DataLoader from 'dataloader';
import { getOrCreate, groupBy, isDefined } from '../../util/collections.js';
import type { RepositoryApi } from './api.js';
import type { ListedCommit } from './commits.js';
import { answerFrom, fetchPathLog, type LogRequest, type PathLog } from './path-log.js';
import type { Stored } from './stored.js';

/** The files and folders that changed since an earlier head, or `undefined` when that cannot be told. */
export type TouchedSince = (earlier: string, maxCommits: number) => Promise<ReadonlySet<string> | undefined>;

/** For fewer logs of an earlier head, asking again is cheaper than finding out what changed since. */
const MIN_LOGS_TO_CARRY = 400;
/** Finding out what one commit changed takes about as much of a query as this many logs. */
const LOGS_PER_COMMIT = 2;

/** Answers from the logs kept for this head, or for an earlier one where no commit has touched the path since. */
export function createLogReader(
  api: RepositoryApi,
  stored: Stored,
  head: string,
  touchedSince: TouchedSince,
): (request: LogRequest) => Promise<ListedCommit[] | undefined> {
  const touched = new Map<string, ReturnType<TouchedSince>>();
  /** How many logs of each head have been asked for. */
  const wanted = new Map<string, number>();

  async function logOf(requests: readonly LogRequest[], path: string, kept: PathLog | undefined): Promise<PathLog> {
    if (kept?.head === head) return kept;
    const isUntouched = kept && (await touched.get(kept.head))?.has(path) === false;
    const log = isUntouched ? { ...kept, head } : await fetchPathLog(api, head, widest(path, requests));
    await stored.set(`log:${path}`, log);
    return log;
  }

  const loader = new DataLoader<LogRequest, PathLog>(
    async (requests) => {
      const groups = [...groupBy(requests, ({ path }) => path)];
      const kept = await Promise.all(
        groups.map(async ([path, group]) => {
          const log = await stored.get<PathLog>(`log:${path}`);
          return log && group.every((request) => answerFrom(log, request)) ? log : undefined;
        }),
      );
      for (const [earlier, logs] of groupBy(kept.filter(isDefined), (log) => log.head)) {
        const count = (wanted.get(earlier) ?? 0) + logs.length;
        wanted.set(earlier, count);
        if (earlier === head || count < MIN_LOGS_TO_CARRY) continue;
        getOrCreate(touched, earlier, () => touchedSince(earlier, count / LOGS_PER_COMMIT));
      }
      const logs = groups.map(async ([path, group], index) => {
        return [path, await logOf(group, path, kept[index]).catch((error: Error) => error)] as const;
      });
      const byPath = new Map(await Promise.all(logs));
      return requests.map(({ path }) => byPath.get(path) as PathLog | Error);
    },
    { cache: false },
  );
  return async (request) => answerFrom(await loader.load(request), request);
}

/** One request whose answer holds the answers to all of these. */
function widest(path: string, requests: readonly LogRequest[]): LogRequest {
  return {
    path,
    since: Math.min(...requests.map(({ since }) => since)),
    limit: Math.max(...requests.map(({ limit }) => limit)),
  };
}
