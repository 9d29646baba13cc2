import { SEVERITIES, type Severity } from '../config/rule-ids.js';
import type { Outcome } from '../engine/check.js';
import { counted, type Finding } from '../engine/finding.js';
import { totalOf } from '../engine/tally.js';

/** `2 errors, 1 notice`; `''` for none. */
export function severityCounts(findings: readonly Finding[]): string {
  return SEVERITIES.map((severity) => [countOf(findings, severity), severity] as const)
    .filter(([count]) => count > 0)
    .map(([count, severity]) => counted(count, severity))
    .join(', ');
}

export function countOf(findings: readonly Finding[], severity: Severity): number {
  return findings.filter((finding) => finding.severity === severity).length;
}

/** Errors, then warnings, then notices, each in the order that they had. */
export function gravestFirst<One extends Finding>(findings: readonly One[]): One[] {
  return SEVERITIES.flatMap((severity) => findings.filter((finding) => finding.severity === severity));
}

/** What was looked at, and what could not be judged. */
export function coverageOf({ docs, skipped, tally }: Outcome): string {
  const { unverifiable } = totalOf(tally);
  return [
    `Checked ${counted(docs.length, 'doc')}.`,
    unverifiable > 0 && `${counted(unverifiable, 'reference')} could not be verified.`,
    skipped.length > 0 && `${counted(skipped.length, 'file was', 'files were')} skipped.`,
  ]
    .filter(Boolean)
    .join(' ');
}
