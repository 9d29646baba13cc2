import type { RuleId } from '../config/rule-ids.js';
import type { Config } from '../config/schema.js';
import type { Rule } from '../engine/rule.js';
import { selectRules } from '../engine/select-rules.js';
import { RULES } from '../rules/index.js';

/** The audit's other rules weigh a doc's age or place, and say nothing of whether an edit to it is right. */
const AUDIT_RULES_WITH_REPAIRS: readonly RuleId[] = [
  'outdated-date',
  'outdated-index',
  'dormant-plan',
  'inconsistent-term',
  'missing-doc',
];

/** A mended reference can reveal that a doc is stale, but does not make it so. No fix touches an outside link. */
const NOT_ABOUT_EDITS: readonly RuleId[] = ['stale-doc', 'incomplete-list', 'dead-url'];

/** The rules whose findings are mended, and to which no fix may add one. */
export function judgingRules(config: Config, run: 'change' | 'audit', also?: readonly RuleId[]): Rule[] {
  return selectRules(RULES, run, config, { also }).filter(
    ({ id, runsIn }) => !NOT_ABOUT_EDITS.includes(id) && (runsIn !== 'audit' || AUDIT_RULES_WITH_REPAIRS.includes(id)),
  );
}
