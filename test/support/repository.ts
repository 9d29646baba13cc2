import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import type { RuleChoice } from '../../src/engine/select-rules.js';
import { type LocalTarget, withLocalRun } from '../../src/local/local-run.js';
import { runCheck } from '../../src/local/run-check.js';

/** `null` deletes a file. */
export type Files = Record<string, string | Uint8Array | { symlink: string } | null>;

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'docsteward-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A git repository that lasts for one test, with a commit for each set of files, a day apart. */
export function createRepository(...commits: Files[]) {
  const root = temporaryFolder();
  let day = 0;
  const git = (args: string[], env = {}) =>
    execFileSync('git', ['-C', root, '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      env: { ...process.env, GIT_CONFIG_GLOBAL: '/dev/null', ...env },
      encoding: 'utf8',
    }).trim();
  const write = (files: Files) => {
    for (const [path, content] of Object.entries(files)) {
      const file = join(root, path);
      rmSync(file, { force: true, recursive: true });
      if (content === null) continue;
      mkdirSync(dirname(file), { recursive: true });
      if (typeof content === 'object' && 'symlink' in content) symlinkSync(content.symlink, file);
      else writeFileSync(file, content);
    }
  };
  const commit = (files: Files, options: { message?: string; date?: string; author?: string } = {}) => {
    const date = options.date ?? new Date(Date.UTC(2026, 0, ++day, 12)).toISOString();
    write(files);
    git(['add', '--all', '--force']);
    const env = { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date, GIT_AUTHOR_NAME: options.author ?? 'Test' };
    git(['commit', '--quiet', '--allow-empty', '--message', options.message ?? 'Change files'], env);
    return git(['rev-parse', 'HEAD']);
  };
  const check = (options: LocalTarget & RuleChoice = {}) =>
    withLocalRun({ directory: root, cache: false, ...options }, (run) => runCheck(run, options));
  git(['init', '--quiet', '--initial-branch=main']);
  for (const files of commits) commit(files);
  return { root, git: (...args: string[]) => git(args), write, commit, check };
}

/** Findings as `path:line rule severity`. */
export function rows({ findings }) {
  return findings.map(({ path, line, rule, severity }) => `${path}:${line} ${rule} ${severity}`);
}

/** Runs the built command, with a cache of its own unless `env` names one. */
export function runCli(args: string[], { cwd = process.cwd(), env = {} } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('dist/docsteward.cjs'), ...args], {
    cwd,
    env: { ...process.env, XDG_CACHE_HOME: temporaryFolder(), ...env },
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}
