import { groupBy } from '../../util/collections.js';
import type { LineIndex } from '../line-index.js';
import type { UndefinedReference } from '../types.js';
import type { Range } from './destinations.js';

const DEFINITION = /^ {0,3}\[([^[\]\n^][^[\]\n]{0,998})\]:(.*)/gm;
const WELL_FORMED = /^\s*(<[^<>]*>|[^\s<]\S*)(\s+("[^"]*"|'[^']*'|\([^()]*\)))?\s*$/;

/**
 * A definition cannot interrupt a paragraph, so one that is malformed turns all below it into text. The references
 * that this leaves undefined give way to that one line.
 */
export function blameVoidedDefinitions(
  references: readonly UndefinedReference[],
  source: string,
  prose: readonly Range[],
  lines: LineIndex,
): UndefinedReference[] {
  if (references.length === 0) return [];
  let index = 0;
  let run = { first: 0, end: -1 };
  const asText = [...source.matchAll(DEFINITION)].flatMap((match) => {
    const [line, label = '', rest = ''] = match;
    const colon = match.index + line.length - rest.length - 1;
    while ((prose[index]?.end ?? Infinity) <= colon) index++;
    if ((prose[index]?.start ?? Infinity) > colon) return [];
    const isNew = run.end < 0 || /\n\s*\n/.test(source.slice(run.end, match.index));
    run = { first: isNew ? match.index : run.first, end: match.index + line.length };
    return [{ first: run.first, start: match.index + line.indexOf('['), label, rest }];
  });
  const wanted = new Set(references.map(({ label }) => fold(label)));
  const runs = [...groupBy(asText, ({ first }) => first).values()].filter((all) =>
    all.some(({ label }) => wanted.has(fold(label))),
  );
  const voided = new Set(runs.flat().map(({ label }) => fold(label)));
  const causes = runs.flatMap(([first, ...others]): UndefinedReference[] => {
    if (!first) return [];
    const { start, label, rest } = first;
    const followsText = /\S[ \t]*\n *$/.test(source.slice(Math.max(start - 200, 0), start));
    const cause = followsText && WELL_FORMED.test(rest.slice(0, 2000)) ? 'in-paragraph' : 'malformed';
    return [{ ...lines.positionAt(start), label, written: `[${label}]:`, voids: { cause, others: others.length } }];
  });
  return [...references.filter(({ label }) => !voided.has(fold(label))), ...causes];
}

function fold(label: string): string {
  return label.trim().replace(/\s+/g, ' ').toLowerCase();
}
