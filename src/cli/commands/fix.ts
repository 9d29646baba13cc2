import type { Plan } from '../../fix/plan.js';
import { type WriteFailure, writeChanges } from '../../fix/write-changes.js';
import { withLocalRun } from '../../local/local-run.js';
import { runFix } from '../../local/run-fix.js';
import { formatChanges } from '../../report/fix/patch.js';
import { describePlan, patchForTerminal } from '../../report/fix/terminal.js';
import { printable } from '../../report/printable.js';
import { colorsFor } from '../../report/terminal/style.js';
import { UsageError } from '../../util/usage-error.js';
import type { SharedFlags } from '../options.js';
import { remark } from '../output.js';
import { withProgress } from '../progress.js';

export interface FixFlags extends Omit<SharedFlags, 'head'> {
  readonly write?: boolean;
  readonly approve?: readonly string[];
  readonly base?: string;
}

/** The diff alone goes to standard output, so that it can be piped to `git apply`. */
export async function fix(directory: string, flags: FixFlags): Promise<number> {
  const approve = flags.approve?.flatMap((ids) => ids.split(',')).filter(Boolean) ?? [];
  const { plan, root } = await withProgress((onProgress) =>
    withLocalRun({ directory, base: flags.base, cache: flags.cache, onProgress }, async (run) => {
      const { kind, root } = run.repository;
      if (flags.write && kind === 'bare') throw new UsageError(`${root} is a bare clone, so it has no files to write.`);
      return { plan: await runFix(run, { only: flags.only, approve }), root };
    }),
  );
  const failures = flags.write ? writeChanges(root, plan.changes) : [];
  if (!flags.write) {
    const patch = formatChanges(plan.changes);
    process.stdout.write(process.stdout.isTTY ? patchForTerminal(patch, colorsFor(process.stdout)) : patch);
  }
  const faults = [
    ...failures.map(({ path, reason }) => `${path} was not written: ${reason}.`),
    ...approve
      .filter((id) => !plan.fixes.some((one) => one.id === id))
      .map((id) => `No fix with the id ${id} waits for approval. It may be applied already, or no longer hold.`),
  ];
  const done = without(plan, failures);
  const isFruitless = failures.length > 0 && done.fixes.length === 0;
  const style = { isWritten: flags.write === true, colors: colorsFor(process.stderr) };
  remark(isFruitless ? 'No fix was applied.\n' : describePlan(done, style));
  for (const fault of faults) remark(`${printable(fault)}\n`);
  return failures.length > 0 ? 2 : Number(faults.length > 0);
}

function without(plan: Plan, failures: readonly WriteFailure[]): Plan {
  const failed = new Set(failures.map(({ path }) => path));
  const lost = plan.changes.filter(({ path }) => failed.has(path));
  const untouched = new Set(lost.flatMap(({ path, before }) => [path, before?.path]));
  return {
    ...plan,
    fixes: plan.fixes.filter(({ path }) => !untouched.has(path)),
    changes: plan.changes.filter(({ path }) => !failed.has(path)),
  };
}
