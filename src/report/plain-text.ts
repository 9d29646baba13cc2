import { type Evidence, type Finding, quote } from '../engine/finding.js';
import type { Rule } from '../engine/rule.js';
import { isDefined } from '../util/collections.js';
import { printable } from './printable.js';
import { placeName, shortSha } from './web-links.js';

const NAMED_SUCCESSOR = / (?:renamed to|is now) `([^`]+)`/;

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

/** "Did you mean …?", unless the finding's message has already said as much. */
export function suggestionLine({ message, suggestion }: Finding): string | undefined {
  if (suggestion === undefined || message.includes(quote(suggestion))) return undefined;
  const successor = NAMED_SUCCESSOR.exec(message)?.[1];
  return successor && isSpellingOf(successor, suggestion) ? undefined : `Did you mean ${quote(suggestion)}?`;
}

/** The message, and the suggestion where that adds to it. */
export function findingLine(finding: Finding): string {
  return [finding.message, suggestionLine(finding)].filter(isDefined).join(' ');
}

/** All that is known of a finding, a line for each part, for where no markup is shown. */
export function describeFinding(finding: Finding, rules: readonly Rule[]): string {
  const { message } = finding;
  const next = suggestionLine(finding) ?? rules.find(({ id }) => id === finding.rule)?.advice;
  return [message, ...furtherEvidence(finding).map(evidenceLine), ...(next ? [next] : [])].map(printable).join('\n');
}

/** Whether a link is only this path or anchor as one doc would write it. A site's route is news to the reader. */
function isSpellingOf(successor: string, link: string): boolean {
  if (successor.startsWith('#')) return link.endsWith(successor);
  const path = link.replace(/^(\.{0,2}\/)+|\/?([?#].*)?$/g, '');
  return `/${successor}`.endsWith(`/${path}`);
}
