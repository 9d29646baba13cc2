import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { CHANGE_BRANCH, generateRepository } from '../../../tools/bench/generate.js';

async function generate(seed: number) {
  const folder = mkdtempSync(join(tmpdir(), 'generated-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await generateRepository(folder, { docs: 60, files: 200, commits: 150, seed });
  return (...args: string[]) =>
    execFileSync('git', args, { cwd: folder, encoding: 'utf8' }).split('\n').filter(Boolean);
}

it('generates a clean checkout of the given size, with a change of five files', async () => {
  const git = await generate(1);
  expect(git('ls-files')).toHaveLength(200);
  expect(git('ls-files', '*.md')).toHaveLength(60);
  expect(git('rev-list', 'main')).toHaveLength(150);
  expect(git('status', '--short')).toEqual([]);
  expect(git('diff', '-M', '--name-only', 'main', CHANGE_BRANCH)).toHaveLength(5);
});

it('generates the same commits from the same seed only', async () => {
  const heads = await Promise.all([1, 1, 2].map(async (seed) => (await generate(seed))('rev-parse', 'main')[0]));
  expect(heads[1]).toBe(heads[0]);
  expect(heads[2]).not.toBe(heads[0]);
});
