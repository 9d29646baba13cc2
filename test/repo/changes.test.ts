import { describe, expect, it } from 'vitest';
import { findRemoval } from '../../src/history/removals.js';
import { findChanges } from '../../src/repo/changes.js';
import { openLocalRepository } from '../../src/repo/local/local-repository.js';
import { createRepository, type Files } from '../support/repository.js';

const body = (name) => Array.from({ length: 10 }, (_, line) => `${name} has a line ${line}\n`).join('');

async function open(...commits: Files[]) {
  const repository = await openLocalRepository(createRepository(...commits).root);
  const treeAt = async (revision) => repository.tree(await repository.resolve(revision));
  return { repository, head: await treeAt('HEAD'), base: await treeAt('HEAD^') };
}

describe('findChanges', () => {
  it('pairs moved files by content, and leaves unlike and empty ones apart', async () => {
    const { repository, base, head } = await open(
      { same: body('same'), edited: body('edited'), gone: body('gone'), empty: '', kept: 'a' },
      {
        ...{ same: null, edited: null, gone: null, empty: null, kept: 'b' },
        ...{ 'to/same': body('same'), 'to/other': `${body('edited')}more\n`, fresh: body('fresh'), blank: '' },
      },
    );
    const changes = await findChanges(repository, base, head);
    expect(changes.map(({ status, before, path }) => `${status} ${before?.path ?? '-'} ${path}`)).toEqual([
      'added - blank',
      'removed empty empty',
      'added - fresh',
      'removed gone gone',
      'modified kept kept',
      'renamed edited to/other',
      'renamed same to/same',
    ]);
  });

  it('tells identical files apart by their paths', async () => {
    const { repository, base, head } = await open(
      { 'a/one/LICENSE': 'x', 'a/two/LICENSE': 'x' },
      { a: null, 'b/two/LICENSE': 'x', 'c/one/LICENSE': 'x' },
    );
    const changes = await findChanges(repository, base, head);
    expect(changes.map(({ before }) => before.path)).toEqual(['a/two/LICENSE', 'a/one/LICENSE']);
  });
});

describe('findRemoval', () => {
  it('follows a chain of renames, of a file and of its folder', async () => {
    const { repository, head } = await open(
      { 'one/a': body('a'), 'one/b': body('b'), lost: body('lost') },
      { one: null, 'two/a': body('a'), 'two/b': body('b') },
      { two: null, lost: null, 'three/a': body('a'), 'three/b': body('b') },
    );
    const removal = (path) => findRemoval(repository.history(head.commit), head, path);
    expect(await removal('one/a')).toMatchObject({
      renamedTo: 'three/a',
      commit: { date: expect.stringMatching(/^2026-01-02/) },
    });
    expect(await removal('one')).toMatchObject({ renamedTo: 'three' });
    expect(await removal('lost')).toMatchObject({ renamedTo: undefined, commit: { sha: head.commit } });
    expect(await removal('never')).toBeNull();
  });
});
