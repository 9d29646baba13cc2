import { statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Machine } from '../../engine/machine.js';
import { type LocalRun, type LocalTarget, openRun, withLocalRun } from '../local-run.js';
import { describeFolder } from './describe-folder.js';
import { findPersonalFolder } from './find-folder.js';
import { attempt, openPersonalRepository } from './folder-repository.js';

/** A local run that may look outside its repository: in a personal agent folder, and on the PATH when `tools` asks. */
export async function withMachineRun<Result>(
  target: LocalTarget & { readonly tools?: boolean },
  work: (run: LocalRun) => Promise<Result>,
): Promise<Result> {
  const isOfDisk = target.head === undefined && target.base === undefined && !target.staged;
  const folder = isOfDisk ? findPersonalFolder(target.paths?.[0] ?? target.directory ?? '.') : undefined;
  const machine: Machine = { personal: folder ? describeFolder(folder) : undefined, ...(target.tools && { isOnPath }) };
  const workOnMachine = (run: LocalRun): Promise<Result> => work({ ...run, workspace: { ...run.workspace, machine } });
  if (folder === undefined) return withLocalRun(target, workOnMachine);
  const repository = await openPersonalRepository(folder);
  try {
    return await workOnMachine(await openRun(repository, target));
  } finally {
    repository.git.stop();
  }
}

function isOnPath(program: string): boolean {
  const isWindows = process.platform === 'win32';
  const endings = isWindows ? ['', ...(process.env.PATHEXT ?? '.EXE;.CMD;.BAT').split(';')] : [''];
  return (process.env.PATH ?? '').split(delimiter).some((folder) =>
    endings.some((ending) => {
      const stats = attempt(() => statSync(join(folder, program + ending)));
      return stats?.isFile() && (isWindows || (stats.mode & 0o111) !== 0);
    }),
  );
}
