import { createWorkspace, type Workspace } from '../engine/workspace.js';
import { PendingWork } from '../github/read/pending-work.js';
import { openGitHubRepository, type ReadOptions } from '../github/repository.js';
import { readSettings } from '../github/settings.js';
import type { JobContext } from './feature.js';

/** The engine's view of a job's repository. `settingsAt` is the commit or branch whose config applies. */
export async function openWorkspace(
  context: JobContext,
  settingsAt: string,
  options: ReadOptions = {},
): Promise<Workspace> {
  const { memory, parser, signal } = context;
  const pending = new PendingWork();
  const cache = pending.watch(context.cache);
  const repository = openGitHubRepository({ ...context, ...options, pending });
  const settings = await readSettings(context, repository, await repository.resolve(settingsAt));
  return createWorkspace({ repository, settings, cache, memory, parser, signal, now: context.now() });
}
