import { execFile } from 'node:child_process';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { copyOfProject, run } from '../support/package.js';
import { createRepository, temporaryFolder } from '../support/repository.js';

/** Paths of real pre-commit programs. 4.7 installs a hook from git, and 4.3 from a tarball. */
const PROGRAMS = process.env.TEST_PRE_COMMIT;

it.runIf(PROGRAMS).each((PROGRAMS ?? 'pre-commit').split(':'))(
  'is installed and run by %s',
  { timeout: 900_000 },
  async (program) => {
    const repo = copyOfProject();
    const rev = (await run(repo, 'git', 'rev-parse', 'HEAD')).trim();
    // Left to itself, pre-commit downloads a Node when the one on the PATH lies in the home folder.
    const config = stringify({ repos: [{ repo, rev, hooks: [{ id: 'docsteward', language_version: 'system' }] }] });
    const project = createRepository({
      '.pre-commit-config.yaml': config,
      'README.md': '[a](a.md)\n',
      'a.md': '# A\n',
    });
    const home = temporaryFolder();
    const PATH = `${dirname(process.execPath)}:${process.env.PATH}`;
    const env = { ...process.env, PATH, PRE_COMMIT_HOME: join(home, 'hooks'), XDG_CACHE_HOME: home };
    const runHook = () => promisify(execFile)(program, ['run'], { cwd: project.root, env });

    project.git('rm', '--quiet', 'a.md');
    await expect(runHook()).rejects.toMatchObject({ code: 1, stdout: expect.stringContaining('README.md:1') });
    project.write({ 'README.md': 'No links.\n' });
    project.git('add', 'README.md');
    expect((await runHook()).stdout).toContain('Passed');
  },
);
