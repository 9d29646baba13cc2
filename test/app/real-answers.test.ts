import { describe, expect, it } from 'vitest';
import { createTree, readCommit } from '../../src/github/commits.js';
import { openGitHubRepository } from '../../src/github/repository.js';
import { findChanges } from '../../src/repo/changes.js';
import { useApp } from '../support/app.js';
import { BACK_ENDS, useBackEnd } from '../support/redis.js';
import { jobContext, useStandIn } from '../support/stand-in.js';

const FILES = { 'README.md': '# Project\n\nSee [setup](docs/setup.md).\n', 'docs/setup.md': '# Setup\n' };
const RENAME = { 'docs/setup.md': null, 'docs/install.md': '# Setup\n' };
const BROKEN = { conclusion: 'failure', annotations: [{ path: 'README.md' }] };

it('with pull requests turned off, pushes are checked, and a request for a fix is told why it gets none', async () => {
  const github = await useStandIn();
  const repository = github.createRepository({ files: FILES });
  repository.hasPullRequests = false;
  const app = await useApp(github);
  repository.push('main', RENAME);
  const issue = repository.openIssue();
  issue.addLabel('docsteward:fix');
  await app.idle();
  expect(repository.checks.on('main')).toMatchObject([BROKEN]);
  expect(issue).toMatchObject({
    labels: [],
    comments: [{ body: expect.stringContaining('pull requests turned off') }],
  });
  expect([...repository.refs.all.keys()]).toEqual(['refs/heads/main']);
  expect(app.logs.filter(({ cause }) => cause)).toEqual([]);
});

describe.each(['diffFilesOnFirstPage', 'diffFilesOnAnyPage'])('a comparison past its %s', (limit) => {
  it('still gives a pull request its check, from the merge base', async () => {
    const github = await useStandIn({ limits: { [limit]: 0 } });
    const repository = github.createRepository({ files: FILES });
    const app = await useApp(github);
    github.webhooks.hold();
    repository.push('topic', RENAME);
    repository.push('main', { 'docs/other.md': '[Gone](gone.md)\n' });
    github.webhooks.take();
    github.webhooks.hold(false);
    repository.openPull({ head: 'topic' });
    await app.idle();
    expect(repository.checks.on('topic')).toMatchObject([BROKEN]);
    expect(github.requests.some(({ status, path }) => status === 422 && path.includes('/compare/'))).toBe(true);
  });
});

it('finds a merge base several pages back when no comparison answers', async () => {
  const repository = (await useStandIn({ limits: { diffFilesOnAnyPage: 0 } })).createRepository({ files: FILES });
  const fork = repository.push('main', { log: 'fork' });
  const head = repository.push('topic', RENAME);
  for (let count = 0; count < 120; count++) repository.push('main', { log: `${count}` });
  expect(await openGitHubRepository(jobContext(repository)).mergeBase(repository.sha(), head)).toBe(fork);
});

it('builds a tree that is too large for one call in several, to the same hash', async () => {
  const paths = Array.from({ length: 260 }, (_, index) => `docs/${index}.md`);
  const hosted = (await useStandIn()).createRepository({
    files: Object.fromEntries(paths.map((path) => [path, path])),
  });
  const edits = paths.map((path, index) => [path, `${path}\n`.repeat(index < 2 ? 250_000 : 1200)]);
  const moved = { 'docs/9.md': null, 'archive/9.md': 'docs/9.md' };
  const [base, wanted] = [hosted.sha(), hosted.push('wanted', { ...Object.fromEntries(edits), ...moved })];
  const context = jobContext(hosted);
  const repository = openGitHubRepository(context);
  const changes = (await findChanges(repository, await repository.tree(base), await repository.tree(wanted))).map(
    ({ after, ...change }) => ({ ...change, after: { ...after, bytes: Buffer.from(hosted.read(wanted, after.path)) } }),
  );
  expect(await createTree(context, base, changes)).toBe((await readCommit(context, wanted)).tree);
});

it.each(BACK_ENDS)('first audits of 25 repositories space their issues and meet no limit, on %s', async (backEnd) => {
  const github = await useStandIn();
  const repositories = Array.from({ length: 25 }, () =>
    github.createRepository({ files: { 'README.md': '[Gone](gone.md)\n' } }),
  );
  const app = await useApp(github, { env: useBackEnd(backEnd) });
  expect(repositories.map(({ issues }) => issues.length)).toEqual(repositories.map(() => 1));
  expect(app.logs.filter(({ cause }) => cause)).toEqual([]);
  const opened = github.requests.filter(({ route }) => route === 'POST /repos/{owner}/{repo}/issues');
  expect(Math.min(...opened.slice(1).map(({ at }, index) => at - opened[index].at))).toBeGreaterThanOrEqual(3000);
});
