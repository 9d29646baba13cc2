import type { EmitterWebhookEvent } from '@octokit/webhooks';
import { type CheckSubject, formatSubject, parseSubject, STILL_RIGHT_BUTTON } from '../../github/check-identity.js';
import { pullCommitsOf } from '../../github/pulls.js';
import { defaultBranchOf, repositoryOf } from '../events.js';
import type { JobRequest } from '../feature.js';
import { type CheckRequest, checkJob, requestForPull } from './request.js';

type Payload<Name extends EmitterWebhookEvent['name']> = Extract<EmitterWebhookEvent, { name: Name }>['payload'];

const BRANCHES = 'refs/heads/';
/** A merge group has an event of its own. */
const MERGE_QUEUE_BRANCHES = `${BRANCHES}gh-readonly-queue/`;

export function planCheck(event: EmitterWebhookEvent): JobRequest[] {
  const request = requestOf(event);
  const repository = repositoryOf(event);
  return request && repository ? [checkJob(repository, { ...request, defaultBranch: defaultBranchOf(event) })] : [];
}

function requestOf({ name, payload }: EmitterWebhookEvent): CheckRequest | undefined {
  if (name === 'pull_request') return fromPullRequest(payload);
  if (name === 'push') return fromPush(payload);
  if (name === 'check_run') return fromCheckRun(payload);
  if (name === 'check_suite' && payload.action === 'rerequested') return fromCheckSuite(payload.check_suite);
  if (name === 'merge_group' && payload.action === 'checks_requested') {
    return { trigger: 'merge-group', head: payload.merge_group.head_sha, base: payload.merge_group.base_sha };
  }
  return undefined;
}

function fromPullRequest(payload: Payload<'pull_request'>): CheckRequest | undefined {
  const { action } = payload;
  const request = requestForPull(pullCommitsOf(payload.pull_request));
  if (action === 'synchronize') return { ...request, previousHead: commitOf(payload.before) };
  const isNew = action === 'opened' || action === 'reopened' || (action === 'edited' && payload.changes?.base);
  return isNew ? request : undefined;
}

function fromPush({ ref, before, after, forced, commits }: Payload<'push'>): CheckRequest | undefined {
  const head = commitOf(after);
  if (!head || !ref.startsWith(BRANCHES) || ref.startsWith(MERGE_QUEUE_BRANCHES)) return undefined;
  const branch = ref.slice(BRANCHES.length);
  const details = { previousHead: commitOf(before), isForced: forced === true, mayHoldMerge: commits?.length > 1 };
  return { trigger: 'push', head, branch, ...details };
}

function fromCheckRun(payload: Payload<'check_run'>): CheckRequest | undefined {
  const { id, head_sha, external_id } = payload.check_run;
  if (!parseSubject(external_id)) return undefined;
  const rerun = { trigger: 'rerun', head: head_sha, externalId: external_id } as const;
  if (payload.action === 'rerequested') return rerun;
  if (payload.action !== 'requested_action' || payload.requested_action?.identifier !== STILL_RIGHT_BUTTON) return;
  return { ...rerun, confirmation: { runId: Number(id), by: payload.sender.login } };
}

function fromCheckSuite({ head_sha, before, pull_requests }: Payload<'check_suite'>['check_suite']): CheckRequest {
  const [pull] = pull_requests;
  const subject: CheckSubject = pull ? { kind: 'pull', number: pull.number } : { kind: 'push', base: commitOf(before) };
  return { trigger: 'rerun', head: head_sha, externalId: formatSubject(subject) };
}

/** GitHub writes zeros for no commit. */
function commitOf(sha: string | null | undefined): string | undefined {
  return sha && !/^0+$/.test(sha) ? sha : undefined;
}
