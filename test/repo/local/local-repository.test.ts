import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openLocalRepository } from '../../../src/repo/local/local-repository.js';
import { createRepository, temporaryFolder } from '../../support/repository.js';

async function contents(repository, tree) {
  const pairs = tree.entries.map(async (entry) => [entry.path, Buffer.from(await repository.read(entry)).toString()]);
  return Object.fromEntries(await Promise.all(pairs));
}

describe('a local repository', () => {
  it('keeps the working tree, the index and the commit apart', async () => {
    const sample = createRepository({ 'a b.md': 'committed', 'gone.md': 'x', '.gitignore': '*.log' });
    sample.write({ 'a b.md': 'staged' });
    sample.git('add', '.');
    sample.write({ 'a b.md': 'on disk', 'gone.md': null, 'né.md': 'new', 'x.log': '' });
    const repository = await openLocalRepository(sample.root);
    expect(await contents(repository, await repository.workingTree())).toEqual({
      '.gitignore': '*.log',
      'a b.md': 'on disk',
      'né.md': 'new',
    });
    expect(await contents(repository, await repository.stagedTree())).toMatchObject({ 'a b.md': 'staged' });
    const committed = await repository.tree(await repository.resolve('main'));
    expect(await contents(repository, committed)).toMatchObject({ 'a b.md': 'committed', 'gone.md': 'x' });
  });

  it('opens a subfolder, a bare clone, a plain folder and a repository with no commit', async () => {
    const sample = createRepository({ 'docs/a.md': 'a' });
    const [bare, plain] = [temporaryFolder(), temporaryFolder()];
    sample.git('clone', '--quiet', '--bare', '.', bare);
    writeFileSync(join(plain, 'b.md'), 'b');
    const fresh = createRepository();
    fresh.write({ 'c.md': 'c' });
    const seen = [join(sample.root, 'docs'), bare, plain, fresh.root].map(async (directory) => {
      const repository = await openLocalRepository(directory);
      return [repository.kind, repository.folder, await contents(repository, await repository.workingTree())];
    });
    expect(await Promise.all(seen)).toEqual([
      ['checkout', 'docs', { 'docs/a.md': 'a' }],
      ['bare', '', { 'docs/a.md': 'a' }],
      ['folder', '', { 'b.md': 'b' }],
      ['checkout', '', { 'c.md': 'c' }],
    ]);
  });

  it('lists a commit as git does, with every mode and any name', async () => {
    const sample = createRepository({ 'a.b': '', 'a/z': '', 'a0/né/日本 1.md': '1', 'a0/same/x': '', 'b/same/x': '' });
    sample.git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},module`);
    sample.git('update-index', '--chmod=+x', 'a/z');
    sample.git('commit', '--quiet', '-m', 'Add a submodule');
    const repository = await openLocalRepository(sample.root);
    for (const revision of ['HEAD', 'HEAD^']) {
      const { entries } = await repository.tree(await repository.resolve(revision));
      const listed = sample
        .git('-c', 'core.quotePath=false', 'ls-tree', '-r', revision)
        .replace(/ (blob|commit) /g, ' ');
      expect(entries.map(({ mode, sha, path }) => `${mode} ${sha}\t${path}`).join('\n')).toBe(listed);
    }
  });

  it('names what it cannot open, and takes no revision for an option', async () => {
    const { root } = createRepository({ a: '' });
    await expect(openLocalRepository(join(root, 'nowhere'))).rejects.toThrow('nowhere is not a folder');
    await expect((await openLocalRepository(root)).resolve('--all')).rejects.toThrow('No commit is named --all');
  });

  it.each(['git@github.com:acme/tools.git', 'https://user@github.com/acme/tools/'])(
    'reads the origin %s',
    async (url) => {
      const sample = createRepository({ a: '' });
      sample.git('remote', 'add', 'origin', url);
      const repository = await openLocalRepository(sample.root);
      expect(await repository.origin()).toMatchObject({ host: 'github.com', owner: 'acme', name: 'tools' });
    },
  );
});

describe('its history', () => {
  it('answers for files, folders and lines', async () => {
    const sample = createRepository();
    const first = sample.commit({ 'lib/a': 'one\n', 'lib/old': 'old\n' });
    const second = sample.commit({ 'lib/a': 'one\ntwo\n', 'lib/old': null }, { message: 'Add a line' });
    const head = sample.commit({ other: '' });
    const history = (await openLocalRepository(sample.root)).history(head);
    expect(await history.commits('lib', { limit: 5 })).toMatchObject([
      { sha: second, parent: first, subject: 'Add a line', author: 'Test' },
      { sha: first },
    ]);
    expect(await history.commits('lib/a', { limit: 5, since: new Date('2026-01-02') })).toHaveLength(1);
    expect(await history.entryAt(first, 'lib/old')).toMatchObject({ path: 'lib/old' });
    expect(await history.entryAt(second, 'lib/old')).toBeNull();
    expect(await history.blame('lib/a')).toMatchObject([
      { commit: { sha: first } },
      { startLine: 2, commit: { sha: second } },
    ]);
    expect(await history.removedPaths()).toEqual(new Set(['lib/old']));
  });

  it('does not take the cut of a shallow clone for the commit that wrote everything', async () => {
    const sample = createRepository({ a: '1' }, { b: '2' });
    const clone = temporaryFolder();
    sample.git('clone', '--quiet', '--depth=1', `file://${sample.root}`, clone);
    const history = (await openLocalRepository(clone)).history(sample.git('rev-parse', 'HEAD'));
    expect([await history.isShallow(), await history.commits('a', { limit: 1 })]).toEqual([true, []]);
  });
});
