import type { RuleId } from '../../config/rule-ids.js';
import { CONFIG_PATHS } from '../../config/settings.js';
import type { Rule } from '../../engine/rule.js';
import { ruleFacts } from '../../report/rule-reference.js';
import { type Colors, colorsFor, severityColor, styledMessage } from '../../report/terminal/style.js';
import { RULES } from '../../rules/index.js';

export function explain(id: RuleId | undefined): void {
  const colors = colorsFor(process.stdout);
  const rule = RULES.find((candidate) => candidate.id === id);
  process.stdout.write(`${(rule ? explainOne(rule, colors) : listAll(colors)).join('\n')}\n`);
}

function listAll(colors: Colors): string[] {
  const width = Math.max(...RULES.map(({ id }) => id.length));
  return RULES.map(({ id, severity, description }) => {
    const level = severityColor(colors, severity)(severity.padEnd('warning'.length));
    return `${colors.bold(id.padEnd(width))}  ${level}  ${styledMessage(colors, description)}`;
  });
}

function explainOne(rule: Rule, colors: Colors): string[] {
  return [
    `${colors.bold(rule.id)}: ${styledMessage(colors, rule.description)}`,
    '',
    ...ruleFacts(rule).map(([label, text]) => `${colors.bold(`${label}:`)} ${styledMessage(colors, text)}`),
    '',
    `To turn it off, in ${CONFIG_PATHS[0]}:`,
    `  rules: { ${rule.id}: "off" }`,
    'Or for one line of a doc:',
    `  <!-- docsteward-disable-next-line ${rule.id} -->`,
  ];
}
