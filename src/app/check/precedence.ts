import { formatSubject } from '../../github/check-identity.js';
import type { Conclusion } from '../../github/check-runs.js';
import { findPull } from '../../github/pulls.js';
import type { JobContext } from '../feature.js';
import type { CheckRequest } from './request.js';
import type { ShownRun } from './shown-run.js';
import type { Target } from './target.js';

const FROM_GREEN_TO_RED: readonly (string | null)[] = ['skipped', 'success', 'neutral', 'failure'];

/** Whether the run that a commit shows must stay in place of a new verdict. */
export async function outranksVerdict(
  context: JobContext,
  shown: ShownRun,
  { subject, head, asOf = 0 }: Target,
  conclusion: Conclusion,
): Promise<boolean> {
  if (!shown.record) return false;
  if (shown.externalId === formatSubject(subject)) return (shown.record.asOf ?? 0) > asOf;
  if ((shown.subject.kind === 'push') !== (subject.kind === 'push')) return subject.kind === 'push';
  // One commit on two branches, or at the head of two pull requests, shows the graver verdict.
  if (FROM_GREEN_TO_RED.indexOf(conclusion) >= FROM_GREEN_TO_RED.indexOf(shown.conclusion)) return false;
  if (shown.subject.kind !== 'pull') return true;
  const other = await findPull(context, shown.subject.number);
  return other?.state === 'open' && other.headSha === head;
}

/** Whether it must stay in place of a notice that the check failed, which would let a merge through. */
export function outranksFailure({ subject, record }: ShownRun, request: CheckRequest): boolean {
  if (request.trigger === 'push' && subject.kind !== 'push') return true;
  if (!record) return false;
  if (request.trigger === 'rerun') return request.confirmation !== undefined;
  return request.trigger !== 'pull' || (record.asOf ?? -1) >= request.asOf;
}
