import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { writeChanges } from '../../src/fix/write-changes.js';
import { type LocalTarget, withLocalRun } from '../../src/local/local-run.js';
import { type FixChoice, runFix } from '../../src/local/run-fix.js';

type Options = LocalTarget & Pick<FixChoice, 'only'> & { approve?: 'all' | string[] };

/** Plans the fixes for a repository of `createRepository`, and writes nothing. */
export async function planRepository({ root }: { root: string }, options: Options = {}) {
  const plan = (approve?: string[]) =>
    withLocalRun({ directory: root, cache: false, ...options }, (run) => runFix(run, { ...options, approve }));
  return plan(options.approve === 'all' ? (await plan()).offers.map(({ id }) => id) : options.approve);
}

/** Applies the fixes, makes sure that a second run has none, and gives the first run's plan. */
export async function fixRepository(repository: { root: string }, options: Options = {}) {
  const plan = await planRepository(repository, options);
  expect(writeChanges(repository.root, plan.changes)).toEqual([]);
  expect((await planRepository(repository, { ...options, approve: [] })).fixes).toEqual([]);
  return plan;
}

export function readFile({ root }: { root: string }, path: string) {
  return readFileSync(join(root, path), 'utf8');
}
