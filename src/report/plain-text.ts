import { type Evidence, type Finding, quote } from '../engine/finding.js';
import type { Rule } from '../engine/rule.js';
import { printable } from './printable.js';
import { placeName, shortSha } from './web-links.js';

/** The message, then its commit or else its place, unless the message names that itself. */
export function evidenceLine({ message, path, line, endLine, commit }: Evidence): string {
  const source = commit ? shortSha(commit) : path && placeName({ path, line, endLine });
  return source && !message.includes(source) ? `${message} (${source})` : message;
}

export function suggestionLine(suggestion: string): string {
  return `Did you mean ${quote(suggestion)}?`;
}

/** All that is known of a finding, a line for each part, for where no markup is shown. */
export function describeFinding(finding: Finding, rules: readonly Rule[]): string {
  const { message, evidence = [], suggestion } = finding;
  const next =
    suggestion === undefined ? rules.find(({ id }) => id === finding.rule)?.advice : suggestionLine(suggestion);
  return [message, ...evidence.map(evidenceLine), ...(next ? [next] : [])].map(printable).join('\n');
}
