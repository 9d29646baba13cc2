import { counted } from '../../engine/finding.js';
import type { Plan } from '../../fix/plan.js';
import type { GitCommit } from '../../github/commits.js';
import { FIX_SUBJECT } from '../../history/own-commits.js';

/** For each approved fix, the issue in which it was ticked. */
export type Approvals = ReadonlyMap<string, number>;

/** Names the tree and the parent that we gave the commit, so that an amend or a rebase shows. */
const TRAILER = /^Docsteward-Fix: v1 (\S+) (\S+)(.*)$/m;

export function subjectFor({ changes }: Plan): string {
  return `${FIX_SUBJECT} the docs in ${counted(changes.length, 'file')}`;
}

/** It holds none of the repository's text, which in a message could close an issue or notify someone. */
export function messageFor(plan: Plan, tree: string, parent: string, approvals: Approvals): string {
  const approved = plan.fixes.flatMap(({ id }) => (approvals.has(id) ? `${id}:${approvals.get(id)}` : []));
  return [
    subjectFor(plan),
    `${counted(plan.fixes.length, 'fix', 'fixes')}. The pull request lists each with its proof.`,
    ['Docsteward-Fix: v1', tree, parent, ...approved].join(' '),
  ].join('\n\n');
}

/** Whether a commit is exactly as we made it. Its author shows nothing: an amend keeps that. */
export function isUntouched({ message, tree, parents }: GitCommit): boolean {
  const [trailer, madeTree, madeParent] = TRAILER.exec(message) ?? [];
  const isOurMessage = trailer !== undefined && message.startsWith(FIX_SUBJECT) && message.trim().endsWith(trailer);
  return isOurMessage && madeTree === tree && madeParent === parents.join(' ');
}

/** They are kept in the commit and not in the pull request's body, since only those with write access can push. */
export function approvalsIn({ message }: GitCommit): Approvals {
  const pairs = [...(TRAILER.exec(message)?.[3] ?? '').matchAll(/ (\w+):(\d+)/g)];
  return new Map(pairs.map(([, id = '', issue]) => [id, Number(issue)]));
}
