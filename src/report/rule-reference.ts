import type { Rule } from '../engine/rule.js';

const RUNS: Record<Rule['runsIn'], string> = {
  change: 'changes, `check` and the audit',
  check: '`check` and the audit',
  audit: 'the audit',
};

/** What `explain` and the rule reference say below a rule's description. */
export function ruleFacts(rule: Rule): [label: string, text: string][] {
  return [
    ['Default', `${rule.severity}, in ${RUNS[rule.runsIn]}.`],
    ['Example', rule.example],
    ['What to do', rule.advice],
    ['When to turn it off', rule.whenToDisable],
  ];
}
