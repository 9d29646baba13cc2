import { RULE_IDS } from '../../src/config/rule-ids.js';
import { type Blocks, heading, item, list, paragraph, table } from '../../src/report/markdown/blocks.js';
import { code, link, message, strong } from '../../src/report/markdown/inline.js';
import { ruleFacts, whereRuleRuns } from '../../src/report/rule-reference.js';
import { RULES } from '../../src/rules/index.js';

export function ruleReference(): Blocks {
  const rules = RULE_IDS.flatMap((id) => RULES.filter((rule) => rule.id === id));
  return [
    table(
      ['Rule', 'Default', 'Runs in'],
      rules.map((rule) => [link(`#${rule.id}`, code(rule.id)), rule.severity, message(whereRuleRuns(rule))]),
    ),
    rules.map((rule) => [
      heading(2, rule.id),
      paragraph(message(rule.description)),
      list(ruleFacts(rule).map(([label, text]) => item([strong(`${label}:`), ' ', message(text)]))),
    ]),
  ];
}
