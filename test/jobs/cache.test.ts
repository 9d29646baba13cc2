// The contract that both back ends keep.
import { describe, expect, test } from 'vitest';
import { BACK_ENDS } from '../support/redis.js';
import { usePlace } from './stores.js';

const ours = { installationId: 1, repositoryId: 10 };
const sibling = { installationId: 1, repositoryId: 11 };
const transferred = { installationId: 2, repositoryId: 10 };

describe.each(BACK_ENDS)('a cache in %s', (backEnd) => {
  test('answers each key in order, over many batches, with the text as it was given', async () => {
    const { cache } = await usePlace(backEnd).open();
    const texts = ['', 'naïve 😀', 'a\u0000b', '\ufeff007', ...Array.from({ length: 250 }, (_, index) => `${index}`)];
    await cache.setMany(
      ours,
      texts.map((text, index) => [`a/b:${index}`, text]),
    );
    expect(await cache.getMany(ours, ['none', ...texts.map((_, index) => `a/b:${index}`)])).toEqual([
      undefined,
      ...texts,
    ]);
    expect(await cache.getMany(ours, [])).toEqual([]);
  });

  test('shares nothing between repositories or installations, and removes only what is named', async () => {
    const { cache } = await usePlace(backEnd).open();
    const read = async () =>
      (await Promise.all([ours, sibling, transferred].map((each) => cache.getMany(each, ['k'])))).flat();
    await cache.setMany(ours, [['k', 'ours']]);
    expect(await read()).toEqual(['ours', undefined, undefined]);
    await cache.setMany(sibling, [['k', 'sibling']]);
    await cache.setMany(transferred, [['k', 'theirs']]);
    await cache.remove(ours);
    expect(await read()).toEqual([undefined, 'sibling', 'theirs']);
    await cache.remove({ installationId: 1 });
    expect(await read()).toEqual([undefined, undefined, 'theirs']);
    await cache.remove({ installationId: 2 });
    expect(await cache.bytes()).toBe(0);
  });

  test('stays under its cap by forgetting what was used least recently', async () => {
    let hours = 0;
    const { cache } = await usePlace(backEnd).open({ cacheBytes: 10_000, now: () => ++hours * 3_600_000 });
    const text = 'x'.repeat(2000);
    for (const key of ['a', 'b', 'c', 'd']) await cache.setMany(ours, [[key, text]]);
    await cache.getMany(ours, ['a']);
    await cache.setMany(transferred, [['e', text]]);
    expect(await cache.getMany(ours, ['a', 'b', 'c', 'd'])).toEqual([text, undefined, text, text]);
    expect(await cache.bytes()).toBe(4 * 2201);
  });

  test('counts a replaced entry once, and keeps neither a huge entry nor the one that it replaces', async () => {
    const { cache } = await usePlace(backEnd).open({ cacheBytes: 10_000 });
    await cache.setMany(ours, [
      ['a', 'long ago'],
      ['b', 'old'],
      ['a', 'é'],
    ]);
    await cache.setMany(ours, [['b', 'x'.repeat(5000)]]);
    expect(await cache.getMany(ours, ['a', 'b'])).toEqual(['é', undefined]);
    expect(await cache.bytes()).toBe(203);
  });
});
