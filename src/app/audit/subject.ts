import type { Workspace } from '../../engine/workspace.js';
import { classifyError } from '../../github/errors.js';
import { openGitHubRepository } from '../../github/repository.js';
import { addressOf } from '../../github/writer.js';
import type { JobContext } from '../feature.js';
import { openWorkspace } from '../workspace.js';

/** A repository's default branch, as it is now. */
export interface Subject {
  readonly workspace: Workspace;
  readonly head: string;
  readonly hasIssues: boolean;
}

/** `undefined` for a repository that is archived or has no commits. */
export async function openSubject(context: JobContext): Promise<Subject | undefined> {
  const { data } = await context.octokit.rest.repos.get(addressOf(context));
  if (data.archived) return undefined;
  const options = { defaultBranch: data.default_branch };
  try {
    const head = await openGitHubRepository(context).resolve('HEAD');
    return { workspace: await openWorkspace(context, head, options), head, hasIssues: data.has_issues !== false };
  } catch (error) {
    if (classifyError(error).kind === 'empty') return undefined;
    throw error;
  }
}
