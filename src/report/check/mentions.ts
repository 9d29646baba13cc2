import type { LiveFinding } from '../../engine/finding.js';

/** Findings, less the notices that a doc mentions a changed file. Those ask nothing of anyone, so they have no `sources`. */
export function withoutMentions(findings: readonly LiveFinding[]): LiveFinding[] {
  return findings.filter(({ rule, sources }) => rule !== 'stale-doc' || sources?.length !== 0);
}
