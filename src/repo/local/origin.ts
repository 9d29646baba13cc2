import type { Origin } from '../repository.js';
import type { Git } from './git.js';

const REMOTE_URL = /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?([\w-]+(?:\.[\w-]+)+)(?::\d+)?[:/]([^/]+)\/([^/]+?)(?:\.git)?\/?$/;

export async function readOrigin(git: Git): Promise<Origin | undefined> {
  const url = await git.attempt(['config', '--get', 'remote.origin.url']);
  const [, host, owner, name] = REMOTE_URL.exec(url?.trim() ?? '') ?? [];
  if (!host || !owner || !name) return undefined;
  const head = await git.attempt(['symbolic-ref', '--quiet', 'refs/remotes/origin/HEAD']);
  return { host, owner, name, defaultBranch: head?.trim().replace('refs/remotes/origin/', '') };
}
