import { quote } from '../../../engine/finding.js';
import type { Repair } from '../../../engine/repair.js';
import type { Link } from '../../../facts/types.js';
import type { Trace } from '../../../history/trace.js';

export function toRepair(path: string, link: Link, newText: string, trace: Trace): Repair {
  return {
    summary: `Change the link ${quote(link.written)} to ${quote(newText)}`,
    proof: proofOf(trace),
    edits: [{ path, ...link.writtenAt, oldText: link.written, newText }],
  };
}

function proofOf({ why, was = '', target, commit, inChange }: Trace): string {
  const agent = commit ? `Commit ${commit.sha.slice(0, 7)}` : inChange ? 'This change' : 'An uncommitted change';
  const now = quote(target?.path ?? '');
  switch (why) {
    case 'doc-moved':
      return `${agent} moved this doc from ${quote(was)}, where the link led to what is now ${now}.`;
    case 'heading-renamed':
      return `${agent} renamed the heading ${quote(was)} in ${now}, and kept its section.`;
    case 'case':
      return `With its letter case corrected, the link leads to ${now}.`;
    case 'backslashes':
      return `With forward slashes the link leads to ${now}.`;
    case 'disk-path':
      return `The link is a path on one person's disk, and ends in ${was ? `${quote(was)}, since renamed to ${now}` : now}.`;
    default:
      return `${agent} renamed ${quote(was)}, which is now ${now}.`;
  }
}
