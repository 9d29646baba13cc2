import { type Evidence, type Finding, quote } from '../engine/finding.js';
import type { Rule } from '../engine/rule.js';
import { printable } from './printable.js';
import { placeName, shortSha } from './web-links.js';

/** The message, then its commit or else its place, unless the message names that itself. */
export function evidenceLine({ message, path, line, endLine, commit }: Evidence): string {
  if (commit) return message.includes(shortSha(commit)) ? message : `${message} (${shortSha(commit)})`;
  const namesLine = line === undefined || message.split(/\D+/).includes(String(line));
  if (path === undefined || (namesLine && message.includes(path))) return message;
  return `${message} (${placeName({ path, line, endLine })})`;
}

/** The evidence that the finding's message does not already give. */
export function furtherEvidence({ message, evidence = [] }: Finding): Evidence[] {
  return evidence.filter((one) => !message.includes(evidenceLine(one)));
}

/** The suggestion, unless the finding's message already quotes it. */
export function furtherSuggestion({ message, suggestion }: Finding): string | undefined {
  return suggestion !== undefined && message.includes(quote(suggestion)) ? undefined : suggestion;
}

export function suggestionLine(suggestion: string): string {
  return `Did you mean ${quote(suggestion)}?`;
}

/** All that is known of a finding, a line for each part, for where no markup is shown. */
export function describeFinding(finding: Finding, rules: readonly Rule[]): string {
  const { message } = finding;
  const suggestion = furtherSuggestion(finding);
  const next =
    suggestion === undefined ? rules.find(({ id }) => id === finding.rule)?.advice : suggestionLine(suggestion);
  return [message, ...furtherEvidence(finding).map(evidenceLine), ...(next ? [next] : [])].map(printable).join('\n');
}
