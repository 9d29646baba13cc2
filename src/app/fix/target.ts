import { readBranch } from '../../github/commits.js';
import { type PullRequest, readPull } from '../../github/pulls.js';
import { addressOf, type Writer } from '../../github/writer.js';

/** What is being fixed: the default branch, or the branch of a pull request. */
export interface FixTarget {
  readonly branch: string;
  /** `undefined` when the branch is gone, or has no commits. */
  readonly sha?: string;
  readonly defaultBranch: string;
  readonly pull?: PullRequest;
  /** False when the repository has pull requests turned off. */
  readonly takesPulls: boolean;
}

const FIX_BRANCH = /^docsteward\/fix(?:-pr-(\d+))?$/;

/** The one branch that holds a target's fixes. */
export function fixBranchFor(pull: number | undefined): string {
  return pull === undefined ? 'docsteward/fix' : `docsteward/fix-pr-${pull}`;
}

export function isFixBranch(branch: string): boolean {
  return FIX_BRANCH.test(branch);
}

/** The pull request whose fixes a branch of ours holds. */
export function pullFixedBy(branch: string): number | undefined {
  const number = FIX_BRANCH.exec(branch)?.[1];
  return number === undefined ? undefined : Number(number);
}

export async function readTarget(writer: Writer, number: number | undefined): Promise<FixTarget> {
  const [{ data }, pull] = await Promise.all([
    writer.octokit.rest.repos.get(addressOf(writer)),
    number === undefined ? undefined : readPull(writer, number),
  ]);
  const branch = pull?.head ?? data.default_branch;
  // A pull request's own record of its head can lag behind a push.
  const sha = pull?.isFromFork ? pull.headSha : await readBranch(writer, branch);
  // Octokit's types do not have this field yet.
  const takesPulls = !('has_pull_requests' in data) || data.has_pull_requests !== false;
  return { branch, sha, defaultBranch: data.default_branch, pull, takesPulls };
}
