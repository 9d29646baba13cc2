import type { Finding } from '../engine/finding.js';
import type { Rule } from '../engine/rule.js';
import { gravestFirst } from './counts.js';
import { logSafe } from './log-safe.js';
import { describeFinding } from './plain-text.js';

/** Lines that GitHub Actions turns into annotations. It shows only the first few, so the gravest lead. */
export function workflowCommands(findings: readonly Finding[], rules: readonly Rule[]): string {
  return gravestFirst(findings)
    .map((finding) => {
      const { severity, path, line, column, rule } = finding;
      const properties = `file=${encode(path, /[%\p{Cc}:,]/gu).replaceAll('##[', '##\\[')},line=${line},col=${column},title=${rule}`;
      return workflowCommand(`${severity} ${properties}`, describeFinding(finding, rules));
    })
    .join('');
}

/** One line, whatever the text holds. */
export function workflowCommand(command: string, text: string): string {
  return `::${command}::${encode(logSafe(text), /[%\r\n]/g)}\n`;
}

function encode(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
