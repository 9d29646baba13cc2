import { execFile, execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { createRepository, temporaryFolder } from '../../support/repository.js';
import { useStandIn } from '../../support/stand-in.js';
import { recordedPayload, stepEnvironment } from './workflow.js';

const run = promisify(execFile);
const bash = (script: string, options: object) => run('bash', ['-eo', 'pipefail', '-c', script], options);
const readYaml = (path: string) => parse(readFileSync(path, 'utf8'));

async function release(...flags: string[]) {
  const folder = join(temporaryFolder(), 'release');
  await run('npm', ['run', '--silent', 'release:action', '--', folder, ...flags]);
  return folder;
}

/** A pull request whose faults take the Markdown parser and a grammar to find. */
async function brokenPull() {
  const repository = (await useStandIn()).createRepository({
    files: {
      'README.md': '# Till\n\n[Setup](setup.md)\n\n`MAX_ITEMS` in `till.py` is 30.\n',
      'setup.md': '# Setup\n',
      'till.py': 'MAX_ITEMS = 30\n',
    },
  });
  repository.push('topic', { 'setup.md': null, 'till.py': 'MAX_ITEMS = 60\n' });
  repository.openPull({ head: 'topic' });
  const payload = recordedPayload(repository, 'pull_request', 'opened');
  const { GITHUB_TOKEN, ...env } = stepEnvironment(repository, 'pull_request', payload);
  const expectCheck = () =>
    expect(repository.checks.on('topic')).toMatchObject([
      { conclusion: 'failure', annotations: [{ start_line: 3 }, { message: expect.stringContaining('60') }] },
    ]);
  return { env: { ...env, INPUT_TOKEN: GITHUB_TOKEN }, expectCheck };
}

const started = (folder: string, env: object) =>
  run(process.execPath, [join(folder, readYaml(join(folder, 'action.yml')).runs.main)], { cwd: '/', env }).catch(
    (failure) => failure,
  );

describe('the released Action', () => {
  it('checks a pull request with nothing installed, on the fast parser alone', async () => {
    const folder = await release('--this-platform');
    expect(readYaml(join(folder, 'action.yml')).runs.using).toBe('node24');
    const fallbacks = readdirSync(join(folder, 'dist')).filter((name) => name.startsWith('remark-parser'));
    expect(fallbacks).toHaveLength(1);
    rmSync(join(folder, 'dist', fallbacks[0]));
    const { env, expectCheck } = await brokenPull();
    expect((await started(folder, env)).stderr).toBe('');
    expectCheck();
  });

  it('still checks where no fast parser loads', async () => {
    const folder = await release('--this-platform');
    rmSync(join(folder, 'node_modules/@bruits'), { recursive: true });
    const { env, expectCheck } = await brokenPull();
    await started(folder, env);
    expectCheck();
  });

  it('overwrites nothing', async () => {
    const { root } = createRepository({ 'keep.txt': '' });
    await expect(run('node', ['tools/action/release.mjs', root])).rejects.toThrow('is not empty');
  });
});

describe.runIf(process.env.TEST_INSTALL)('with the registry', { timeout: 600_000 }, () => {
  it("is tagged by the workflow's own step, with a parser for each usual runner, in under 40 MB", async () => {
    const folder = await release();
    const [source, origin, clone] = [
      createRepository({ '.gitignore': 'dist\n', 'package.json': '{"version":"1.2.3"}' }),
      temporaryFolder(),
      temporaryFolder(),
    ];
    execFileSync('git', ['init', '--quiet', '--bare', origin]);
    source.git('remote', 'add', 'origin', origin);
    const { run: script } = readYaml('.github/workflows/release-action.yml').jobs.release.steps.at(-1);
    await bash(script, { cwd: source.root, env: { ...process.env, RUNNER_TEMP: join(folder, '..') } });
    execFileSync('git', ['clone', '--quiet', '--branch=v1', origin, clone], { stdio: 'ignore' });
    expect(execFileSync('git', ['tag'], { cwd: clone }).toString()).toBe('v1\nv1.2.3\n');

    const files = readdirSync(clone, { recursive: true }).filter((path) => !path.startsWith('.git'));
    expect(files.filter((path) => path.endsWith('.node'))).toHaveLength(4);
    expect(files.reduce((sum, path) => sum + statSync(join(clone, path)).size, 0)).toBeLessThan(40e6);
    const { env, expectCheck } = await brokenPull();
    await started(clone, env);
    expectCheck();
  });

  it('is built from a source commit with no server library, and runs from what is cached', async () => {
    const { env: own, expectCheck } = await brokenPull();
    const GITHUB_OUTPUT = join(own.RUNNER_TEMP, 'output');
    const env = { ...process.env, ...own, GITHUB_ACTION_PATH: process.cwd(), GITHUB_OUTPUT };
    const [name, build, start] = readYaml('action.yml').runs.steps.flatMap((step) => step.run ?? []);
    await bash(name, { env });
    expect(readFileSync(GITHUB_OUTPUT, 'utf8')).toMatch(/^key=docsteward-build-.*[\da-f]{40}\n$/);
    await bash(build, { env });
    const source = join(own.RUNNER_TEMP, 'docsteward-source');
    expect(['probot', 'bullmq', 'libsql'].filter((one) => existsSync(join(source, 'node_modules', one)))).toEqual([]);
    rmSync(source, { recursive: true });
    await bash(start, { env }).catch(() => {});
    expectCheck();
  });
});
