import { expect, it } from 'vitest';
import { annotationsOf, brokenLinks, buttonsOf, FILES, RENAME, useChecks } from './support.js';

const HARMLESS = { 'notes.txt': 'text\n' };
const BROKEN_README = ['README.md:3 broken-link failure'];

it('holds a push to what it alone broke', async () => {
  const { repository, shown } = await useChecks();
  const run = await shown(repository.push('main', RENAME));
  expect(annotationsOf(run)).toEqual(BROKEN_README);
  expect(run.output.summary).toContain('in this push');
  expect(buttonsOf(run)).toEqual([]);
  expect((await shown(repository.push('main', HARMLESS))).conclusion).toBe('success');
});

it('holds a new branch against the default one', async () => {
  const { repository, shown, withheld } = await useChecks();
  withheld(() => [repository.push('draft', RENAME), repository.push('draft', HARMLESS)]);
  expect(annotationsOf(await shown(repository.setBranch('topic', 'draft')))).toEqual(BROKEN_README);
});

it('does not blame a rebase for what the default branch broke', async () => {
  const { repository, shown } = await useChecks();
  repository.push('topic', HARMLESS);
  repository.push('main', brokenLinks(1));
  expect(annotationsOf(await shown(repository.push('topic', RENAME, { from: 'main' })))).toEqual(BROKEN_README);
});

it('does not blame a merge of the default branch either', async () => {
  const { repository, shown } = await useChecks();
  const parents = [repository.push('topic', HARMLESS), repository.push('main', brokenLinks(1))];
  const merge = repository.setBranch('topic', repository.refs.commit(parents, brokenLinks(1)));
  expect((await shown(merge)).conclusion).toBe('success');
});

it('judges a forced push to the default branch from where the histories part', async () => {
  const { repository, shown } = await useChecks();
  const first = repository.sha();
  repository.push('main', HARMLESS);
  expect(annotationsOf(await shown(repository.push('main', RENAME, { from: first })))).toEqual(BROKEN_README);
});

it('posts nothing for a tag, a deleted branch, a branch with no commits of its own, or unrelated history', async () => {
  const { repository, app } = await useChecks();
  repository.tag('v1');
  repository.setBranch('copy', 'main');
  repository.deleteBranch('copy');
  repository.setBranch('pages', repository.refs.commit([], brokenLinks(1)));
  await app.idle();
  expect(repository.checkRuns).toEqual([]);
  expect(await app.failedJobs()).toEqual([]);
});

it('leaves the first commit of a repository to the audit', async () => {
  const { github, app } = await useChecks();
  const empty = github.createRepository();
  empty.push('main', { ...FILES, ...brokenLinks(1) });
  await app.idle();
  expect(empty.checkRuns).toEqual([]);
  expect(await app.failedJobs()).toEqual([]);
});

it.each(['as sent', 'reversed'])("never hides a pull request's verdict, with the events %s", async (order) => {
  const { repository, openPull, shown, withheld, deliver } = await useChecks();
  openPull(RENAME);
  await shown('topic');
  const events = withheld(() => [repository.push('topic', HARMLESS), repository.setBranch('copy', 'topic')]);
  await deliver(order === 'reversed' ? events.reverse() : events);
  expect(repository.checks.on('topic')).toHaveLength(1);
  expect(await shown('topic')).toMatchObject({ conclusion: 'failure', external_id: 'v1:pull:1' });
});

it("turns a push's run into the pull request's, and re-runs it as that", async () => {
  const { repository, shown } = await useChecks();
  repository.push('topic', RENAME);
  const run = await shown(repository.push('topic', HARMLESS));
  expect(run.conclusion).toBe('success');
  repository.openPull({ head: 'topic' });
  expect(await shown('topic')).toBe(run);
  expect(annotationsOf(run)).toEqual(BROKEN_README);
  repository.checks.rerunSuite('topic');
  expect((await shown('topic')).conclusion).toBe('failure');
});

it('shows the graver verdict for a commit that is pushed to two branches', async () => {
  const { repository, shown, withheld, deliver } = await useChecks();
  repository.push('topic', RENAME);
  const late = withheld(() => repository.push('topic', HARMLESS));
  expect((await shown(repository.setBranch('main', 'topic'))).conclusion).toBe('failure');
  await deliver(late);
  expect((await shown('main')).conclusion).toBe('failure');
});

it('shows the graver verdict for the head of two pull requests, while both are open', async () => {
  const { repository, openPull, shown } = await useChecks();
  repository.push('stack', RENAME);
  const narrow = openPull(HARMLESS, 'topic', 'stack');
  const wide = repository.openPull({ head: 'topic' });
  await shown('topic');
  narrow.close();
  narrow.reopen();
  expect((await shown('topic')).conclusion).toBe('failure');
  wide.close();
  narrow.close();
  narrow.reopen();
  expect((await shown('topic')).conclusion).toBe('success');
});

it('runs the check of a push again over the same commits', async () => {
  const { repository, shown } = await useChecks();
  const first = await shown(repository.push('main', RENAME));
  repository.push('main', HARMLESS);
  repository.checks.rerun(first);
  const second = await shown(first.head_sha);
  expect(second).not.toBe(first);
  expect(annotationsOf(second)).toEqual(BROKEN_README);
});
