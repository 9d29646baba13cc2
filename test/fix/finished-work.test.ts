import { expect, it } from 'vitest';
import { findingsOf } from '../support/audit.js';
import { fixRepository, planRepository, readFile } from '../support/fix.js';
import { createRepository } from '../support/repository.js';

const now = new Date('2026-06-15T12:00:00Z');
const DONE = '---\nstatus: done\n---\n# Plan\n';
const verdicts = async (repository) =>
  (await planRepository(repository, { now })).verdicts.map(({ path, verdict }) => `${path} ${verdict}`);

it('reads a status in a name, and offers the rename once all tasks are ticked', async () => {
  const repository = createRepository({
    'README.md': '[Tiles](work/tiles_active.md)\n',
    'work/tiles_active.md': '# Tiles\n\n- [x] Draw\n- [x] Cache\n',
    'work/labels_active.md': '# Labels\n\n- [x] Draw\n- [ ] Cache\n',
    'work/roads_complete.md': '# Roads\n',
  });
  expect(await findingsOf(repository, 'dormant-plan', '2026-06-15')).toEqual([
    expect.stringMatching(/^work\/labels_active.md.*marked `active`/),
    expect.stringMatching(/^work\/tiles_active.md.*all its tasks are ticked/),
  ]);
  expect(await verdicts(repository)).toContain('work/roads_complete.md archive');
  await fixRepository(repository, { now, approve: 'all' });
  expect(readFile(repository, 'README.md')).toBe('[Tiles](work/tiles_complete.md)\n');
});

it("archives a feature's folder whole or not at all, and nothing from reference folders", async () => {
  const repository = createRepository({
    'README.md': '[Why](notes/scoped/feat_2_labels/idea.md)\n',
    'notes/scoped/feat_1_tiles/idea.md': '[Plan](build_plan.md)\n',
    'notes/scoped/feat_1_tiles/build_plan.md': DONE,
    'notes/scoped/feat_2_labels/idea.md': '# Idea\n',
    'notes/scoped/feat_2_labels/plan.md': DONE,
    'notes/work/roads/plan.md': DONE,
    'notes/work/roads/review.md': '- [ ] Check the bridges\n',
    'notes/archaeology/first_plan.md': DONE,
  });
  expect(await verdicts(repository)).toEqual([
    'notes/archaeology/first_plan.md keep',
    'notes/scoped/feat_1_tiles archive',
    'notes/scoped/feat_2_labels held',
    'notes/work/roads keep',
  ]);
  expect((await planRepository(repository, { now })).verdicts[1].destination).toBe(
    'archive/2026-06-15/notes/scoped/feat_1_tiles',
  );
});

it('moves finished items that hold only each other under one approval, and none that a held one needs', async () => {
  const feature = (name: string, other: string) => ({
    [`plans/${name}/plan.md`]: DONE,
    [`plans/${name}/README.md`]: `[Next](../${other}/plan.md)\n`,
  });
  const repository = createRepository({ ...feature('a', 'b'), ...feature('b', 'a') });
  expect((await planRepository(repository, { now })).offers.map(({ summary }) => summary)).toEqual([
    'Archive `plans/a` and `plans/b` under `archive/`',
  ]);
  repository.commit({ 'README.md': '[A](plans/a/plan.md)\n' });
  expect(await verdicts(repository)).toEqual(['plans/a held', 'plans/b held']);
});

it('infers from the code that a quiet plan is done, and keeps it in any doubt', async () => {
  const repository = createRepository(
    {
      'src/map.js': 'export function drawMap() {}\n',
      'plans/built.md': '# Tiles\n\n- [ ] `src/tiles.js` gets `cacheTile()`\n\n`drawMap()` will call it.\n',
      'plans/half.md': '# Roads\n\nWrite `src/tiles.js` and `src/roads.js`.\n',
      'plans/left.md': '# Tiles\n\n- [ ] Write `src/tiles.js`\n- [ ] Tell support\n',
      'plans/older.md': '# Speed\n\nAdd a cache to `src/map.js`, so that `drawMap()` is quick.\n',
      'plans/busy.md': '# Tiles\n\nWrite `src/tiles.js`.\n',
    },
    { 'src/tiles.js': 'export function cacheTile() {}\n' },
  );
  repository.commit(
    { 'plans/busy.md': '# Tiles\n\nWrite `src/tiles.js`, and more.\n' },
    { date: '2026-05-25T12:00:00Z' },
  );
  const plan = await planRepository(repository, { now });
  expect(plan.verdicts.map(({ path, verdict, reason }) => `${path} ${verdict}: ${reason}`)).toEqual(
    [
      /built.md archive: .*now has `src\/tiles.js` and `cacheTile`/,
      /busy.md keep: .*less than 30 days/,
      /half.md keep: .*lacks `src\/roads.js`/,
      /left.md keep: .*line 4/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(plan.changes).toEqual([]);
});
