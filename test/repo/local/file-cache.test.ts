import { statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openFileCache } from '../../../src/repo/local/file-cache.js';
import { temporaryFolder } from '../../support/repository.js';

async function store(file, entries) {
  const cache = openFileCache(file);
  await cache.setMany(Object.entries(entries));
  cache.save();
}

it('gives a later run what earlier ones stored', async () => {
  const file = join(temporaryFolder(), 'new/cache');
  await store(file, { 'a key': 'two\nlines é' });
  await store(file, { b: '' });
  expect(await openFileCache(file).getMany(['a key', 'b', 'c'])).toEqual(['two\nlines é', '', undefined]);
});

it('forgets an entry that was cut short', async () => {
  const file = join(temporaryFolder(), 'cache');
  await store(file, { a: 'whole', b: 'partial' });
  truncateSync(file, statSync(file).size - 2);
  expect(await openFileCache(file).getMany(['a', 'b'])).toEqual(['whole', undefined]);
});

it('goes on when it cannot be written', async () => {
  const notAFolder = join(temporaryFolder(), 'file');
  writeFileSync(notAFolder, '');
  await expect(store(join(notAFolder, 'cache'), { a: '1' })).resolves.toBeUndefined();
});

it('drops what another version stored', async () => {
  const file = join(temporaryFolder(), 'cache');
  await store(file, { a: '1' });
  expect(await openFileCache(file, 'later').getMany(['a'])).toEqual([undefined]);
});
