import { expect, it } from 'vitest';
import { createRepository, rows } from '../../support/repository.js';
import { inBoth, reportedAmong } from './support.js';

const only = ['missing-symbol'] as const;

it('finds lost names in any language', async () => {
  const before = {
    'a.py': 'def load_cart(id):\n    return os.environ["SHOP_REGION"]\nparser.add_argument("--dry-run")\n',
    'b.go': 'func (s *Store) FlushAll() error {\n}\ncmd.Flags().BoolVar(&all, "keep-going", false, "")\n',
    'c.rs': 'pub struct RetryPolicy {\n    pub max_delay: u32,\n}\n',
    'D.java': 'class D {\n  public static List<Item> findItems(int page) {\n  }\n}\n',
    'e.ts': 'class E {\n  async markPaid(id) {\n  }\n}\n',
    'f.sh': 'log_step() {\n  case $1 in\n    -q|--quietly) ;;\n  esac\n}\n',
    'bin/shop': "if '--offline' in sys.argv: known = ['--all', '--no-tax']\n",
    'g.js': "const FAST = '--fast-mode';\nopen(env.SHOP_HOME, env.AWS_BUCKET);\n",
  };
  const names = ['load_cart(id)', '$SHOP_REGION', 'SHOP_REGION=eu', '--dry-run', 'store.FlushAll()', 'RetryPolicy'];
  const more = [
    '--fast-mode',
    '--offline',
    '--no-tax',
    'shop sync --dry-run',
    'npm run sync -- --dry-run',
    'SHOP_HOME',
    'AWS_BUCKET',
  ];
  const texts = [
    ...names,
    ...more,
    'max_delay',
    'findItems',
    'E#markPaid',
    'log_step',
    '--quietly',
    '--keep-going',
  ].map((name) => `Use \`${name}\`.`);
  const after = Object.fromEntries(Object.keys(before).map((path) => [path, '\n']));
  expect(await reportedAmong('missing-symbol', texts, before, after)).toEqual(inBoth(texts));
});

it("leaves alone what is still somewhere, is a plain word, or was never the project's own", async () => {
  const before = {
    'a.ts': [
      "import { useMemo } from 'react';",
      'useMemo(() => process.env.NODE_OPTIONS);',
      '// See oldComment for why.',
      'export function movedAway() {}',
      'export const inConfig = 1;',
      'export function connect() {}',
      'export function wasRenamed() {}',
      "option('--log-level');",
      "option('--force');",
      "option('--by-hand');",
      "git('merge', '--no-edit');",
    ].join('\n'),
    'test/a.test.ts': 'function onlyInTests() {}\n',
  };
  const after = {
    'a.ts': "const options = { logLevel: 1 };\nflag('force');\n",
    'deep/b.rb': 'movedAway\n',
    'ci.yml': 'inConfig: true\n',
    'test/a.test.ts': '\n',
  };
  const names =
    'useMemo NODE_OPTIONS oldComment movedAway inConfig connect --log-level --force --no-edit onlyInTests neverHere';
  const texts = [
    ...names.split(' ').map((name) => `Use \`${name}\`.`),
    '`wasRenamed` has been renamed.',
    'Run `git push --by-hand` or `npm publish --by-hand`.',
    '## Flags of `/ship`\n\n`--by-hand`',
  ];
  expect(await reportedAmong('missing-symbol', texts, before, after)).toEqual(inBoth([]));
});

it('names the commit that removed a name, through the files that it moved to', async () => {
  const definition = 'export function priceOf() {}\n';
  const repository = createRepository(
    { 'api.md': 'Call `priceOf()`.\n', 'a.ts': `${definition}one();\n`, 'b.ts': 'two();\n' },
    { 'a.ts': 'one();\n', 'b.ts': `${definition}two();\n` },
  );
  const commit = repository.commit({ 'b.ts': 'two();\n' });
  repository.commit({ 'b.ts': 'three();\n' });
  const expected = [
    { line: 1, severity: 'warning', message: expect.stringContaining('`b.ts`'), evidence: [{ commit }] },
  ];
  expect((await repository.check({ only })).findings).toMatchObject(expected);
  expect((await repository.check({ only, base: 'HEAD~2' })).findings).toMatchObject(expected);
  expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
});

it('leaves alone a name that the doc took up only after the code had dropped it', async () => {
  const repository = createRepository(
    { 'api.md': '# API\n', 'a.ts': 'export function priceOf() {}\n' },
    { 'a.ts': '\n' },
    { 'api.md': '# API\n\nThe plugin has `priceOf()`.\n' },
  );
  expect(rows(await repository.check({ only }))).toEqual([]);
});

it('sees a removal that is not committed', async () => {
  const repository = createRepository({ 'api.md': 'Call `priceOf()`.\n', 'a.ts': 'export function priceOf() {}\n' });
  repository.write({ 'a.ts': '\n' });
  expect((await repository.check({ only })).findings).toMatchObject([{ evidence: [{ path: 'a.ts' }] }]);
});
