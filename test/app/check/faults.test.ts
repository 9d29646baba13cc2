import nock from 'nock';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkFeature } from '../../../src/app/check/index.js';
import { UsageError } from '../../../src/util/usage-error.js';
import { runFeatures, useStandIn } from '../../support/stand-in.js';
import { annotationsOf, brokenLinks, FILES, RENAME, useChecks } from './support.js';

const isCheckWrite = ({ isWrite, path }) => isWrite && path.includes('/check-runs');

describe('a job that is cut short', () => {
  it.each(['error', 'error-after', 'drop-after', 'secondary-limit'] as const)(
    'by %s at any write ends with one run and each annotation once',
    async (kind) => {
      const { github, repository, openPull, shown } = await useChecks();
      for (const skip of [0, 1, 2]) {
        github.faults.add({ kind, skip, match: isCheckWrite });
        const { headSha } = openPull({ ...brokenLinks(120), 'try.txt': `${skip}` }, `topic-${skip}`);
        const lines = (await shown(headSha)).annotations.map(({ start_line }) => start_line);
        expect(lines).toEqual(Array.from({ length: 120 }, (_, index) => index + 1));
        expect(repository.checks.on(headSha)).toHaveLength(1);
      }
      expect(github.faults.count).toBe(3);
    },
  );

  it('by a write that GitHub carries out only during the next attempt ends with one run', async () => {
    const { github, repository, openPull, shown } = await useChecks();
    const { runs } = repository.checks;
    const underWay: typeof runs = [];
    github.faults.add({ kind: 'drop-after', match: isCheckWrite });
    github.faults.add({ kind: () => void underWay.push(...runs.splice(0)), match: 'GET /repositories/' });
    github.faults.add({ kind: () => void runs.push(...underWay), match: /GET .*\/pulls\/\d/, skip: 1 });
    openPull(RENAME);
    await shown('topic');
    expect(underWay).toHaveLength(1);
    expect(runs).toEqual(underWay);
  });

  it.each(['error-after', 'secondary-limit'] as const)('by %s in a re-run adds one run', async (kind) => {
    const { github, repository, openPull, shown } = await useChecks();
    openPull(brokenLinks(60));
    const first = await shown('topic');
    github.faults.add({ kind, skip: 1, match: isCheckWrite });
    repository.checks.rerun(first);
    expect((await shown('topic')).annotations).toHaveLength(60);
    expect(repository.checks.on('topic')).toHaveLength(2);
  });
});

describe('late events', () => {
  it('leave the newest head with its one run, and the older heads with none', async () => {
    const { repository, withheld, deliver } = await useChecks();
    const events = withheld(() => {
      repository.push('topic', { 'a.txt': 'a\n' });
      repository.openPull({ head: 'topic' });
      repository.push('topic', { 'b.txt': 'b\n' });
      repository.push('topic', RENAME);
    });
    await deliver(events.reverse());
    expect(repository.checkRuns).toMatchObject([{ head_sha: repository.sha('topic'), conclusion: 'failure' }]);
  });

  it('do not bring back the verdict against an earlier base, or write anything', async () => {
    const { github, repository, shown, withheld, deliver } = await useChecks();
    withheld(() => repository.push('topic', { 'a.txt': 'a\n' }, { from: repository.push('stack', RENAME) }));
    const opened = withheld(() => repository.openPull({ head: 'topic', base: 'stack' }));
    repository.pulls[0].changeBase('main');
    await shown('topic');
    github.requests.length = 0;
    await deliver(opened);
    expect(github.requests.filter(isCheckWrite)).toEqual([]);
    expect((await shown('topic')).conclusion).toBe('failure');
  });
});

describe('a check that fails', () => {
  it('ends as neutral when GitHub keeps failing, and a re-run mends it', async () => {
    const { github, app, repository, openPull, shown } = await useChecks();
    github.faults.add({ kind: 'error', match: '/compare/', probability: 1 });
    openPull(RENAME);
    const run = await shown('topic');
    expect(run).toMatchObject({ status: 'completed', conclusion: 'neutral' });
    expect(run.output.summary).toContain('press "Re-run"');
    expect(run.output.summary).toContain((await app.failedJobs())[0].id);
    github.faults.clear();
    repository.checks.rerun(run);
    expect((await shown('topic')).conclusion).toBe('failure');
  });

  it('is not reported while an expired token only waits for its replacement', async () => {
    const { github, app, repository, openPull, shown } = await useChecks();
    const expire = () => {
      github.expireTokens();
      github.faults.add({ kind: 'error', match: '/access_tokens' });
    };
    github.faults.add({ kind: expire, match: '/compare/' });
    openPull(RENAME);
    await app.idle({ skipWaits: false });
    expect(repository.checkRuns.map(({ conclusion }) => conclusion)).not.toContain('neutral');
    expect((await shown('topic')).conclusion).toBe('failure');
    expect(github.requests.filter(({ isWrite, path }) => isWrite && path.includes('/check-runs'))).toHaveLength(1);
  });

  it('does not replace the verdict of a newer event', async () => {
    const { github, repository, shown, withheld, deliver } = await useChecks();
    const late = withheld(() => [repository.push('topic', RENAME), repository.openPull({ head: 'topic' })]);
    repository.pulls[0].changeBase('main');
    await shown('topic');
    github.faults.add({ kind: 'error', status: 422, match: /GET .*\/pulls/, probability: 1 });
    await deliver(late);
    expect((await shown('topic')).conclusion).toBe('failure');
  });

  async function checkWithBrokenCache(error) {
    const repository = (await useStandIn()).createRepository({ files: FILES });
    repository.world.webhooks.take();
    repository.push('main', RENAME);
    const cache = { getMany: () => Promise.reject(error), setMany: async () => {} };
    const thrown = await runFeatures(repository, [checkFeature], { cache }).then(
      () => undefined,
      (reason) => reason,
    );
    return { thrown, runs: repository.checkRuns };
  }

  it('says so at once when the fault is our own, and keeps its text for the log', async () => {
    const { thrown, runs } = await checkWithBrokenCache(new TypeError('/srv/private'));
    expect(thrown).toBeInstanceOf(TypeError);
    expect(runs).toMatchObject([{ conclusion: 'neutral', output: { title: 'Could not check the docs' } }]);
    expect(runs[0].output.summary).not.toContain('/srv/private');
  });

  it('gives the reason when the repository is past a limit, and is not tried again', async () => {
    const { thrown, runs } = await checkWithBrokenCache(new UsageError('There are too many docs.'));
    expect(thrown).toBeUndefined();
    expect(runs[0].output.summary).toContain('There are too many docs.');
  });
});

describe('odd replies', () => {
  async function usePull() {
    const github = await useStandIn();
    const repository = github.createRepository({ files: FILES });
    const head = repository.push('topic', RENAME);
    github.webhooks.take();
    repository.openPull({ head: 'topic' });
    const api = nock(github.origin, { allowUnmocked: true });
    onTestFinished(() => void nock.cleanAll());
    async function check() {
      await runFeatures(repository, [checkFeature]);
      expect(api.pendingMocks()).toEqual([]);
      return repository.checks.on(head);
    }
    return { repository, api, check };
  }

  it('trusts a webhook over an API that still shows the older head', async () => {
    const { repository, api, check } = await usePull();
    const old = { sha: repository.sha('main'), ref: 'main' };
    api
      .get(/\/pulls\/1$/)
      .reply(200, { number: 1, state: 'open', updated_at: '2020-01-01T00:00:00Z', head: old, base: old });
    expect((await check()).map(annotationsOf)).toEqual([['README.md:3 broken-link failure']]);
  });

  it("leaves alone a workflow's job of the same name", async () => {
    const { api, check } = await usePull();
    const job = { id: 1, external_id: 'ca395085', conclusion: null, output: { annotations_count: 0 } };
    api.get(/\/check-runs/).reply(200, { total_count: 1, check_runs: [job] });
    expect(await check()).toMatchObject([{ conclusion: 'failure' }]);
  });

  it('skips a pull request whose head shares no history with its base', async () => {
    const { api, check } = await usePull();
    api.get(/\/compare\//).reply(404, { message: 'No common ancestor between main and topic.' });
    expect(await check()).toMatchObject([{ conclusion: 'skipped', output: { title: 'Nothing to compare' } }]);
  });
});
