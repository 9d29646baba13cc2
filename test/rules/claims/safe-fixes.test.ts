import { expect, it } from 'vitest';
import { planRepository } from '../../support/fix.js';
import { createRepository } from '../../support/repository.js';
import { body, fenced, inBoth, json, reportedAmong } from './support.js';

it('follows a rename only where the text still holds after it', async () => {
  const docs = {
    'plain.md': 'Pumps are in `lib/water/pump.py`.',
    'kept.md': '`Valve` is in `lib/water/pump.py`.',
    'dropped.md': '`FlowMeter` is in `lib/water/pump.py`.',
    'linked.md': 'See [`FlowMeter`](lib/water/pump.py).',
    'both.md': 'Verschiebe `lib/water/pump.py`\nnach `core/pump.py`.',
    'ends.md': '- Von: `lib/water/pump.py`\n- Nach: `core/pump.py`',
    'copies.md': `Edit \`lib/water/pump.py\`.\n\n${fenced('sh', 'cp extras/pump.py lib/water/pump.py')}`,
    'tests.md': `Edit \`lib/water/pump.py\`.\n\n${fenced('sh', '[ -f lib/water/pump.py ] || ./install')}`,
  };
  const code = `${body('pump')}class Valve: pass\n`;
  const repository = createRepository(
    { ...docs, 'lib/water/pump.py': `${code}class FlowMeter: pass\n` },
    { 'lib/water/pump.py': null, 'core/pump.py': code },
  );
  const only = ['missing-path', 'broken-link'] as const;
  const pathsOf = (some) => some.map(({ path }) => path);
  const { fixes, offers } = await planRepository(repository, { only });
  expect(pathsOf(fixes)).toEqual(['kept.md', 'plain.md']);
  expect(pathsOf(offers)).toEqual(['ends.md']);
  const reported = pathsOf((await repository.check({ only })).findings);
  expect(reported).toEqual(['dropped.md', 'ends.md', 'kept.md', 'linked.md', 'plain.md']);
});

it('leaves another program its flags, an older release its own, and a table its examples', async () => {
  const ours = ['Run `pumpctl drain --all-tanks`.', 'Pass `--all-tanks` to drain more.'];
  const others = [
    'Run `tankd sync --all-tanks`.',
    `Pass \`--all-tanks\`:\n\n${fenced('sh', 'uvx tankd --all-tanks')}`,
    'Before v3, pass `--all-tanks`.',
    '| Style | Example |\n|---|---|\n| Dashes | `--all-tanks` |',
  ];
  const before = {
    'package.json': json({ name: 'water', bin: { pumpctl: 'cli.js' } }),
    'cli.js': "program.option('--all-tanks');\n",
  };
  expect(await reportedAmong('missing-symbol', [...ours, ...others], before, { 'cli.js': '\n' })).toEqual(inBoth(ours));
});

it('holds up an edit whose twin in the same doc needs approval', async () => {
  const [first, code] = ['Start in `oven/heat-table.js`.\n', 'export const heat = [180, 200];\n'];
  const repository = createRepository(
    { 'CONTRIBUTING.md': first, 'oven/heat-table.js': code },
    { 'oven/heat-table.js': null, 'oven/tables/heat.js': code },
  );
  const counts = async () => {
    const { fixes, offers } = await planRepository(repository);
    return [fixes.length, offers.length];
  };
  expect(await counts()).toEqual([1, 0]);
  repository.commit({
    'CONTRIBUTING.md': `${first}\nEdit \`oven/heat-table.js\`.\n\nIt became \`oven/tables/heat.js\`.\n`,
  });
  expect(await counts()).toEqual([0, 1]);
});
