import type { GitCommit } from '../git/commits.js';
import { found, invalid, Refusal } from '../http/reply.js';
import type { Call } from '../http/route.js';
import type { Issue } from '../model/issue.js';
import type { HostedRepository } from '../model/repository.js';

export const REPO = '/repos/{owner}/{repo}';
/** Routes for issues serve pull requests too, under either permission. */
export const THREADS = 'issues|pull_requests';

export function requireCommits(repository: HostedRepository): void {
  if (repository.refs.all.size === 0) throw new Refusal(409, 'Git Repository is empty.');
}

export function commitAt(repository: HostedRepository, revision: string, status = 404): GitCommit {
  requireCommits(repository);
  const sha = repository.refs.resolve(revision);
  if (!sha) throw new Refusal(status, status === 404 ? 'Not Found' : `No commit found for SHA: ${revision}`);
  return repository.git.commits.get(sha);
}

export function threadOf({ repository, params }: Call): Issue {
  return found(repository.threads[Number(params.issue_number) - 1]);
}

/** Refuses what GitHub would, and notes it: a client should have kept within the limit. */
export function overLimit({ world }: Call, resource: string, message: string): Refusal {
  world.violations.push(`${resource}: ${message}`);
  return invalid(resource, message);
}

export function checkTexts(call: Call, resource: string): void {
  const limit = call.world.limits.bodyCharacters;
  if ([...(call.body.body ?? '')].length > limit) {
    throw overLimit(call, resource, `body is too long (maximum is ${limit} characters)`);
  }
  if ([...String(call.body.title ?? '')].length > 256) {
    throw overLimit(call, resource, 'title is too long (maximum is 256 characters)');
  }
}

/** Applies the `state`, `sort` and `direction` of a list of issues or pull requests. */
export function selectThreads<Thread extends Issue>({ query }: Call, threads: readonly Thread[]): Thread[] {
  const { state = 'open', sort = 'created', direction = 'desc' } = query;
  const selected = threads.filter((thread) => state === 'all' || thread.state === state);
  if (sort === 'updated') selected.sort((left, right) => left.updatedAt.localeCompare(right.updatedAt));
  return direction === 'desc' ? selected.reverse() : selected;
}

export function updateThread(call: Call, thread: Issue): void {
  const { title, body, state, state_reason } = call.body;
  checkTexts(call, 'Issue');
  thread.edit({ title, body: body === null ? '' : body }, call.caller.login);
  if (state === 'closed') thread.close(call.caller.login, state_reason ?? undefined);
  if (state === 'open') thread.reopen(call.caller.login);
}
