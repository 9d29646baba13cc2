import type { Change } from '../engine/change.js';
import { type Evidence, quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import type { RuleContext } from '../engine/rule.js';
import type { Commit } from '../repo/repository.js';
import { dayOf, daysBetween } from './days.js';
import { newestCommit, uncommittedChange } from './latest-change.js';
import { findLosingCommit, SHORT_LOG, type VersionTest } from './versions.js';

/** When a thing went away: in the latest change, or in a commit before it. */
export type Loss =
  | { readonly change: Change; readonly commit?: undefined }
  | { readonly change?: undefined; readonly commit: Commit; readonly isSure: boolean };

/** Whether the change under review is to blame. */
export function isOwnLoss({ change }: RuleContext, loss: Loss): boolean {
  return change !== undefined && loss.change === change;
}

/** Up to the newest commit and not to today, so that a commit always gets the same findings. */
export async function daysSince(project: Project, { commit }: Loss): Promise<number> {
  const newest = commit && (await project.derive(newestCommit));
  return newest ? daysBetween(dayOf(commit), dayOf(newest)) : 0;
}

/** The commit in which a file lost something. None while that is not committed. */
export async function losingCommit(
  { project }: RuleContext,
  loss: Loss,
  path: string,
  holds: VersionTest,
): Promise<Commit | undefined> {
  if (!loss.change) return loss.isSure ? loss.commit : undefined;
  const committed = (await project.derive(uncommittedChange))?.baseTree.get(path);
  if (committed && (await holds(committed))) return undefined;
  const last = (await project.history.commits(path, { limit: 1 }))?.[0];
  if (last?.parent === loss.change.baseTree.commit) return last;
  const found = await findLosingCommit(project, path, holds, SHORT_LOG);
  return found?.isSure ? found.commit : undefined;
}

/** `what` is a sentence's start, such as "Removed from `Makefile`". */
export function commitEvidence(what: string, commit: Commit | undefined, path?: string): Evidence[] {
  if (!commit) return path === undefined ? [] : [{ message: `${what}.`, path }];
  return [{ message: `${what} on ${dayOf(commit)}: ${quote(commit.subject)}`, commit: commit.sha }];
}
