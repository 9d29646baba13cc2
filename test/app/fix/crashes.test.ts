import { describe, expect, it } from 'vitest';
import { fixFeature } from '../../../src/app/fix/index.js';
import { jobContext } from '../../support/stand-in.js';
import { BRANCH, brokenRepository, LABEL, openPulls, parentsOf } from './scene.js';

/** Each prepares a repository, and gives the thread to label. */
const STORIES = {
  'opening a pull request': async ({ repo }) => repo.openIssue(),
  'updating one': async ({ repo, ask }) => {
    await ask();
    repo.push('main', { 'wide.md': Buffer.from('\uFEFF[Guide](Docs/Manual.md)\n', 'utf16le') });
    return repo.openIssue();
  },
  'closing an empty one': async ({ repo, ask }) => {
    await ask();
    repo.push('main', { 'README.md': '# Tool\n' });
    return repo.openIssue();
  },
  'taking back a decline': async ({ repo, ask }) => {
    await ask();
    repo.pulls[0].close();
    return repo.pulls[0];
  },
};

/** Runs the job with a fault at one of its writes, then again with nothing remembered. */
async function play(story, fault) {
  const scene = await brokenRepository();
  const { github, repo } = scene;
  const thread = await story(scene);
  github.webhooks.take();
  thread.addLabel(LABEL);
  const [{ kind, payload }] = github.webhooks.take().flatMap((event) => fixFeature.plan(event));
  const run = (attempt) => fixFeature.handlers[kind].run(payload, jobContext(repo, { jobId: 'job', attempt }));
  const start = github.requests.length;
  if (fault) {
    github.faults.add({ ...fault, match: ({ isWrite }) => isWrite });
    await expect(run(1)).rejects.toThrow();
  }
  await run(fault ? 2 : 1);
  const hasBranch = repo.refs.resolve(BRANCH) !== undefined;
  return {
    writes: github.requests.slice(start).filter(({ isWrite }) => isWrite).length,
    outcome: {
      pulls: repo.pulls.map(({ state, title, body }) => [state, title, body.match(/docsteward:fixes.*/)?.[0]]),
      tree: hasBranch && repo.git.commits.get(repo.sha(BRANCH)).tree,
      isOneCommit: hasBranch && parentsOf(repo, BRANCH)[0] === repo.sha(),
      isShown: openPulls(repo).every(({ headSha }) => headSha === repo.sha(BRANCH)),
      answers: thread.comments.length,
      labels: thread.labels,
    },
  };
}

describe.each(Object.entries(STORIES))('%s', (_, story) => {
  it('ends the same after a crash between any two writes', async () => {
    const { writes, outcome } = await play(story);
    expect(outcome).toMatchObject({ answers: 1, labels: [], isShown: true });
    expect(writes).toBeGreaterThan(4);
    // A write that took effect unanswered leaves what a crash before the next one would.
    for (let skip = 0; skip < writes; skip++) {
      expect((await play(story, { kind: 'drop-after', skip })).outcome, `after write ${skip + 1}`).toEqual(outcome);
    }
  });
});
