import { createCommit, createTree, deleteBranch, setBranch } from '../../github/commits.js';
import { openPull, type PullRequest, updatePull } from '../../github/pulls.js';
import type { Result } from '../../report/fix/answer.js';
import { emptiedBody, offeredIn, pullRequestBody } from '../../report/fix/pull-request.js';
import type { JobContext } from '../feature.js';
import { type Approvals, approvalsIn, messageFor, subjectFor } from './fix-commit.js';
import { type Proposal, propose } from './proposal.js';
import { isSameStanding, isTakenOver, readStanding, type Standing } from './standing.js';

export interface Order {
  /** The pull request to fix. By default it is the default branch. */
  readonly pull?: number;
  /** Gives the approvals that hold now, from those that the open pull request already has. */
  readonly approve?: (carried: Approvals) => Approvals;
  /** Opens nothing, and pushes only when the open pull request is out of date: each push costs a run of CI. */
  readonly isUpkeep?: boolean;
}

const MAX_PLANS = 4;
const PULLS_OFF =
  'This repository has pull requests turned off. Run `docsteward fix --write` in a checkout, or turn them on.';

/** Brings a target's fix branch and pull request in line with what there is to fix. Safe to repeat from any point. */
export async function publish(context: JobContext, order: Order): Promise<Result> {
  for (let plans = 0; plans < MAX_PLANS; plans++) {
    const result = await attempt(context, order, await readStanding(context, order.pull));
    if (result) return result;
  }
  throw new Error('The branch kept moving while its fixes were planned.');
}

/** `undefined` when something moved meanwhile, and nothing that people can see was written. */
async function attempt(context: JobContext, order: Order, standing: Standing): Promise<Result | undefined> {
  const { target, branch, commit, open } = standing;
  const { sha, pull } = target;
  const hasMoved = async (): Promise<boolean> => !isSameStanding(standing, await readStanding(context, order.pull));
  if (order.isUpkeep && !open) return { kind: 'nothing' };
  if (!target.takesPulls) return { kind: 'failed', reason: PULLS_OFF };
  if (isTakenOver(standing)) return { kind: 'taken-over', branch, pull: open };
  if (sha === undefined || (pull && pull.state !== 'open')) {
    await withdraw(context, standing);
    return pull ? { kind: 'not-open' } : { kind: 'nothing' };
  }
  if (pull?.isFromFork) return { kind: 'patch', base: pull.base, ...(await propose(context, target, sha)) };

  const carried = commit && open ? approvalsIn(commit) : new Map<string, number>();
  const approvals = order.approve?.(carried) ?? carried;
  const declined = new Set(standing.declines.flatMap(({ ids }) => ids));
  const proposal = await propose(context, target, sha, { approved: new Set(approvals.keys()), declined });
  const { plan } = proposal;
  const declinedIn = standing.declines.flatMap((one) =>
    plan.declined.some(({ id }) => one.ids.includes(id)) ? one.pull : [],
  );
  const report = { ...proposal, declinedIn };
  if (plan.changes.length === 0) {
    if (commit && (await hasMoved())) return undefined;
    await withdraw(context, standing);
    return { kind: 'nothing', closed: open, ...report };
  }
  if (order.isUpkeep && open && (await isStillGood(standing, proposal)))
    return { kind: 'current', pull: open, ...report };

  const tree = await createTree(context, sha, plan.changes);
  const message = messageFor(plan, tree, sha, approvals);
  const fresh = commit?.message.trim() === message ? undefined : await createCommit(context, tree, sha, message);
  if (await hasMoved()) return undefined;
  if (fresh) await setBranch(context, branch, fresh, commit !== undefined);
  const text = { title: subjectFor(plan), body: pullRequestBody({ ...report, fixed: pull }) };
  if (!open) return { kind: 'opened', pull: await openPull(context, branch, target.branch, text), ...report };
  if (open.body.trim() !== text.body.trim())
    await updatePull(context, open, { ...text, title: titleFor(open, text.title) });
  return { kind: fresh ? 'updated' : 'current', pull: open, ...report };
}

/** The body changes with the state, so that our own closing declines nothing. */
async function withdraw(context: JobContext, { branch, commit, open }: Standing): Promise<void> {
  if (open) await updatePull(context, open, { body: emptiedBody(), state: 'closed' });
  if (commit) await deleteBranch(context, branch);
}

async function isStillGood({ commit, open }: Standing, { plan, fitsAlso }: Proposal): Promise<boolean> {
  const [parent] = commit?.parents ?? [];
  const isSameOffer = offeredIn(open?.body).join() === plan.fixes.map(({ id }) => id).join();
  return isSameOffer && parent !== undefined && fitsAlso(parent);
}

/** Whatever a maintainer put around our words stays, such as the `docs:` that their checks demand. */
function titleFor({ title }: PullRequest, subject: string): string {
  return title.replace(/Docsteward: fix the docs in \d+ files?/, subject);
}
