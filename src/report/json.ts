import type { Outcome } from '../engine/check.js';
import { type Finding, publicFinding } from '../engine/finding.js';
import type { SkippedFile } from '../engine/project.js';
import { totalOf } from '../engine/tally.js';
import { countOf } from './counts.js';

/** What `check --format json` prints. */
export interface CheckResult {
  readonly version: 1;
  readonly findings: readonly Finding[];
  readonly summary: {
    readonly errors: number;
    readonly warnings: number;
    readonly notices: number;
    /** Findings that a baseline accepts, which are not listed. */
    readonly accepted: number;
    readonly docs: number;
    /** References and other things that were judged, right or wrong. */
    readonly checked: number;
    readonly unverifiable: number;
    readonly skipped: readonly SkippedFile[];
  };
}

export function toCheckResult({ findings, docs, tally, skipped }: Outcome, accepted: number = 0): CheckResult {
  return {
    version: 1,
    findings: findings.map(publicFinding),
    summary: {
      errors: countOf(findings, 'error'),
      warnings: countOf(findings, 'warning'),
      notices: countOf(findings, 'notice'),
      accepted,
      docs: docs.length,
      ...totalOf(tally),
      skipped,
    },
  };
}
