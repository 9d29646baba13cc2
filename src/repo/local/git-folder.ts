import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Origin } from '../repository.js';

// These few facts are read from git's own folder, since starting git costs a tenth of a small check.

const ORIGIN_URL = /^\s*\[remote "origin"\][^[]*?^\s*url\s*=\s*"?([^\s"]+)/m;
const REMOTE_URL = /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?([\w-]+(?:\.[\w-]+)+)(?::\d+)?[:/]([^/]+)\/([^/]+?)(?:\.git)?\/?$/;

export function readOrigin(gitFolder: string): Origin | undefined {
  const url = ORIGIN_URL.exec(readIfPresent(gitFolder, 'config'))?.[1];
  const [, host, owner, name] = REMOTE_URL.exec(url ?? '') ?? [];
  if (!host || !owner || !name) return undefined;
  const head = /^ref: refs\/remotes\/origin\/(.+)/.exec(readIfPresent(gitFolder, 'refs/remotes/origin/HEAD'));
  return { host, owner, name, defaultBranch: head?.[1] };
}

/** Whether it is a git folder whose work tree is the folder above it. */
export function isUsualGitFolder(gitFolder: string): boolean {
  const config = readIfPresent(gitFolder, 'config');
  const isPlain = /^\s*bare = false$/m.test(config) && !/worktree|\[include/i.test(config);
  return isPlain && readIfPresent(gitFolder, 'HEAD') !== '';
}

/** The commits of a shallow clone whose parents are cut off. */
export function readShallowCuts(gitFolder: string): ReadonlySet<string> {
  return new Set(readIfPresent(gitFolder, 'shallow').split('\n').filter(Boolean));
}

function readIfPresent(gitFolder: string, name: string): string {
  try {
    return readFileSync(join(gitFolder, name), 'utf8');
  } catch {
    return '';
  }
}
