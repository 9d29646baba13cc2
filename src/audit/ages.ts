import type { Outcome } from '../engine/check.js';
import { daysBetween } from '../history/days.js';
import { lastReview, lastVouched, reviewInterval } from '../history/review.js';
import { isDefined } from '../util/collections.js';

/** For each living doc whose age is known, whether its last edit and its last review are both too long ago. */
export async function findOverdue({ project, docs }: Pick<Outcome, 'project' | 'docs'>): Promise<Map<string, boolean>> {
  const verdicts = docs
    .filter(({ standing }) => standing === 'living')
    .map(async (doc) => {
      const review = lastReview(project, doc);
      const day = ((await lastVouched(project, doc)) ?? review)?.day;
      const isOverdue = day && daysBetween(day, project.workspace.now) > reviewInterval(project, review);
      return day === undefined ? undefined : ([doc.path, isOverdue === true] as const);
    });
  return new Map((await Promise.all(verdicts)).filter(isDefined));
}
