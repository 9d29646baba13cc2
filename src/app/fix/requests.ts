import { isChoiceBox } from '../../audit/choices.js';
import { ensureComment, findComment } from '../../github/comments.js';
import { readCommit } from '../../github/commits.js';
import { ensureLabels, FIX_LABEL, removeLabel } from '../../github/labels.js';
import { hasWriteAccess } from '../../github/permissions.js';
import { type PullRequest, readPull, updatePull } from '../../github/pulls.js';
import { answerText, type Result } from '../../report/fix/answer.js';
import { offeredIn, withoutDecline } from '../../report/fix/pull-request.js';
import { explainFailure } from '../explain-failure.js';
import type { JobContext } from '../feature.js';
import { type Approvals, approvalsIn, isUntouched } from './fix-commit.js';
import type { Asked } from './jobs.js';
import { publish } from './publish.js';
import { isFixBranch, pullFixedBy } from './target.js';
import { readVerifiedTicks, type Ticks } from './ticks.js';
import { rememberOpenFix } from './upkeep.js';

/** Does what a label or the button asks for, and says so. */
export async function serveRequest(context: JobContext, request: Asked): Promise<void> {
  // The App sets no trigger label. Should it ever seem to, it must not answer itself.
  if (request.by === context.identity.login) return;
  await answerOnce(context, request, async () => {
    if (!(await hasWriteAccess(context, request.by))) return answerText({ kind: 'refused', by: request.by });
    await ensureLabels(context);
    if (request.isPull) return answerText(await fixPull(context, await readPull(context, request.number)));
    const ticks = await readVerifiedTicks(context, request.number, (id) => !isChoiceBox(id));
    return answerText(await publish(context, { approve: (carried) => withTicks(carried, ticks) }), ticks);
  });
}

export function reportFailure(context: JobContext, request: Asked, error: unknown): Promise<void> {
  const reason = explainFailure(error, context.jobId);
  return answerOnce(context, request, async () => answerText({ kind: 'failed', reason }));
}

/** An answer that an earlier attempt gave marks the work as done, and stands. */
async function answerOnce(context: JobContext, { trigger, number }: Asked, work: () => Promise<string>): Promise<void> {
  const isAnswered = context.attempt > 1 && (await findComment(context, number, context.jobId));
  if (!isAnswered) await ensureComment(context, number, context.jobId, await work());
  if (trigger === 'label') await removeLabel(context, number, FIX_LABEL);
}

async function fixPull(context: JobContext, pull: PullRequest): Promise<Result> {
  const isFixPull = pull.isOwn && !pull.isFromFork && isFixBranch(pull.head);
  const number = isFixPull ? pullFixedBy(pull.head) : pull.number;
  const restored = isFixPull && pull.state === 'closed' ? await takeBackDecline(context, pull) : [];
  if (number !== undefined) await rememberOpenFix(context, number);
  return publish(context, { pull: number, approve: (carried) => new Map([...restored, ...carried]) });
}

/** Gives the approvals that the closed pull request had. */
async function takeBackDecline(context: JobContext, pull: PullRequest): Promise<Approvals> {
  if (offeredIn(pull.body).length > 0) await updatePull(context, pull, { body: withoutDecline(pull.body) });
  const commit = await readCommit(context, pull.headSha);
  return isUntouched(commit) ? approvalsIn(commit) : new Map();
}

/** An issue speaks for its own boxes, so unticking one withdraws it. Those of an earlier week's issue stay. */
function withTicks(carried: Approvals, { issue, approved }: Ticks): Approvals {
  const fromElsewhere = [...carried].filter(([, number]) => number !== issue);
  return new Map([...fromElsewhere, ...approved.map((id) => [id, issue] as const)]);
}
