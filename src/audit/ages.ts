import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { findDate, UPDATED_KEYS } from '../facts/front-matter/dates.js';
import { treeDaysAgo } from '../history/areas.js';
import { daysBetween } from '../history/days.js';
import { lastReview, reviewInterval } from '../history/review.js';
import { WORDING } from '../history/wording.js';
import { isDefined } from '../util/collections.js';

/** Over the API, the older versions of more docs than this are not worth their requests. */
const MAX_REMOTE_COMPARED = 250;

/**
 * For each living doc whose age is known, whether it is past its review. An undated doc is when its wording has stood
 * for that long: one older tree answers for all of those, where their logs would take a request for every few.
 */
export async function findOverdue(project: Project, docs: readonly Doc[]): Promise<Map<string, boolean>> {
  const { now, facts, repository } = project.workspace;
  const living = docs.filter(({ standing }) => standing === 'living');
  const older = living.length > 0 ? await treeDaysAgo(project, reviewInterval(project, undefined)) : undefined;
  // By content, so that a move freshens nothing.
  const olderBlobs = new Set(older?.entries.map(({ sha }) => sha));
  let comparisons = repository.isRemote ? MAX_REMOTE_COMPARED : Infinity;
  const wasWordedSo = async ({ path, entry }: Doc): Promise<boolean> => {
    const then = older?.get(path);
    if (olderBlobs.has(entry.sha)) return true;
    if (!then || comparisons-- <= 0) return false;
    const [before, after] = await Promise.all([then, entry].map((one) => facts.extract(WORDING, one)));
    return before === after;
  };
  const verdicts = living.map(async (doc): Promise<[string, boolean] | undefined> => {
    const review = lastReview(project, doc);
    if (review) return [doc.path, daysBetween(review.day, now) > reviewInterval(project, review)];
    const stated = findDate(doc.facts, UPDATED_KEYS);
    if (stated) return [doc.path, daysBetween(stated.day, now) > reviewInterval(project, undefined)];
    return older === undefined ? undefined : [doc.path, await wasWordedSo(doc)];
  });
  return new Map((await Promise.all(verdicts)).filter(isDefined));
}
