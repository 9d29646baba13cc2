import { ensureComment } from '../../github/comments.js';
import { hasOpenPullFrom } from '../../github/pulls.js';
import { answerText } from '../../report/fix/answer.js';
import type { JobContext } from '../feature.js';
import type { Unasked } from './jobs.js';
import { publish } from './publish.js';
import { fixBranchFor } from './target.js';

/** Opens the weekly pull request, or keeps an open one true after its target moved. */
export async function keepUp(context: JobContext, { trigger, pull }: Unasked): Promise<void> {
  const isUpkeep = trigger === 'push';
  if (isUpkeep && !(await hasOpenFix(context, pull))) return;
  const result = await publish(context, { pull, isUpkeep });
  if (result.kind === 'taken-over' && result.pull?.isOwn) {
    await ensureComment(context, result.pull.number, result.kind, answerText(result));
  }
}

/** Few pull requests ever get a fix, and a push to any other must not cost a request. */
export function rememberOpenFix({ cache }: JobContext, pull: number): Promise<void> {
  return cache.setMany([[keyFor(pull), 'true']]);
}

async function hasOpenFix(context: JobContext, pull: number | undefined): Promise<boolean> {
  if (pull !== undefined && !(await context.cache.getMany([keyFor(pull)]))[0]) return false;
  return hasOpenPullFrom(context, fixBranchFor(pull));
}

function keyFor(pull: number): string {
  return `fix:v1:asked:${pull}`;
}
