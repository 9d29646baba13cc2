import { expect, it } from 'vitest';
import { createRepository, rows } from '../../support/repository.js';
import { json } from './support.js';

it("reads no version across a table's cells, nor binds an example to the root's engines", async () => {
  const { check } = createRepository(
    {
      'package.json': json({ dependencies: { vue: '^3.0.0' }, engines: { node: '^18.0.0' } }),
      'README.md':
        '# Stack\n\n| Part | Count |\n|---|---|\n| Vue | 2 |\n| charts, drawn in Vue | 7 |\n\nWe use Node 18.\n',
      'examples/mini/package.json': json({ name: 'mini' }),
      'examples/mini/README.md': 'Needs Node 18.\n',
    },
    { 'package.json': json({ dependencies: { vue: '^3.0.0' }, engines: { node: '^22.0.0' } }) },
  );
  expect((await check({ only: ['version-mismatch'] })).findings.map(({ path, line }) => `${path}:${line}`)).toEqual([
    'README.md:5',
    'README.md:8',
  ]);
});

it('leaves a link to a line whose number changed, and a variable that is put together', async () => {
  const { check } = createRepository(
    {
      'README.md': '[Depth](pump.ini#L2)\n\n[Mode](pump.ini#L4)\n\n`PUMP_MAX_FLOW`\n\n`PUMP_DRY_RUN`\n',
      'pump.ini': '[a]\ndepth=4\n[b]\nmode=fast\n[c]\n',
      'main.py': 'import os\nos.getenv("PUMP_MAX_FLOW")\nos.getenv("PUMP_DRY_RUN")\n',
    },
    { 'pump.ini': '[a]\ndepth=9\n[b]\nowner=me\n[c]\n', 'main.py': 'bind("PUMP_", ["max-flow"])\n' },
  );
  expect(rows(await check({ only: ['shifted-lines', 'missing-symbol'] }))).toEqual([
    'README.md:3 shifted-lines warning',
    'README.md:7 missing-symbol warning',
  ]);
});

it('takes brackets for tags in a record that defines no reference', async () => {
  const text = '- [pump][ci] Drain faster\n';
  const { check } = createRepository({
    'CHANGELOG.md': text,
    'NEWS.md': `${text}\n[a][]\n\n[a]: a.md\n`,
    'guide.md': text,
  });
  expect((await check({ only: ['undefined-reference'] })).findings.map(({ path }) => path)).toEqual([
    'NEWS.md',
    'guide.md',
  ]);
});
