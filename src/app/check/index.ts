import { type CheckSubject, formatSubject } from '../../github/check-identity.js';
import { ensureCheckRun } from '../../github/check-runs.js';
import { classifyError } from '../../github/errors.js';
import { hasWriteAccess } from '../../github/permissions.js';
import { findPull } from '../../github/pulls.js';
import { messageOf, UsageError } from '../../util/usage-error.js';
import type { Feature, JobContext } from '../feature.js';
import { applyConfirmations } from './confirmations.js';
import { judge } from './judge.js';
import { couldNotCheck, nothingToCheck } from './no-verdict.js';
import { planCheck } from './plan.js';
import { outranksFailure, outranksVerdict } from './precedence.js';
import { CHECK_JOB, type CheckRequest, checkJob, checkRequestSchema, requestForPull } from './request.js';
import { CHECK_NAME, findShownRun, type ShownRun } from './shown-run.js';
import { findTarget, subjectOf, type Target } from './target.js';
import { toVerdict, type Verdict } from './verdict.js';

export interface CheckOptions {
  /** False where no press would be heard, as under Actions. */
  readonly hasButtons?: boolean;
  /** Told each verdict as it is reached, so that it can be shown even where it is not posted. */
  readonly onVerdict?: (verdict: Verdict) => void;
}

/** One attempt of a check job. */
interface Attempt extends CheckOptions {
  readonly context: JobContext;
  readonly request: CheckRequest;
  readonly shown: ShownRun | undefined;
}

export function createCheckFeature(options: CheckOptions = {}): Feature {
  const begin = async (payload: unknown, context: JobContext): Promise<Attempt> => {
    const request = checkRequestSchema.parse(payload);
    return { ...options, context, request, shown: await findShownRun(context, request.head) };
  };
  return {
    plan: planCheck,
    handlers: {
      [CHECK_JOB]: {
        run: async (payload, context) => check(await begin(payload, context)),
        giveUp: async (payload, context, error) => postFailure(await begin(payload, context), error),
      },
    },
  };
}

export const checkFeature: Feature = createCheckFeature();

async function check(attempt: Attempt): Promise<void> {
  const { context, request, shown } = attempt;
  const confirmation = request.trigger === 'rerun' ? request.confirmation : undefined;
  if (confirmation && !(await hasWriteAccess(context, confirmation.by))) {
    return context.log.info('"Docs still right" was pressed by someone without write access');
  }
  const target = await findTarget(context, request, shown);
  if (!target) return;
  // A press speaks only for the findings that the person saw.
  const confirmer = !shown || Number(shown.id) === confirmation?.runId ? confirmation?.by : undefined;
  const verdict = await reachVerdict(attempt, target, confirmer).catch((error) => explainFault(attempt, error));
  if (verdict) {
    attempt.onVerdict?.(verdict);
    const isOutranked = shown && (await outranksVerdict(context, shown, target, verdict.conclusion));
    if (!isOutranked) await post(attempt, target.subject, verdict);
  }
  if (confirmation) await checkNewerHead(context, target);
}

async function reachVerdict(attempt: Attempt, target: Target, confirmer?: string): Promise<Verdict | undefined> {
  const { context, request, shown, hasButtons = true } = attempt;
  const outcome = await judge(context, target);
  // A branch that was only created or wound back gets no run. Anywhere else the check may be required.
  if (typeof outcome === 'string') return request.trigger === 'push' ? undefined : nothingToCheck(outcome);
  const sources = { record: shown?.record, previousHead: target.previousHead, confirmer };
  return toVerdict(context, target, outcome, await applyConfirmations(context, outcome, sources), hasButtons);
}

/** What GitHub failed at is worth waiting for. A fault of our own will hardly pass, so the user hears of it now. */
async function explainFault(attempt: Attempt, error: unknown): Promise<void> {
  const { signal, log } = attempt.context;
  if (error instanceof UsageError) return postFailure(attempt, error);
  if (classifyError(error).kind === 'other' && !signal.aborted) {
    await postFailure(attempt, error).catch((cause) => log.warn(`The failure was not posted: ${messageOf(cause)}`));
  }
  throw error;
}

async function postFailure(attempt: Attempt, error: unknown): Promise<void> {
  const { context, request, shown } = attempt;
  const verdict = couldNotCheck(error, context.jobId);
  attempt.onVerdict?.(verdict);
  if (!shown || !outranksFailure(shown, request)) await post(attempt, subjectOf(request, shown), verdict);
}

async function post({ context, request, shown }: Attempt, subject: CheckSubject, verdict: Verdict): Promise<void> {
  // "Re-run" resets the suite, which then waits for a new run.
  const startsAfresh = request.trigger === 'rerun' && !request.confirmation && context.attempt === 1;
  const draft = { ...verdict, name: CHECK_NAME, head: request.head, externalId: formatSubject(subject) };
  // GitHub may have carried out an earlier attempt's write late, after this attempt first looked.
  const current = shown ?? (context.attempt > 1 ? await findShownRun(context, request.head) : undefined);
  await ensureCheckRun(context, draft, startsAfresh ? undefined : current);
}

/** A push may have come between reading the check and pressing its button. */
async function checkNewerHead(context: JobContext, { subject, head, defaultBranch }: Target): Promise<void> {
  const pull = subject.kind === 'pull' ? await findPull(context, subject.number) : undefined;
  if (pull?.state !== 'open' || pull.headSha === head) return;
  await context.enqueue(checkJob(context.repository, { ...requestForPull(pull), defaultBranch, previousHead: head }));
}
