import { SEVERITIES, type Severity } from '../config/rule-ids.js';
import type { Finding } from '../engine/finding.js';

export interface FailFlags {
  readonly strict?: boolean;
  readonly failOn?: Severity;
}

/** 1 when a finding is at least as grave as the flags ask, and else 0. */
export function exitCodeFor(findings: readonly Finding[], { strict, failOn }: FailFlags): number {
  const mildest = SEVERITIES.indexOf(failOn ?? (strict ? 'warning' : 'error'));
  return Number(findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= mildest));
}
