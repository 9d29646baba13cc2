import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { useStandIn } from '../../support/stand-in.js';
import { READ_ONLY, recordedPayload, stepEnvironment } from './workflow.js';

async function forkWithBrokenLink() {
  const repository = (await useStandIn()).createRepository({
    files: { 'README.md': '[Setup](setup.md)', 'setup.md': '#' },
  });
  const fork = repository.fork();
  fork.push('topic', { 'setup.md': null });
  repository.openPull({ head: 'topic', fork });
  return stepEnvironment(repository, 'pull_request', recordedPayload(repository, 'pull_request', 'opened'), READ_ONLY);
}

/** Not synchronous, as the stand-in answers from this process. */
function run(file: string, args: string[], env: object): Promise<{ status: unknown; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    execFile(file, args, { env: { ...env } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

const runBuilt = (env: object) => run(process.execPath, ['dist/action.js'], env);
const ANNOTATED = { status: 1, stdout: expect.stringMatching(/^::error file=README.md,line=1,/m) };

describe('the Action’s program', () => {
  it('ends with the verdict, and never prints its token', async () => {
    const env = await forkWithBrokenLink();
    const result = await runBuilt({ ...env, RUNNER_DEBUG: '1' });
    expect(result).toMatchObject({ ...ANNOTATED, stderr: '' });
    expect(result.stdout).not.toContain(env.GITHUB_TOKEN);
  });

  it('names what is wrong with its surroundings', async () => {
    const env = await forkWithBrokenLink();
    const failure = (pattern: RegExp) => ({ status: 2, stdout: expect.stringMatching(pattern), stderr: '' });
    expect(await runBuilt({})).toEqual(failure(/^::error.*GITHUB_REPOSITORY is not set/));
    expect(await runBuilt({ ...env, GITHUB_EVENT_NAME: 'release' })).toEqual(failure(/nothing to do on release/));
    writeFileSync(env.GITHUB_EVENT_PATH, '{');
    expect(await runBuilt(env)).toEqual(failure(/event\.json cannot be read/));
  });
});
