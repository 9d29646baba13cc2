import { expect, test } from 'vitest';
import { readSettings } from '../../../src/sites/settings/read.js';
import { judge } from '../../support/links.js';

const read = async (files: Record<string, string>) =>
  readSettings((await judge(files)).project.snapshot, Object.keys(files)[0]);

test('literals are read through names, spreads, calls and imports', async () => {
  const config = await read({
    'c.ts':
      "import shared from './s.json';\nconst name = 'pots';\nexport default async function make() {\n  return wrap({ ...shared, base: `/${name}/`, dir: process.env.DIR ?? 'docs', port: pick() });\n}",
    's.json': '{ "title": "Kiln" }',
  });
  expect(['title', 'base', 'dir'].map((key) => config.get(key).text)).toEqual(['Kiln', '/pots/', 'docs']);
  expect([config.get('port').isComputed, config.get('other').exists]).toEqual([true, false]);
});

test.each([
  ['c.js', 'const a = [b], b = [a]; export default a;'],
  ['c.js', `const twice = (x) => [x, x]; export default ${'twice('.repeat(60)}1${')'.repeat(60)};`],
  [
    'c.yml',
    `a0: &a0 [x]\n${Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join('\n')}`,
  ],
  ['c.toml', 'not = = toml'],
])('a %s that multiplies or does not parse is not plain', async (path, text) => {
  expect((await read({ [path]: text })).isPlain).toBe(false);
});
