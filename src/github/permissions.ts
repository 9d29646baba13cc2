import { unlessStatus } from './errors.js';
import { addressOf, type Writer } from './writer.js';

/** Whether a user may push. Being able to label or edit an issue does not show it: triage users can do both. */
export async function hasWriteAccess(writer: Writer, username: string): Promise<boolean> {
  const call = writer.octokit.rest.repos.getCollaboratorPermissionLevel({ ...addressOf(writer), username });
  const permission = (await unlessStatus([404], call))?.data.permission;
  // GitHub reports `maintain` as write and `triage` as read.
  return permission === 'admin' || permission === 'write';
}
