import { expect, it } from 'vitest';
import { openLocalRepository } from '../../src/repo/local/local-repository.js';
import { openSnapshot } from '../../src/repo/snapshot.js';
import { createRepository, type Files } from '../support/repository.js';

async function snapshotOf(files: Files) {
  const repository = await openLocalRepository(createRepository(files).root);
  return openSnapshot(repository, await repository.workingTree());
}

it('follows symlinks inside the repository and no further', async () => {
  const snapshot = await snapshotOf({
    'real/a.txt': 'text',
    alias: { symlink: 'real' },
    up: { symlink: '../elsewhere' },
    loop: { symlink: 'loop' },
    '.gitmodules': '[submodule "theme"]\n\tpath = theme\n',
  });
  expect(snapshot.locate('alias/a.txt')).toEqual({ kind: 'found', path: 'real/a.txt' });
  expect(['alias/b.txt', 'up/a', 'loop', 'theme/a'].map((path) => snapshot.locate(path).kind)).toEqual([
    'missing',
    'outside',
    'loop',
    'submodule',
  ]);
  expect([await snapshot.text('alias/a.txt'), await snapshot.text('up')]).toEqual(['text', undefined]);
});

it('lets a nearer .gitignore overrule the root one', async () => {
  const snapshot = await snapshotOf({ '.gitignore': '*.log\n/out/\n', 'app/.gitignore': '!keep.log\n' });
  const paths = ['a.log', 'app/a.log', 'app/keep.log', 'out/', 'out/a', 'app/out/a'];
  expect(paths.filter(snapshot.isGitIgnored)).toEqual(['a.log', 'app/a.log', 'out/', 'out/a']);
});
