import { unlessStatus } from '../../../github/errors.js';
import type { NewJob } from '../../../jobs/job.js';
import { type Chore, choreJob } from './chore.js';

/** Where a search that was too long for one job goes on. */
interface Search {
  readonly since: number;
  readonly cursor: string;
}

const APP_SCOPE = { installationId: 0, repositoryId: 0 };
/** The time of the newest delivery that has been looked at. Without it, all that GitHub keeps are. */
const SEEN_UNTIL = 'deliveries-seen-until/1';
/** A delivery can appear in GitHub's list some time after it was made. */
const OVERLAP_MS = 120_000;
const PAGES_IN_A_JOB = 50;
const TOO_LARGE = 413;

/** Reads GitHub's list of deliveries, newest first, and asks again for each that never got a 2xx. */
export const findFailedDeliveries: Chore = async ({ github, store, add }, job, signal) => {
  const search = job.payload as Search | null;
  const [seenUntil] = await store.cache.getMany(APP_SCOPE, [SEEN_UNTIL]);
  const since = search?.since ?? Number(seenUntil ?? 0) - OVERLAP_MS;
  const octokit = await github.client(signal);
  const decided = new Set<string>();
  let newest: string | undefined;
  let cursor = search?.cursor;
  for (let page = 0; page < PAGES_IN_A_JOB && (page === 0 || cursor); page++) {
    // GitHub's `status` filter would miss the deliveries that got no answer at all.
    const response = await unlessStatus([404], octokit.rest.apps.listWebhookDeliveries({ per_page: 100, cursor }));
    if (!response) return;
    const recent = response.data.filter(({ delivered_at }) => Date.parse(delivered_at) >= since);
    newest ??= recent[0]?.delivered_at;
    const jobs: NewJob[] = [];
    for (const { id, guid, status_code } of recent) {
      const isSettled = (status_code >= 200 && status_code < 300) || status_code === TOO_LARGE;
      if (!isSettled && !decided.has(guid)) jobs.push(redeliverJob(String(id), guid));
      decided.add(guid);
    }
    await add(jobs);
    cursor = recent.length === response.data.length ? nextCursor(response.headers.link) : undefined;
  }
  if (cursor)
    await add([choreJob('find-failed-deliveries', { payload: { since, cursor }, onceKey: `from/${cursor}` })]);
  if (newest && !search) await store.cache.setMany(APP_SCOPE, [[SEEN_UNTIL, String(Date.parse(newest))]]);
};

export const redeliver: Chore = async ({ github }, job, signal) => {
  const octokit = await github.client(signal);
  // The id stays text, as it can be too large for a number. GitHub refuses a delivery that has grown too old.
  await unlessStatus([400, 404, 422], octokit.request(`POST /app/hook/deliveries/${job.payload}/attempts`));
};

function redeliverJob(id: string, deliveryId: string): NewJob {
  // An outage leaves thousands. In one lane, Redis would offer each of them again and again until its turn.
  const key = `redeliver/${id}`;
  return choreJob('redeliver', { payload: id, deliveryId, priority: 'interactive', lane: key, onceKey: key });
}

function nextCursor(link: string | undefined): string | undefined {
  const url = link?.match(/<([^<>]+)>;\s*rel="next"/)?.[1];
  return url && (new URL(url).searchParams.get('cursor') ?? undefined);
}
