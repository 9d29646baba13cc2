import fc from 'fast-check';
import { expect, it } from 'vitest';
import { useStandIn } from '../../support/stand-in.js';

const PATHS = ['a/one', 'a/two', 'b'];
const content = fc.constantFrom<string | null | { executable: string }>('x', 'y', null, { executable: 'x' });
const step = fc.record({
  parents: fc.uniqueArray(fc.nat(3), { minLength: 1, maxLength: 2 }),
  files: fc.dictionary(fc.constantFrom(...PATHS), content, { maxKeys: 2 }),
  day: fc.integer({ min: 10, max: 20 }),
});

it('lists the commits of a path as git does, through merges and clocks that disagree', async () => {
  const { git, refs } = (await useStandIn()).createRepository();
  const agrees = fc.property(fc.array(step, { minLength: 8, maxLength: 16 }), (steps) => {
    const shas = [refs.commit([], { b: 'x' }, { date: '2026-01-10T00:00:00Z' })];
    for (const { parents, files, day } of steps) {
      const from = [...new Set(parents.map((back) => shas.at(-1 - back) ?? shas[0]))];
      shas.push(refs.commit(from, files, { date: `2026-01-${day}T00:00:00Z` }));
    }
    for (const [path, since] of [[], ['a'], ['a/one'], ['b'], ['b/below'], ['a', '2026-01-13T00:00:00Z']]) {
      const flags = [...(since ? [`--since=${since}`] : []), shas.at(-1), '--', ...(path ? [path] : [])];
      expect(git.log(shas.at(-1), { path, since })).toEqual(
        git.objects
          .git(['rev-list', ...flags])
          .split('\n')
          .slice(0, -1),
      );
    }
  });
  fc.assert(agrees, { seed: 3, numRuns: 20 });
});
