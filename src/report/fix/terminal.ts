import type { Fix } from '../../fix/fix.js';
import type { Plan } from '../../fix/plan.js';
import { printable } from '../printable.js';
import { type Colors, styledMessage } from '../terminal/style.js';
import { extentOf } from './extent.js';

/** Each fix with its proof, what waits for approval, and the totals. */
export function describePlan(plan: Plan, { isWritten, colors }: { isWritten: boolean; colors: Colors }): string {
  const describe = (label: string, { summary, proof }: Fix): string =>
    `${label}  ${styledMessage(colors, summary)}\n    ${colors.dim(printable(proof))}`;
  const place = ({ path, line }: Fix): string => printable(`${path}:${line}`);
  const staying = plan.verdicts.filter(({ verdict }) => verdict !== 'archive');
  const sections = [
    plan.fixes.map((fix) => describe(colors.bold(place(fix)), fix)),
    plan.offers.length > 0 && [
      colors.bold('These need approval. Add them with --approve ID:'),
      ...plan.offers.map((fix) => describe(`${colors.yellow(fix.id)}  ${place(fix)}`, fix)),
    ],
    staying.length > 0 && [
      colors.bold('Not offered for archiving:'),
      ...staying.map(({ path, verdict, reason }) => `${verdict}  ${printable(path)}  ${styledMessage(colors, reason)}`),
    ],
    [totals(plan, isWritten)],
  ];
  return sections.flatMap((lines) => (lines && lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

/** A patch whose text cannot move the cursor. */
export function patchForTerminal(patch: Buffer, colors: Colors): string {
  const paint = (line: string): string => {
    if (/^(diff |--- |\+\+\+ )/.test(line)) return colors.bold(line);
    return ({ '+': colors.green, '-': colors.red, '@': colors.cyan }[line.charAt(0)] ?? String)(line);
  };
  return patch
    .toString()
    .split(/\r?\n/)
    .map((line) => paint(printable(line)))
    .join('\n');
}

function totals(plan: Plan, isWritten: boolean): string {
  if (plan.fixes.length === 0) return plan.offers.length > 0 ? 'Nothing to fix without approval.' : 'Nothing to fix.';
  const extent = extentOf(plan);
  return isWritten ? `Applied ${extent}.` : `${extent}. Add --write to apply.`;
}
