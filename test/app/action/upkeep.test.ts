import { describe, expect, it } from 'vitest';
import { useStandIn } from '../../support/stand-in.js';
import { EXAMPLES, READ_ONLY, recordedPayload, runStep } from './workflow.js';

const WEEK_MS = 7 * 86_400_000;
const README = '# Project\n\nSee [setup](docs/setup.md).\n';
const RENAME = { 'docs/setup.md': null, 'docs/install.md': '# Setup\n' };
const SCHEDULE = { schedule: EXAMPLES.audit.on.schedule[0].cron };

async function createProject() {
  const github = await useStandIn({ now: '2027-03-01T06:17:00Z' });
  return {
    github,
    repository: github.createRepository({ files: { 'README.md': README, 'docs/setup.md': '# Setup\n' } }),
  };
}

async function labelForFix(by?: string) {
  const { github, repository } = await createProject();
  repository.push('main', RENAME);
  const issue = repository.openIssue();
  issue.addLabel('docsteward:fix', by);
  return { github, repository, issue, labeled: recordedPayload(repository, 'issues', 'labeled') };
}

describe('the Action’s audit', () => {
  it('opens one issue a week, and carries the trend with no database', async () => {
    const { github, repository } = await createProject();
    repository.push('main', RENAME);
    expect(await runStep(repository, 'schedule', SCHEDULE)).toMatchObject({ status: 0, commands: [] });
    await runStep(repository, 'workflow_dispatch', recordedPayload(repository, 'workflow_dispatch'));
    expect(repository.issues).toMatchObject([
      { author: 'github-actions[bot]', body: expect.stringContaining('docs/setup.md') },
    ]);

    github.clock.advance(WEEK_MS);
    repository.push('main', { 'docs/more.md': '# More\n\n[Gone](gone.md)\n' });
    await runStep(repository, 'schedule', SCHEDULE);
    expect(repository.issues).toMatchObject([
      { state: 'closed' },
      { state: 'open', body: expect.stringContaining('```mermaid') },
    ]);
  });

  it('goes on to the automatic fix', async () => {
    const { repository } = await createProject();
    repository.push('main', { ...RENAME, '.github/docsteward.yml': 'fix: { automatic: true }' });
    expect((await runStep(repository, 'schedule', SCHEDULE)).status).toBe(0);
    expect(repository.pulls.map(({ head }) => repository.read(head, 'README.md'))).toEqual([
      README.replace('setup.md', 'install.md'),
    ]);
  });
});

describe('the Action’s fix', () => {
  it('opens one pull request for a label, however often the job is run', async () => {
    const { repository, issue, labeled } = await labelForFix();
    expect(await runStep(repository, 'issues', labeled)).toMatchObject({ status: 0, commands: [] });
    expect(issue).toMatchObject({ labels: [], comments: [{ author: 'github-actions[bot]' }] });
    await runStep(repository, 'issues', labeled);
    expect(repository.pulls.map(({ head }) => repository.read(head, 'README.md'))).toEqual([
      README.replace('setup.md', 'install.md'),
    ]);
  });

  it('refuses someone without write access', async () => {
    const { repository, issue, labeled } = await labelForFix('passer-by');
    await runStep(repository, 'issues', labeled);
    expect(repository.pulls).toEqual([]);
    expect(issue.comments).toMatchObject([{ body: expect.stringContaining('write access') }]);
  });

  it('answers on a fork’s pull request with the patch', async () => {
    const { repository } = await createProject();
    const fork = repository.fork();
    fork.push('topic', RENAME);
    const pull = repository.openPull({ head: 'topic', fork });
    pull.addLabel('docsteward:fix');
    const step = await runStep(
      repository,
      'pull_request_target',
      recordedPayload(repository, 'pull_request', 'labeled'),
    );
    expect(step.status).toBe(0);
    expect(pull.comments).toMatchObject([{ body: expect.stringContaining('+See [setup](docs/install.md).') }]);
  });

  it('fixes a pull request on its own event, and runs no check there', async () => {
    const { repository } = await createProject();
    repository.push('topic', RENAME);
    repository.openPull({ head: 'topic' }).addLabel('docsteward:fix');
    const step = await runStep(repository, 'pull_request', recordedPayload(repository, 'pull_request', 'labeled'));
    expect([step.status, repository.checkRuns]).toEqual([0, []]);
    expect(repository.pulls.at(-1)).toMatchObject({ base: 'topic' });
  });

  it('says why a fork’s label gets no answer on pull_request', async () => {
    const { repository } = await createProject();
    const fork = repository.fork();
    fork.push('topic', RENAME);
    repository.openPull({ head: 'topic', fork }).addLabel('docsteward:fix');
    const labeled = recordedPayload(repository, 'pull_request', 'labeled');
    expect(await runStep(repository, 'pull_request', labeled, READ_ONLY)).toMatchObject({
      status: 0,
      commands: [expect.stringMatching(/^::warning.*pull_request_target/)],
    });
  });

  it('names the setting that keeps workflows from opening pull requests', async () => {
    const { github, repository, issue, labeled } = await labelForFix();
    const message = 'GitHub Actions is not permitted to create or approve pull requests.';
    github.faults.add({
      kind: 'error',
      match: 'POST /repos/{owner}/{repo}/pulls',
      status: 403,
      message,
      probability: 1,
    });
    const step = await runStep(repository, 'issues', labeled);
    expect(step).toMatchObject({ status: 2, commands: [expect.stringContaining('Turn on "Allow GitHub Actions')] });
    expect(issue).toMatchObject({ labels: [], comments: [{ body: expect.stringContaining('not permitted') }] });
  });
});
