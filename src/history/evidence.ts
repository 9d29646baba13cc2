import { type Evidence, quote } from '../engine/finding.js';
import type { Commit } from '../repo/repository.js';
import { dayOf } from './days.js';
import type { Trace } from './trace.js';

export function commitEvidence(commit: Commit): Evidence {
  return { message: `${dayOf(commit)}: ${quote(commit.subject)}`, commit: commit.sha };
}

/** Names the commit that removed or renamed a path, and where it went. Empty when history shows neither. */
export function removalEvidence(trace: Trace | undefined): Evidence[] {
  if (trace?.was === undefined) return [];
  const what = trace.target ? `renamed to ${quote(trace.target.path)}` : 'removed';
  const when = describeWhen(trace.commit?.sha, trace.inChange === true);
  return [
    { message: `${quote(trace.was)} was ${what} in ${when}.`, ...(trace.commit && { commit: trace.commit.sha }) },
  ];
}

export function describeWhen(commit: string | undefined, inChange: boolean): string {
  return commit?.slice(0, 7) ?? (inChange ? 'this change' : 'an uncommitted change');
}
