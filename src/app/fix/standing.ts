import { type GitCommit, readBranch, readCommit } from '../../github/commits.js';
import { listPullsFrom, type PullRequest } from '../../github/pulls.js';
import type { Writer } from '../../github/writer.js';
import { offeredIn } from '../../report/fix/pull-request.js';
import { isUntouched } from './fix-commit.js';
import { type FixTarget, fixBranchFor, readTarget } from './target.js';

/** All that GitHub holds of one target's fixes. A plan is only good while this stays the same. */
export interface Standing {
  readonly target: FixTarget;
  readonly branch: string;
  /** The head of the fix branch, when there is one. */
  readonly commit?: GitCommit;
  readonly open?: PullRequest;
  /** Our pull requests that were closed unmerged, with the fixes that this declined. */
  readonly declines: readonly { readonly pull: PullRequest; readonly ids: readonly string[] }[];
}

export async function readStanding(writer: Writer, pull: number | undefined): Promise<Standing> {
  const branch = fixBranchFor(pull);
  const [target, pulls] = await Promise.all([readTarget(writer, pull), listPullsFrom(writer, branch)]);
  // Read last, so that as little time as possible passes before the branch is written.
  const sha = await readBranch(writer, branch);
  return {
    target,
    branch,
    commit: sha === undefined ? undefined : await readCommit(writer, sha),
    open: pulls.find(({ state }) => state === 'open'),
    declines: pulls
      .filter(({ state, isOwn }) => state === 'closed' && isOwn)
      .map((closed) => ({ pull: closed, ids: offeredIn(closed.body) })),
  };
}

export function isSameStanding(left: Standing, right: Standing): boolean {
  const essence = ({ target, commit, open, declines }: Standing): string =>
    JSON.stringify([
      target.branch,
      target.sha,
      target.pull?.state,
      commit?.sha,
      open?.number,
      open?.base,
      declines.length,
    ]);
  return essence(left) === essence(right);
}

/** Whether a person has made the branch or its pull request their own. */
export function isTakenOver({ target, branch, commit, open }: Standing): boolean {
  if (branch === target.defaultBranch || (commit && !isUntouched(commit))) return true;
  return open !== undefined && (!open.isOwn || open.base !== target.branch);
}
