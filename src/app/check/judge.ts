import { checkChange, type Outcome } from '../../engine/check.js';
import { selectRules } from '../../engine/select-rules.js';
import { unlessStatus } from '../../github/errors.js';
import { openGitHubRepository } from '../../github/repository.js';
import { RULES } from '../../rules/index.js';
import type { JobContext } from '../feature.js';
import { openWorkspace } from '../workspace.js';
import type { Target } from './target.js';

/** Why there is no change to judge: the head adds nothing to the base, or the two share no history. */
export type NoChange = 'no-commits' | 'unrelated';

/** What the change broke, just as `check --base --head` finds it. */
export async function judge(context: JobContext, { base, head, defaultBranch }: Target): Promise<Outcome | NoChange> {
  const commits = openGitHubRepository(context);
  const baseTip = await commits.resolve(base);
  // What a forced push replaced may be gone.
  const start = await unlessStatus([404], commits.mergeBase(baseTip, head));
  if (start === undefined) return 'unrelated';
  if (start === head) return 'no-commits';
  const workspace = await openWorkspace(context, baseTip, { defaultBranch });
  const [before, after] = await Promise.all([workspace.repository.tree(start), workspace.repository.tree(head)]);
  return checkChange(workspace, before, after, selectRules(RULES, 'change', workspace.settings.config));
}
