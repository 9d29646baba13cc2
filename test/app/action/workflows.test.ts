import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../support/repository.js';
import { useStandIn } from '../../support/stand-in.js';
import { EXAMPLES, recordedPayload, runStep } from './workflow.js';

describe.runIf(process.env.TEST_TOOLS)('actionlint', () => {
  const lint = (files: string[]) => spawnSync('actionlint', ['-no-color', ...files], { encoding: 'utf8' });

  it('passes the examples and our own workflows', () => {
    const files = ['examples', '.github/workflows']
      .filter((folder) => existsSync(folder))
      .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
      .filter((file) => /\.ya?ml$/.test(file));
    expect(files.length).toBeGreaterThanOrEqual(3);
    expect(lint(files)).toMatchObject({ status: 0, stdout: '' });
  });

  it('would refuse a misspelt event', () => {
    const file = join(temporaryFolder(), 'wrong.yml');
    writeFileSync(file, JSON.stringify({ ...EXAMPLES.check, on: { pull_requests: null } }));
    expect(lint([file])).toMatchObject({ status: 1, stdout: expect.stringContaining('pull_requests') });
  });
});

it('the examples have fixed job names, a schedule apart, and no pull_request_target', () => {
  const workflows = Object.values(EXAMPLES);
  expect(workflows.flatMap(({ jobs }) => Object.values(jobs).map(({ name }) => name))).toEqual([
    'Docs',
    'Docs audit',
    'Docs label',
  ]);
  expect(workflows.map(({ on }) => Object.keys(on))).toEqual([
    ['pull_request', 'merge_group'],
    ['schedule', 'workflow_dispatch'],
    ['issues', 'pull_request'],
  ]);
});

it('a run reads only what changed since the one whose cache it is given', async () => {
  const github = await useStandIn();
  const docs = Array.from({ length: 30 }, (_, index) => [
    `docs/${index}.md`,
    `# ${index}\n\n[Next](${(index + 1) % 30}.md)\n`,
  ]);
  const repository = github.createRepository({ files: Object.fromEntries(docs) });
  const RUNNER_TEMP = temporaryFolder();
  const blobsRead = async (branch: string) => {
    repository.push(branch, { 'docs/1.md': `# ${branch}\n\n[Gone](gone.md)\n` });
    repository.openPull({ head: branch });
    github.requests.length = 0;
    const opened = recordedPayload(repository, 'pull_request', 'opened');
    expect((await runStep(repository, 'pull_request', opened, undefined, { RUNNER_TEMP })).status).toBe(1);
    return JSON.stringify(github.requests).match(/on Blob/g)?.length;
  };
  expect(await blobsRead('first')).toBeGreaterThanOrEqual(30);
  expect(await blobsRead('second')).toBeLessThanOrEqual(2);
  for (const { jobs } of Object.values(EXAMPLES)) {
    const [{ steps }] = Object.values(jobs);
    expect(readdirSync(steps[0].with.path.replace(/^\$\{\{ runner\.temp \}\}/, RUNNER_TEMP))).toHaveLength(1);
  }
});

it('the token may come as an input', async () => {
  const repository = (await useStandIn()).createRepository({ files: { 'README.md': '# Project\n' } });
  const INPUT_TOKEN = repository.world.workflowToken(repository, {
    contents: 'read',
    issues: 'write',
    pull_requests: 'read',
  });
  expect((await runStep(repository, 'schedule', {}, undefined, { GITHUB_TOKEN: '', INPUT_TOKEN })).status).toBe(0);
});

it('the Action imports no Probot, queue or database', async () => {
  const options = { bundle: true, write: false, metafile: true, platform: 'node', format: 'esm' } as const;
  const { metafile } = await build({ ...options, entryPoints: ['src/app/action/main.ts'], packages: 'external' });
  const imported = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
  expect(imported).toContain('@octokit/rest');
  expect(imported.filter((name) => /probot|bullmq|ioredis|libsql|prom-client|smee|webhooks/.test(name))).toEqual([]);
});
