import type { Evidence, Finding } from '../../engine/finding.js';
import { shorten } from '../printable.js';
import { commitUrl, fileUrl, type Place, placeName, shortSha, type WebLinks } from '../web-links.js';
import { code, type Inline, link, message } from './inline.js';

const MAX_SUGGESTION_LENGTH = 300;

/** By default its label is the path and lines, as code. */
export function fileLink(links: WebLinks | undefined, place: Place, label: Inline = code(placeName(place))): Inline {
  return link(links && fileUrl(links, place), label);
}

export function commitLink(links: WebLinks | undefined, commit: string): Inline {
  return link(links && commitUrl(links, commit), code(shortSha(commit)));
}

/** The message, then a link to its commit or else its place. */
export function evidenceText(links: WebLinks | undefined, evidence: Evidence): Inline {
  const { path, line, endLine, commit } = evidence;
  const source = commit ? commitLink(links, commit) : path !== undefined && fileLink(links, { path, line, endLine });
  return [message(evidence.message), source && [' (', source, ')']];
}

/** The message and the suggestion. */
export function findingText({ message: text, suggestion }: Finding): Inline {
  return [
    message(text),
    suggestion !== undefined && [' Did you mean ', code(shorten(suggestion, MAX_SUGGESTION_LENGTH)), '?'],
  ];
}
