import type { ProbotOctokit } from 'probot';
import { unlessStatus } from './errors.js';

/** Whether a user may push. Being able to label or edit an issue does not show it: triage users can do both. */
export async function hasWriteAccess(
  octokit: ProbotOctokit,
  repository: { readonly owner: string; readonly name: string },
  username: string,
): Promise<boolean> {
  const response = await unlessStatus(
    [404],
    octokit.rest.repos.getCollaboratorPermissionLevel({ owner: repository.owner, repo: repository.name, username }),
  );
  // GitHub reports `maintain` as write and `triage` as read.
  return response?.data.permission === 'admin' || response?.data.permission === 'write';
}
