import type { Doc } from '../../engine/doc.js';
import { counted } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { daysBetween } from '../../history/days.js';
import { lastReview, lastVouched, reviewInterval, sinceReview } from '../../history/review.js';
import { describeDrift, driftEvidence, driftSince, watchedBy } from '../staleness/drift.js';
import { eachCurrentDoc } from './each-doc.js';

export const reviewOverdue: Rule = {
  id: 'review-overdue',
  severity: 'warning',
  description: 'A doc has gone unreviewed for 90 days. It is a warning if its code has moved since, else a notice.',
  advice: 'Read the doc against the code, then set `last_reviewed` to today.',
  example: '`last_reviewed: 2026-01-05` in June, on a doc whose sources changed in March.',
  whenToDisable: 'When nobody reviews docs on a schedule.',
  runsIn: 'audit',
  check: (context) => eachCurrentDoc(context, (doc) => judge(context, doc)),
};

async function judge({ project, checked, unverifiable }: RuleContext, doc: Doc): Promise<Problem | undefined> {
  const review = lastReview(project, doc);
  // Age alone says nothing of a doc that nobody promised to keep up. A date of change or a list of key files is no promise.
  const isKeptUp =
    review ||
    project
      .references()
      .declaredSources(doc)
      .some(({ declaredIn }) => declaredIn !== 'key-files');
  if (!isKeptUp && project.config.audit?.review === undefined) return undefined;
  const since = review ? sinceReview(review) : await lastVouched(project, doc);
  (since ? checked : unverifiable)(doc.path);
  const interval = reviewInterval(project, review);
  if (!since || daysBetween(since.day, project.workspace.now) <= interval) return undefined;
  const watched = watchedBy(project, doc);
  const drift = watched.length > 0 ? await driftSince(project, watched, since) : undefined;
  const overdue = `Last ${since.how} on ${since.day}, more than ${counted(interval, 'day')} ago`;
  const place = { path: doc.path, line: review?.line ?? 1, column: review?.column ?? 1, target: since.day, key: '' };
  if (!drift || drift.files.length === 0) {
    const isStable = drift && !(await project.history.isShallow());
    const message = isStable ? `${overdue}, but stable: its code has not changed since.` : `${overdue}.`;
    return { ...place, severity: 'notice', message };
  }
  const message = `${overdue}, and its code has moved: ${describeDrift(drift)}.`;
  return { ...place, message, evidence: driftEvidence(drift), weight: drift.changedLines };
}
