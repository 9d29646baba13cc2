import { execFileSync } from 'node:child_process';
import { expect, it, vi } from 'vitest';
import { openLocalRepository } from '../../src/repo/local/local-repository.js';
import { type Cache, createMemoryCache } from '../../src/util/cache.js';
import { createRepository, temporaryFolder } from '../support/repository.js';

/** All that history says of a clone, and the git commands that it took. */
async function ask(root: string, cache?: Cache) {
  const repository = await openLocalRepository(root);
  repository.historyCache = cache;
  const [run, session] = [vi.spyOn(repository.git, 'run'), vi.spyOn(repository.git, 'ask')];
  const history = repository.history(repository.head);
  const commits = await history.commits('', { limit: 100 });
  const changes = await Promise.all(commits.map(({ sha }) => history.changes(sha)));
  const answers = { commits, changes, removed: [...(await history.removedPaths())] };
  repository.git.stop();
  const logs = run.mock.calls.map(([args]) => args.filter((arg) => /^(log|rev-list|--stdin)$|^\^/.test(arg)).join(' '));
  return {
    answers,
    logs: logs.map((log) => log.replace(/\^\w+/, 'since')),
    compared: session.mock.calls.flatMap(([, shas]) => shas).length,
  };
}

async function expectAsFresh(root: string, cache: Cache) {
  const { answers, ...cost } = await ask(root, cache);
  expect(answers).toEqual((await ask(root)).answers);
  return cost;
}

it('asks git only about what is new, after commits, a merge, a rebase and a step back', async () => {
  const repository = createRepository(
    { 'a.md': 'a\n', 'b.md': 'b\n' },
    { 'a.md': null, 'ü.md': 'a\n' },
    {},
    { 'b.md': null },
  );
  const { root, git, commit } = repository;
  const cache = createMemoryCache();
  expect(await expectAsFresh(root, cache)).toEqual({ logs: ['log'], compared: 3 });
  expect(await expectAsFresh(root, cache)).toEqual({ logs: [], compared: 0 });
  commit({ 'c.md': 'c\n' });
  expect(await expectAsFresh(root, cache)).toEqual({ logs: ['log since'], compared: 1 });

  git('checkout', '--quiet', '-b', 'side', 'HEAD~3');
  commit({ 'd.md': 'd\n' }, { date: '2026-01-03T00:00:00Z' });
  git('checkout', '--quiet', 'main');
  git('merge', '--quiet', '--no-edit', 'side');
  expect(await expectAsFresh(root, cache)).toEqual({ logs: ['log since', 'rev-list'], compared: 1 });

  commit({ 'c.md': null });
  commit({ 'e.md': 'e\n' });
  await expectAsFresh(root, cache);
  git('rebase', '--quiet', '--onto', 'HEAD~2', 'HEAD~1');
  expect(await expectAsFresh(root, cache)).toEqual({ logs: ['log since'], compared: 1 });
  git('checkout', '--quiet', 'HEAD^');
  expect(await expectAsFresh(root, cache)).toEqual({ logs: ['log since'], compared: 0 });
});

it('sees more once a shallow clone is deepened', async () => {
  const source = createRepository(
    { 'a.md': 'a\n', 'b.md': 'b\n' },
    { 'a.md': null },
    { 'b.md': null },
    { 'c.md': 'c\n' },
  );
  const [root, cache] = [temporaryFolder(), createMemoryCache()];
  execFileSync('git', ['clone', '--quiet', '--depth=2', `file://${source.root}`, root]);
  expect((await ask(root, cache)).answers.removed).toEqual([]);
  for (const deeper of ['--deepen=1', '--unshallow']) {
    execFileSync('git', ['-C', root, 'fetch', '--quiet', deeper]);
    await expectAsFresh(root, cache);
  }
  expect((await ask(root, cache)).answers.removed).toEqual(['b.md', 'a.md']);
});

it('starts afresh from a cache that names a commit which is gone', async () => {
  const cache = createMemoryCache();
  await ask(createRepository({ 'other.md': 'x\n' }).root, cache);
  await expectAsFresh(createRepository({ 'a.md': 'a\n' }, { 'a.md': null }).root, cache);
});
