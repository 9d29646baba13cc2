import { expect, test } from 'vitest';
import { createRepository } from '../../support/repository.js';

const only = ['broken-symlink'];

test('finds links to nothing and loops, and not links that leave what git holds', async () => {
  const repository = createRepository({
    '.gitignore': 'build/\n',
    'real/a.txt': 'a',
    good: { symlink: 'real' },
    through: { symlink: 'good/a.txt' },
    dangling: { symlink: 'good/b.txt' },
    ping: { symlink: 'pong' },
    pong: { symlink: 'ping' },
    system: { symlink: '/etc/hosts' },
    sibling: { symlink: '../other/x' },
    built: { symlink: 'build' },
    'test/data/link': { symlink: 'nowhere' },
  });
  expect((await repository.check({ only })).findings.map(({ path, message }) => `${path}: ${message}`)).toEqual([
    'dangling: The symlink leads to `real/b.txt`, which does not exist.',
    'ping: The symlink to `pong` leads round in a loop.',
    'pong: The symlink to `ping` leads round in a loop.',
  ]);
});

test('suggests the new place of a target that a change moved', async () => {
  const repository = createRepository(
    { 'a.txt': 'text', 'links/a': { symlink: '../a.txt' } },
    { 'a.txt': null, 'b/a.txt': 'text' },
  );
  expect((await repository.check({ only, base: 'HEAD^' })).findings).toMatchObject([
    { path: 'links/a', suggestion: '../b/a.txt' },
  ]);
});
