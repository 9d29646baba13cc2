import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const IDENTITY = ['-c', 'user.name=Benchmark', '-c', 'user.email=benchmark@example.com'];

/** Checks out a clone's `HEAD` in a new folder, and commits a change of five files there. The clone is not touched. */
export async function cloneWithChange(source: string, folder: string): Promise<void> {
  execFileSync('git', ['clone', '--quiet', '--shared', '--no-checkout', source, folder]);
  const git = (...args: string[]): string =>
    execFileSync('git', [...IDENTITY, ...args], { cwd: folder, encoding: 'utf8', maxBuffer: 1e9 });
  const origin = spawnSync('git', ['-C', source, 'remote', 'get-url', 'origin'], { encoding: 'utf8' }).stdout.trim();
  if (origin) git('remote', 'set-url', 'origin', origin);
  git('read-tree', 'HEAD');
  // A partial clone lacks some blobs. The rest are still worth measuring.
  spawnSync('git', ['checkout-index', '--all', '--index'], { cwd: folder });
  const files = git('ls-files', '--stage', '-z')
    .split('\0')
    .filter((record) => record.startsWith('100'))
    .map((record) => record.slice(record.indexOf('\t') + 1));
  for (const path of files) if (!existsSync(join(folder, path))) git('update-index', '--skip-worktree', '--', path);
  const [moved, ...edited] = spread(
    files.filter((path) => path.endsWith('.md')),
    4,
  );
  if (!moved) throw new Error(`${source} has no Markdown files.`);
  edited.push(
    ...spread(
      files.filter((path) => /\.(go|[jt]s|py|rs|sh)$/.test(path)),
      1,
    ),
  );
  for (const path of edited) appendFileSync(join(folder, path), '\nchanged\n');
  git('mv', '--', moved, moved.replace(/\.md$/, '-moved.md'));
  git('add', '--', ...edited);
  const commit = git('commit-tree', git('write-tree', '--missing-ok').trim(), '-p', 'HEAD', '-m', 'Change five files');
  git('update-ref', 'HEAD', commit.trim());
  // Git reads again every file that is as new as its index, until something like `git status` writes a later one.
  await setTimeout(1100);
  git('status', '--short');
}

function spread(paths: readonly string[], count: number): string[] {
  const step = Math.max(Math.floor(paths.length / count), 1);
  return paths.filter((_, index) => index % step === step >> 1).slice(0, count);
}
