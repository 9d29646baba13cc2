import { type CheckSubject, parseSubject } from '../../github/check-identity.js';
import { findPull, hasOpenPullFrom } from '../../github/pulls.js';
import { openGitHubRepository } from '../../github/repository.js';
import type { JobContext } from '../feature.js';
import { type CheckRequest, checkJob, type RequestOf, requestForPull } from './request.js';
import type { ShownRun } from './shown-run.js';

/** A change to judge. */
export interface Target {
  readonly subject: CheckSubject;
  readonly head: string;
  /** A commit or a branch. The change starts at its merge base with the head, and its config applies. */
  readonly base: string;
  readonly defaultBranch?: string;
  readonly previousHead?: string;
  readonly asOf?: number;
}

type Choice = Omit<Target, 'head' | 'defaultBranch'>;

/** The API's name for the tip of the default branch. */
const DEFAULT_BRANCH = 'HEAD';

/** What a request means now that its turn has come. `undefined` when later events have made it needless. */
export async function findTarget(
  context: JobContext,
  request: CheckRequest,
  shown: ShownRun | undefined,
): Promise<Target | undefined> {
  const choice = await choose(context, request, shown);
  return choice && { ...choice, head: request.head, defaultBranch: request.defaultBranch };
}

/** As far as it can be told without asking GitHub. */
export function subjectOf(request: CheckRequest, shown: ShownRun | undefined): CheckSubject {
  switch (request.trigger) {
    case 'pull':
      return { kind: 'pull', number: request.number };
    case 'merge-group':
      return { kind: 'merge-group', base: request.base };
    case 'rerun':
      return shown?.subject ?? parseSubject(request.externalId) ?? { kind: 'push' };
    case 'push': {
      // After a rebase, the way from the old head takes in other people's commits.
      const isRebased = request.isForced && request.branch !== request.defaultBranch;
      return { kind: 'push', base: isRebased ? undefined : request.previousHead };
    }
  }
}

async function choose(context: JobContext, request: CheckRequest, shown?: ShownRun): Promise<Choice | undefined> {
  const subject = subjectOf(request, shown);
  if (request.trigger === 'pull') return choosePull(context, request, subject);
  if (request.trigger === 'push') return choosePush(context, request, subject, shown);
  if (subject.kind !== 'pull') return { subject, base: subject.base ?? DEFAULT_BRANCH };
  const pull = await findPull(context, subject.number);
  if (!pull) return undefined;
  // The pull request's own `base` stays behind until the next push, and a re-run should see a config mended since.
  const base = pull.state === 'open' ? `refs/heads/${pull.base}` : pull.baseSha;
  return { subject, base, asOf: pull.updatedAt };
}

async function choosePull(
  context: JobContext,
  request: RequestOf<'pull'>,
  subject: CheckSubject,
): Promise<Choice | undefined> {
  const { previousHead, defaultBranch } = request;
  const pull = await findPull(context, request.number);
  // The API can lag behind its own webhooks.
  if (!pull || pull.updatedAt < request.asOf) return { subject, base: request.base, asOf: request.asOf, previousHead };
  if (pull.state !== 'open') return undefined;
  if (pull.headSha === request.head) return { subject, base: pull.baseSha, asOf: pull.updatedAt, previousHead };
  // Events of the same second cannot be put in order, so this one may have displaced the newer.
  await context.enqueue(checkJob(context.repository, { ...requestForPull(pull), defaultBranch, previousHead }));
  return undefined;
}

async function choosePush(
  context: JobContext,
  request: RequestOf<'push'>,
  subject: CheckSubject,
  shown: ShownRun | undefined,
): Promise<Choice | undefined> {
  if ((shown && shown.subject.kind !== 'push') || (await hasOpenPullFrom(context, request.branch))) return undefined;
  const { previousHead } = request;
  const base = subject.kind === 'push' ? subject.base : undefined;
  if (base && !(await mergesDefaultBranch(context, request, base))) return { subject, base, previousHead };
  return { subject: { kind: 'push' }, base: DEFAULT_BRANCH, previousHead };
}

/** Whether a push brings in commits of the default branch, which it must not be blamed for. */
async function mergesDefaultBranch(context: JobContext, request: RequestOf<'push'>, before: string): Promise<boolean> {
  if (!request.mayHoldMerge || request.branch === request.defaultBranch) return false;
  const repository = openGitHubRepository(context);
  const fork = await repository.mergeBase(DEFAULT_BRANCH, request.head);
  return fork !== undefined && (await repository.mergeBase(fork, before)) !== fork;
}
