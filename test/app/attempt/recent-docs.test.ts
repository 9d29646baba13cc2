import { expect, it } from 'vitest';
import { createRecentDocs } from '../../../src/app/attempt/recent-docs.js';
import { FactStore } from '../../../src/engine/fact-store.js';
import { createInlineParser } from '../../../src/facts/inline-parser.js';
import { createMemoryCache } from '../../../src/util/cache.js';

it('spares the cache on the next job of the same repository, and of no other', async () => {
  const [recentDocs, stored] = [createRecentDocs(), createMemoryCache()];
  let reads = 0;
  const getMany = (keys) => {
    reads += keys.length;
    return stored.getMany(keys);
  };
  const repository = { read: async () => Buffer.from('# Kiln\n\n[a](b.md)') };
  const readsOfJob = async (installationId, repositoryId) => {
    reads = 0;
    const memory = recentDocs(installationId, repositoryId);
    const store = new FactStore(repository, { ...stored, getMany }, createInlineParser(), memory);
    expect((await store.doc({ path: 'a.md', sha: 'a' }, [])).links).toMatchObject([{ url: 'b.md' }]);
    return reads;
  };
  await readsOfJob(1, 1);
  expect([await readsOfJob(1, 1), await readsOfJob(1, 1), await readsOfJob(2, 1)]).toEqual([0, 0, 1]);
});
