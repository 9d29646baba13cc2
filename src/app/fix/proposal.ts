import { openProject } from '../../engine/project.js';
import { type Plan, planFixes } from '../../fix/plan.js';
import type { PlanOptions } from '../../fix/planner.js';
import { overflowOf } from '../../report/fix/fix-list.js';
import type { WebLinks } from '../../report/web-links.js';
import type { JobContext } from '../feature.js';
import { linksAt } from '../web-links.js';
import { openWorkspace } from '../workspace.js';
import type { FixTarget } from './target.js';

export interface Proposal {
  readonly plan: Plan;
  /** How many more fixes wait for a later pull request, since one body could not list them all. */
  readonly waiting: number;
  readonly links: WebLinks;
  /** Whether the files that the plan rewrites were the same in an earlier commit. */
  fitsAlso(commit: string): Promise<boolean>;
}

/** The fixes for one commit of a target. A pull request answers only for what it broke, under its base's config. */
export async function propose(
  context: JobContext,
  { pull, defaultBranch }: FixTarget,
  sha: string,
  choice: Pick<PlanOptions, 'approved' | 'declined'> = {},
): Promise<Proposal> {
  const workspace = await openWorkspace(context, pull?.base ?? sha, { defaultBranch });
  const { repository } = workspace;
  // A branch that shares no history with its base has broken nothing of it.
  const mergeBase = pull && ((await repository.mergeBase(pull.base, sha)) ?? sha);
  const [tree, base] = await Promise.all([repository.tree(sha), mergeBase ? repository.tree(mergeBase) : undefined]);
  const project = await openProject(workspace, tree);
  const whole = await planFixes(project, { ...choice, base });
  // What a person asked for stays in, and so does the index, which other fixes may put out of date.
  const later = overflowOf(whole.fixes).filter(
    ({ id, rule }) => !choice.approved?.has(id) && rule !== 'outdated-index',
  );
  const declined = new Set([...(choice.declined ?? []), ...later.map(({ id }) => id)]);
  const plan = later.length > 0 ? await planFixes(project, { ...choice, base, declined }) : whole;
  return {
    plan: { ...plan, declined: whole.declined },
    waiting: whole.fixes.length - plan.fixes.length,
    links: linksAt(context, sha),
    async fitsAlso(commit) {
      const earlier = await repository.tree(commit);
      return plan.changes.every(({ path, before }) => earlier.get(before?.path ?? path)?.sha === before?.sha);
    },
  };
}
