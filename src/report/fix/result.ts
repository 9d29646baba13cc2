import type { Verdict } from '../../fix/archive/verdict.js';
import type { Fix } from '../../fix/fix.js';
import type { Plan } from '../../fix/plan.js';

export interface FixedFile {
  readonly path: string;
  /** Where a moved file was. */
  readonly from?: string;
  /** Its new bytes. Absent for a file that only moves. */
  readonly content?: Uint8Array;
}

/** What the package's `planFixes` gives. Nothing has been written. */
export interface FixResult {
  readonly version: 1;
  readonly fixes: readonly Fix[];
  readonly files: readonly FixedFile[];
  /** Fixes that are made only when their id is approved. */
  readonly approvals: readonly Fix[];
  /** What should become of each plan that looks finished. */
  readonly verdicts: readonly Verdict[];
}

export function toFixResult({ fixes, changes, offers, verdicts }: Plan): FixResult {
  const files = changes.map(({ status, path, before, after }) => ({
    path,
    ...(status === 'renamed' && { from: before?.path }),
    ...(before?.sha !== after?.sha && { content: after?.bytes }),
  }));
  return { version: 1, fixes, files, approvals: offers, verdicts };
}
