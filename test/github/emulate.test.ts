import { expect, it } from 'vitest';
import { openGitHubRepository } from '../../src/github/repository.js';
import { readSettings } from '../../src/github/settings.js';
import { findRemoval } from '../../src/history/removals.js';
import { findChanges } from '../../src/repo/changes.js';
import { createMemoryCache } from '../../src/util/cache.js';
import { useEmulator } from '../support/emulate.js';

it('reads a change and its past from an independent emulator, which has no GraphQL', async () => {
  const { url, push, ...emulated } = await useEmulator();
  const guide = '# Setup\n\nInstall the café.\nRun it.\n';
  const fork = await push('main', { 'docs/setup.md': guide, 'src/auth.ts': 'old\n' });
  const head = await push('topic', {
    'docs/setup.md': null,
    'docs/install.md': `${guide}Done.\n`,
    'src/auth.ts': 'new\n',
  });
  await push('main', { later: 'not part of the change' });

  const source = { ...emulated, cache: createMemoryCache(), webUrl: url };
  const repository = openGitHubRepository(source);
  expect(await repository.resolve('topic')).toBe(head);
  expect(await repository.origin()).toMatchObject({ name: 'project', defaultBranch: 'main' });
  expect(await repository.mergeBase('main', 'topic')).toBe(fork);
  expect(await readSettings(source, repository, fork)).toEqual({ config: {}, faults: [] });

  const [before, after] = await Promise.all([repository.tree(fork), repository.tree(head)]);
  const changes = await findChanges(repository, before, after);
  expect(changes.map(({ status, path }) => `${status} ${path}`)).toEqual([
    'renamed docs/install.md',
    'modified src/auth.ts',
  ]);
  const entry = await repository.history(head).entryAt(fork, 'docs/setup.md');
  expect(entry && (await repository.read(entry))).toEqual(Buffer.from(guide));
  expect(await findRemoval(repository.history(head), after, 'docs/setup.md')).toMatchObject({
    commit: { sha: head },
    renamedTo: 'docs/install.md',
  });
});
