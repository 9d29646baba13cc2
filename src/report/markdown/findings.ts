import type { Evidence, Finding } from '../../engine/finding.js';
import { suggestionLine } from '../plain-text.js';
import { messageParts } from '../printable.js';
import { commitUrl, fileUrl, type Place, placeName, shortSha, type WebLinks } from '../web-links.js';
import { code, type Inline, link, message } from './inline.js';

/** What a piece of evidence points at. `name` is how a message would quote it. */
interface Source {
  readonly name: string;
  readonly label: string;
  readonly url?: string;
}

/** By default its label is the path and lines, as code. */
export function fileLink(links: WebLinks | undefined, place: Place, label: Inline = code(placeName(place))): Inline {
  return link(links && fileUrl(links, place), label);
}

export function commitLink(links: WebLinks | undefined, commit: string): Inline {
  return link(links && commitUrl(links, commit), code(shortSha(commit)));
}

/** The message with a link to its commit, or else its place: where the message names that, or after it. */
export function evidenceText(links: WebLinks | undefined, evidence: Evidence): Inline {
  const source = sourceOf(links, evidence);
  const isNamed = piecesOf(evidence.message).some(({ text }) => text === source?.name);
  if (isNamed) return linkedMessage(links, evidence.message, [evidence]);
  return [message(evidence.message), source && [' (', link(source.url, code(source.label)), ')']];
}

/** The message and the suggestion. With `links`, what the message names of its evidence leads there. */
export function findingText(finding: Finding, links?: WebLinks): Inline {
  const suggestion = suggestionLine(finding);
  return [
    linkedMessage(links, finding.message, finding.evidence ?? []),
    suggestion !== undefined && [' ', message(suggestion)],
  ];
}

function linkedMessage(links: WebLinks | undefined, text: string, evidence: readonly Evidence[]): Inline {
  const sources = evidence.map((one) => sourceOf(links, one));
  return piecesOf(text).map((piece) => {
    const source = sources.find((one) => one?.name === piece.text);
    return source || piece.isQuoted ? link(source?.url, code(piece.text)) : piece.text;
  });
}

/** Quoted spans, and the words between them with each short SHA apart. */
function piecesOf(text: string): { text: string; isQuoted: boolean }[] {
  return messageParts(text).flatMap((part) =>
    part.isQuoted ? part : part.text.split(/\b([\da-f]{7})\b/).map((words) => ({ text: words, isQuoted: false })),
  );
}

function sourceOf(links: WebLinks | undefined, { commit, path, line, endLine }: Evidence): Source | undefined {
  if (commit) return { name: shortSha(commit), label: shortSha(commit), url: links && commitUrl(links, commit) };
  if (!path) return undefined;
  return {
    name: path,
    label: placeName({ path, line, endLine }),
    url: links && fileUrl(links, { path, line, endLine }),
  };
}
