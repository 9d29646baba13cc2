import type { LineIndex } from '../line-index.js';
import type { UndefinedReference } from '../types.js';
import type { Range } from './destinations.js';
import { blameVoidedDefinitions } from './voided-definitions.js';

const REFERENCE = /!?\[([^[\]]{1,999})\]\[([^[\]\n]{0,999})\]/g;

/** A parser turns a reference with no definition into plain text, so this looks for its shape in `prose`. */
export function findUndefinedReferences(
  source: string,
  prose: readonly Range[],
  lines: LineIndex,
): UndefinedReference[] {
  const found: UndefinedReference[] = [];
  let index = 0;
  for (const match of source.matchAll(REFERENCE)) {
    const [written, text = '', label = ''] = match;
    const seam = match.index + written.length - label.length - 3;
    while ((prose[index]?.end ?? Number.POSITIVE_INFINITY) < seam + 2) index++;
    if ((prose[index]?.start ?? Number.POSITIVE_INFINITY) > seam) continue;
    const [before, after] = [source.charAt(match.index - 1), source.charAt(match.index + written.length)];
    if (!isMeantAsLink(text, label, before, after)) continue;
    found.push({ ...lines.positionAt(match.index), label: (label || text).replace(/\s+/g, ' '), written });
  }
  return blameVoidedDefinitions(found, source, prose, lines);
}

function isMeantAsLink(text: string, label: string, before: string, after: string): boolean {
  const isEscaped = before === '\\' || text.endsWith('\\') || label.endsWith('\\');
  // `grid[row][column]`, and a row of tags such as `[a][b][c]`.
  const isSubscript = /[\w\])]/.test(before) || /[[(]/.test(after) || (label === '' && /\w/.test(after));
  const isFootnote = text.startsWith('^') || label.startsWith('^');
  const isCitationOrClass = [text, label].every((part) => /^(\d*|\w-\w[\w-]{0,6})$/.test(part));
  const isBlank = text.trim() === '' || /\n\s*\n/.test(text) || (label !== '' && label.trim() === '');
  const isFormulaOrTemplate = /^[+\\]|::|\{[{%]/.test(label) || /\{[{%]/.test(text);
  const isPandocCitation = text.startsWith('@') && label.startsWith('@') && text !== label;
  return !(
    isPandocCitation ||
    isFormulaOrTemplate ||
    isEscaped ||
    isSubscript ||
    isFootnote ||
    isCitationOrClass ||
    isBlank
  );
}
