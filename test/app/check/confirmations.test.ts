import { expect, it } from 'vitest';
import { annotationsOf, buttonsOf, editSource, RENAME, useChecks } from './support.js';

const BUTTON = 'Docs still right';

async function useConfirmedPull() {
  const checks = await useChecks();
  const pull = checks.openPull(editSource(30));
  checks.repository.checks.click(await checks.shown('topic'), BUTTON);
  return { ...checks, pull, run: await checks.shown('topic') };
}

it('clears the stale-doc findings, says on whose word, and holds until the source changes again', async () => {
  const { repository, shown, run } = await useConfirmedPull();
  expect(run).toMatchObject({ conclusion: 'success', annotations: [], actions: [] });
  expect(run.output.summary).toContain('`maintainer` confirmed that the docs are still right, which cleared 1 finding');

  expect((await shown(repository.push('topic', { 'a.txt': 'a\n' }))).conclusion).toBe('success');
  const again = await shown(repository.push('topic', editSource(15)));
  expect(annotationsOf(again)).toEqual(['docs/auth.md:2 stale-doc warning']);
  expect(buttonsOf(again)).toEqual([BUTTON]);
});

it('clears nothing else', async () => {
  const { repository, openPull, shown } = await useChecks();
  openPull({ ...RENAME, ...editSource(30) });
  repository.checks.click(await shown('topic'), BUTTON);
  expect(annotationsOf(await shown('topic'))).toEqual(['README.md:3 broken-link failure']);
});

it('refuses someone who cannot write', async () => {
  const { repository, openPull, shown } = await useChecks();
  repository.collaborators.set('helper', 'triage');
  openPull(editSource(30));
  repository.checks.click(await shown('topic'), BUTTON, 'helper');
  expect((await shown('topic')).conclusion).toBe('neutral');
  expect((await shown(repository.push('topic', { 'a.txt': 'a\n' }))).conclusion).toBe('neutral');
});

it('outlives the database, over a re-run, a push and a rebase', async () => {
  const { app, repository, shown, run } = await useConfirmedPull();
  const steps = [
    () => repository.checks.rerun(run),
    () => repository.push('topic', { 'a.txt': 'a\n' }),
    () => repository.push('topic', editSource(30), { from: repository.push('main', { 'b.txt': 'b\n' }) }),
  ];
  for (const step of steps) {
    await app.restart({ loseDatabase: true });
    step();
    expect((await shown('topic')).output.summary).toContain('cleared 1 finding');
  }
});

it('holds in the merge queue and on the base branch', async () => {
  const { pull, shown } = await useConfirmedPull();
  expect((await shown(pull.enqueue())).conclusion).toBe('success');
  expect((await shown(pull.merge({ squash: true }))).conclusion).toBe('success');
});

it('reaches a head that was pushed before the press, but only for what the person saw', async () => {
  const { repository, openPull, shown } = await useChecks();
  openPull(editSource(30));
  const seen = await shown('topic');
  expect((await shown(repository.push('topic', { 'a.txt': 'a\n' }))).conclusion).toBe('neutral');
  repository.checks.click(seen, BUTTON);
  expect((await shown('topic')).conclusion).toBe('success');

  await shown(repository.push('topic', editSource(15)));
  repository.checks.click(seen, BUTTON);
  expect((await shown('topic')).conclusion).toBe('neutral');
});
