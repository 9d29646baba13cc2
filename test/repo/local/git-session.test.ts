import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readCommitChanges } from '../../../src/repo/local/commit-changes.js';
import { Git } from '../../../src/repo/local/git.js';
import { readBlobs } from '../../../src/repo/local/objects.js';
import { NO_CACHE } from '../../../src/util/cache.js';
import { createRepository } from '../../support/repository.js';

it('keeps the answers to overlapping questions apart, large ones too', async () => {
  const files = { large: 'x'.repeat(1_000_000), small: 'y\n', empty: '' };
  const sample = createRepository(files);
  const git = new Git(sample.root);
  const answers = await Promise.all([...Object.keys(files), 'none'].map((name) => readBlobs(git, [`HEAD:${name}`])));
  expect(answers.map(([bytes]) => bytes?.length)).toEqual([1_000_000, 2, 0, undefined]);
});

it('goes on after git dies on a blob that the clone lacks, and answers the same commit twice', async () => {
  const sample = createRepository({ a: 'one\n'.repeat(9) }, { a: null, b: 'one\n'.repeat(10) }, { c: '' });
  const blob = sample.git('rev-parse', 'HEAD:b');
  rmSync(join(sample.root, '.git/objects', blob.slice(0, 2), blob.slice(2)));
  sample.write({ b: null });
  const git = new Git(sample.root);
  for (const _ of ['first', 'again']) {
    const changes = await readCommitChanges(git, sample.git('rev-list', '-2', 'HEAD').split('\n'), new Set(), NO_CACHE);
    expect(changes.map((files) => files.map(({ status }) => status))).toEqual([['added'], ['removed', 'added']]);
  }
});
