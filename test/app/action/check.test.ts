import { describe, expect, it } from 'vitest';
import type { Files, StandInOptions } from '../../../tools/stand-in/index.js';
import { useStandIn } from '../../support/stand-in.js';
import { READ_ONLY, recordedPayload, runStep } from './workflow.js';

const FILES = { 'README.md': '# Project\n\nSee [setup](docs/setup.md).\n', 'docs/setup.md': '# Setup\n' };
const RENAME = { 'docs/setup.md': null, 'docs/install.md': '# Setup\n' };

async function openPull(files: Files, { fromFork = false, ...options }: StandInOptions & { fromFork?: boolean } = {}) {
  const github = await useStandIn(options);
  const repository = github.createRepository({ files: FILES });
  const fork = fromFork ? repository.fork() : undefined;
  (fork ?? repository).push('topic', files);
  const pull = repository.openPull({ head: 'topic', fork });
  return { github, repository, pull, opened: recordedPayload(repository, 'pull_request', 'opened') };
}

describe('the Action’s check', () => {
  it.each([false, true])(
    'posts the App’s run without buttons, and fails (Enterprise Server: %s)',
    async (enterprise) => {
      const { repository, pull, opened } = await openPull(RENAME, { enterprise });
      const step = await runStep(repository, 'pull_request', opened);
      expect(step).toMatchObject({ status: 1, commands: [] });
      expect(repository.checkRuns).toMatchObject([
        {
          head_sha: pull.headSha,
          conclusion: 'failure',
          actions: [],
          annotations: [{ path: 'README.md', start_line: 3 }],
        },
      ]);
      expect(step.summary).toContain(repository.checkRuns[0]?.output.summary);

      await runStep(repository, 'pull_request', opened);
      expect(repository.checkRuns.map(({ annotations }) => annotations.length)).toEqual([1]);
    },
  );

  it('passes once a push mends the link', async () => {
    const { repository } = await openPull(RENAME);
    const head = repository.push('topic', { 'README.md': FILES['README.md'].replace('setup.md', 'install.md') });
    const step = await runStep(repository, 'pull_request', recordedPayload(repository, 'pull_request', 'synchronize'));
    expect(step.status).toBe(0);
    expect(repository.checkRuns).toMatchObject([{ head_sha: head, conclusion: 'success' }]);
  });

  it('falls back to annotations and the job summary on a fork’s read-only token', async () => {
    const { github, repository, opened } = await openPull(RENAME, { fromFork: true });
    const step = await runStep(repository, 'pull_request', opened, READ_ONLY);
    expect(step.status).toBe(1);
    expect(step.commands).toEqual([expect.stringMatching(/^::error file=README.md,line=3,.*docs\/setup\.md/)]);
    expect(step.summary).toMatch(/^## Docsteward: .*docs\/setup\.md/s);
    expect(github.requests.filter(({ isWrite }) => isWrite).map(({ status }) => status)).toEqual([403]);
  });

  it('passes a fork’s sound change, with no permission but to read contents and pull requests', async () => {
    const { repository, opened } = await openPull({ 'docs/more.md': '# More\n' }, { fromFork: true });
    const step = await runStep(repository, 'pull_request', opened, { contents: 'read', pull_requests: 'read' });
    expect(step).toMatchObject({ status: 0, commands: [] });
  });

  it('lets no file name become a workflow command', async () => {
    const name = 'a\n::add-mask::b ##[warning].md';
    const { repository, opened } = await openPull({ [name]: '[gone](gone.md)\n' }, { fromFork: true });
    const { commands, log } = await runStep(repository, 'pull_request', opened, READ_ONLY);
    expect(commands).toEqual([expect.stringMatching(/^::error file=a%0A%3A%3Aadd-mask/)]);
    expect(log.split('\n').filter((line) => !/^(::error |Docsteward: |$)/.test(line))).toEqual([]);
  });

  it('still fails on an event of the pull request that the App would pass over', async () => {
    const { repository, opened } = await openPull(RENAME);
    expect((await runStep(repository, 'pull_request', { ...opened, action: 'ready_for_review' })).status).toBe(1);
  });

  it('checks a merge group, and a push', async () => {
    const { repository, pull } = await openPull(RENAME);
    const group = pull.enqueue();
    const queued = await runStep(
      repository,
      'merge_group',
      recordedPayload(repository, 'merge_group', 'checks_requested'),
    );
    const head = repository.push('main', { 'docs/setup.md': null });
    const pushed = await runStep(repository, 'push', recordedPayload(repository, 'push'));
    expect([queued.status, pushed.status]).toEqual([1, 1]);
    expect(repository.checkRuns.map(({ head_sha }) => head_sha)).toEqual([group, head]);
  });

  it('waits out a short rate limit and a failed write, and posts one run', async () => {
    const { github, repository, opened } = await openPull(RENAME);
    github.faults.add({ kind: 'secondary-limit', match: '/git/trees/', waitSeconds: 60 });
    github.faults.add({ kind: 'error-after', match: ({ isWrite }) => isWrite });
    const step = await runStep(repository, 'pull_request', opened);
    expect(step).toMatchObject({ status: 1, log: expect.stringContaining('Trying again in 60 s') });
    expect(repository.checkRuns.map(({ annotations }) => annotations.length)).toEqual([1]);
  });

  it('gives up on a long rate limit, and says so on the run and in the log', async () => {
    const { github, repository, opened } = await openPull(RENAME);
    github.faults.add({ kind: 'primary-limit', match: '/git/trees/', waitSeconds: 3000 });
    const step = await runStep(repository, 'pull_request', opened);
    expect(step).toMatchObject({ status: 2, commands: [expect.stringMatching(/^::error.*rate limit exceeded/)] });
    expect(repository.checkRuns).toMatchObject([{ conclusion: 'neutral' }]);
  });

  it('names the permissions when it cannot even read', async () => {
    const { repository, opened } = await openPull(RENAME);
    const step = await runStep(repository, 'pull_request', opened, { pull_requests: 'read' });
    expect(step.status).toBe(2);
    expect(step.commands).toEqual([expect.stringContaining('needs write permission for checks, contents')]);
  });
});
