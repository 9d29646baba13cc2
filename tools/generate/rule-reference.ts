import { RULE_IDS } from '../../src/config/rule-ids.js';
import { type Blocks, heading, item, list, paragraph, table } from '../../src/report/markdown/blocks.js';
import { code, link, message, strong } from '../../src/report/markdown/inline.js';
import { ruleFacts } from '../../src/report/rule-reference.js';
import { RULES } from '../../src/rules/index.js';

export function ruleReference(): Blocks {
  const rules = RULE_IDS.flatMap((id) => RULES.filter((rule) => rule.id === id));
  return [
    table(
      ['Rule', 'Default', 'Runs in'],
      rules.map((rule) => [link(`#${rule.id}`, code(rule.id)), rule.severity, rule.runsIn]),
    ),
    rules.map((rule) => [
      heading(2, rule.id),
      paragraph(message(rule.description)),
      // The table has the default.
      list(
        ruleFacts(rule)
          .slice(1)
          .map(([label, text]) => item([strong(`${label}:`), ' ', message(text)])),
      ),
    ]),
  ];
}
