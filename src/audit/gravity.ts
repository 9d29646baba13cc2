import type { RuleId, Severity } from '../config/rule-ids.js';
import type { Finding, LiveFinding } from '../engine/finding.js';
import type { Readership } from './readership.js';

const BY_SEVERITY: Readonly<Record<Severity, number>> = { error: 1, warning: 0.6, notice: 0.02 };

/** Where a finding harms a reader less than its severity says. */
const MILDER: Readonly<Partial<Record<RuleId, number>>> = {
  'broken-anchor': 0.5,
  'frontmatter-schema': 0.5,
  'inconsistent-term': 0.5,
  'outdated-date': 0.3,
  'review-overdue': 0.5,
  'stale-doc': 0.6,
  'context-budget': 0.3,
  'deprecated-symbol': 0.1,
  'incomplete-list': 0.5,
};

/** With a faulty config, every other finding may be one that its author meant to turn off. */
const CONFIG_FAULT = 10;
const IN_DOUBT = 0.25;

/** How much a finding harms whoever reads its file. A broken link has 1. */
export function gravityOf({ rule, severity }: Pick<Finding, 'rule' | 'severity'>): number {
  return BY_SEVERITY[severity] * (MILDER[rule] ?? 1);
}

/** How much mending a finding is worth: its gravity, times how much its file is read. */
export function urgencyOf(finding: LiveFinding, readership: Readership): number {
  const size = 1 + Math.log10(1 + (finding.weight ?? 0)) / 3;
  const odds = finding.isDoubtful ? IN_DOUBT : 1;
  return (
    gravityOf(finding) * size * odds * (finding.rule === 'config-invalid' ? CONFIG_FAULT : readership(finding.path))
  );
}

/** The harm in one file. Each further finding adds less, so that no single page decides a score. */
export function harmOf(findings: readonly Pick<Finding, 'rule' | 'severity'>[]): number {
  return findings
    .map(gravityOf)
    .sort((left, right) => right - left)
    .reduce((sum, gravity, index) => sum + gravity / (index + 1), 0);
}
