import { execFile, execFileSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { createRepository } from './repository.js';

export async function run(cwd: string, program: string, ...args: string[]) {
  // An install that reached for a compiler would fail.
  const env = { ...process.env, CC: 'false', CXX: 'false', XDG_CACHE_HOME: join(cwd, '.cache') };
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

/** Packing builds, and other tests are using this checkout's build. */
export function copyOfProject() {
  const copy = createRepository();
  const listing = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).toString();
  for (const path of listing.split('\0').filter(existsSync)) cpSync(path, join(copy.root, path));
  copy.commit({});
  return copy.root;
}

export async function tarball() {
  const copy = copyOfProject();
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  return join(copy, (await run(copy, 'npm', 'pack', '--silent')).trim().split('\n').at(-1));
}
