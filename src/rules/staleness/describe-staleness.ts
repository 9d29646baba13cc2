import { sectionAt } from '../../engine/doc.js';
import { counted, type Evidence, listed, quote } from '../../engine/finding.js';
import type { Reference } from '../../engine/references.js';
import type { Problem } from '../../engine/rule.js';
import type { FileChange } from '../../repo/repository.js';
import type { Hunk } from '../../util/line-diff.js';

/** A changed file, and a place where an unchanged doc references it. */
export interface Touch {
  readonly file: FileChange;
  readonly reference: Reference;
  /** None for a file that is not text. */
  readonly hunks: readonly Hunk[];
}

const MAX_EVIDENCE = 10;

/** One problem for several touches of one doc, at the first of them. */
export function describeStaleness(touches: readonly Touch[]): Problem | undefined {
  const [first] = touches;
  if (!first) return undefined;
  const { doc, line, column, written, kind, declaredIn } = first.reference;
  const heading = sectionAt(doc, line).heading?.text;
  const place =
    heading && (kind !== 'declared' || declaredIn === 'key-files') ? `The section ${quote(heading)}` : 'This doc';
  const others = touches.length > 1 ? `, as did ${counted(touches.length - 1, 'more file')}` : '';
  const changed = `${quote(first.file.path)} ${whatHappened(first)}${others}`;
  const relation = kind === 'declared' ? `covers ${quote(written)}` : `mentions ${touches.length > 1 ? 'them' : 'it'}`;
  return {
    path: doc.path,
    line,
    column,
    target: written,
    message: `${changed}. ${place} ${relation} and was not updated.`,
    severity: kind === 'declared' ? 'warning' : 'notice',
    evidence: touches.slice(0, MAX_EVIDENCE).map(evidenceOf),
    sources: (kind === 'declared' ? touches : []).map(({ file }) => ({ path: file.path, sha: file.after?.sha ?? '' })),
  };
}

function whatHappened({ file, hunks }: Touch): string {
  if (file.status === 'added' || file.status === 'removed') return `was ${file.status}`;
  const ranges = hunks.map(rangeOf).map(({ line, endLine }) => (endLine > line ? `${line}–${endLine}` : `${line}`));
  if (ranges.length === 0) return 'changed';
  return `changed at ${/^\d+$/.test(ranges.join()) ? 'line' : 'lines'} ${listed(ranges)}`;
}

function evidenceOf(touch: Touch): Evidence {
  const { file, hunks } = touch;
  const [hunk] = hunks;
  const message = `${quote(file.path)} ${whatHappened(touch)}`;
  return file.after ? { message, path: file.path, ...(hunk && rangeOf(hunk)) } : { message };
}

/** In the new file. Removed lines are shown by the line before them. */
function rangeOf({ newStart, newLines }: Hunk): { line: number; endLine: number } {
  const endLine = Math.max(newStart + newLines.length - 1, 1);
  return { line: Math.min(newStart, endLine), endLine };
}
