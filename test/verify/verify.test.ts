import { expect, it } from 'vitest';
import { contentFindings } from '../../src/brief/findings-in.js';
import { openProject } from '../../src/engine/project.js';
import { withLocalRun } from '../../src/local/local-run.js';
import { verifyDoc } from '../../src/verify/verify-doc.js';
import { createRepository, runCli } from '../support/repository.js';

const FILES = {
  'package.json': '{\n  "bin": { "shop": "src/cli.ts" },\n  "scripts": {\n    "seed": "node seed"\n  }\n}\n',
  '.gitignore': 'src/built/\n',
  'README.md': '# Shop\n\n## Setup\n',
  'src/cli.ts':
    "program.command('restock').option('--dry-run').option('--force');\nconst port = process.env.SHOP_PORT;\n",
  'src/basket.ts': [
    "import { formatMoney } from 'money';",
    '// Later: mergeBaskets.',
    'export class Basket {',
    '  addItem() {}',
    '}',
    'export const MAX_ITEMS = 20;',
  ].join('\n'),
  'src/commands/card/refund.ts': "log('refund');\n",
  'src/till.ts': 'export class Till {\n  openDrawer() {}\n}\n',
  'src/stock.ts':
    "export const archive = 1;\nconst scopes = ['read', 'read:stock'];\nrunCommand(['reset', 'preview']);\n",
  'src/shelf.py': 'class Shelf(furniture.Shelf):\n    pass\n',
  'test/basket.test.ts': 'function fakeBasket() {}\n',
};
const OPENING = '# Baskets\n\nSee `src/till.ts` and `Till`.\n\n';

/** What is said of the last line of a draft, as `status kind text place`. */
function verdicts(text: string, opening = OPENING, repository = createRepository(FILES)) {
  repository.write({ 'docs/draft.md': `${opening}${text}\n` });
  return withLocalRun({ directory: repository.root, cache: false }, async (run) => {
    const project = await openProject(run.workspace, run.head);
    const { statements } = await verifyDoc(
      project,
      project.doc('docs/draft.md'),
      await contentFindings(project, 'docs'),
    );
    return statements
      .filter(({ line }) => line >= opening.split('\n').length)
      .map(({ status, kind, text, at }) =>
        [status, kind, text, status === 'confirmed' && [at.path, at.line].filter(Boolean).join(':')]
          .filter(Boolean)
          .join(' '),
      );
  });
}

it.each([
  ['`Basket.addItem()`', 'confirmed name Basket.addItem() src/basket.ts:4'],
  ['`formatMoney`', 'confirmed name formatMoney src/basket.ts:1'],
  ['`shop card refund`', 'confirmed command shop card src/commands/card'],
  ['`MAX_ITEMS`', 'confirmed variable MAX_ITEMS src/basket.ts:6'],
  ['```sh\nexport SHOP_PORT=1\n```', 'confirmed variable SHOP_PORT src/cli.ts:2'],
  ['`src/basket.ts`', 'confirmed path src/basket.ts src/basket.ts:1'],
  ['`test/*.test.ts`', 'confirmed path test/*.test.ts test/basket.test.ts:1'],
  ['`npm run seed`', 'confirmed command npm run seed package.json:4'],
  ['`shop restock`', 'confirmed command shop restock src/cli.ts:1'],
  ['`--force`', 'confirmed name --force src/cli.ts:1'],
  ['`read:stock`', 'confirmed name read:stock src/stock.ts:2'],
  ['[Start](../README.md)', 'confirmed link ../README.md README.md:1'],

  ['`removeItem()`', 'refuted name removeItem()'],
  ['`Basket.removeItem`', 'refuted name Basket.removeItem'],
  ['`src/till.ts` has `drawerCount`.', 'refuted name drawerCount'],
  ['`src/baskets.ts`', 'refuted path src/baskets.ts'],
  ['`npm run reseed`', 'refuted command npm run reseed'],
  ['[Start](../README.md#start)', 'refuted link ../README.md#start'],

  ['`Basket.openDrawer()`', 'unknown name Basket.openDrawer()'],
  ['`mergeBaskets()`', 'unknown name mergeBaskets()'],
  ['`fakeBasket()`', 'unknown name fakeBasket()'],
  ['`shop card block`', 'unknown command shop card'],
  ['`till.open-late`', 'unknown name till.open-late'],
  ['`useEffect`', 'unknown name useEffect'],
  ['`SHOP_SECRET`', 'unknown variable SHOP_SECRET'],
  ['```js\nconst total = sumPrices(items);\n```', 'unknown name sumPrices'],
  ['```js\nBasket.openDrawer(1);\n```', 'unknown name Basket.openDrawer'],
  ['`../src/copy/`', 'unknown path ../src/copy/'],
  ['`src/built/app.js`', 'unknown path src/built/app.js'],
  ['`test/*.spec.ts`', 'unknown path test/*.spec.ts'],
  ['Create `src/mine.ts`.', 'unknown path src/mine.ts'],
  ['```sh\ndocker ps --all\n```', 'unknown command docker'],
  ['`read:prices`', 'unknown name read:prices'],
  ['`--archive`', 'unknown name --archive'],
  ['`--preview`', 'unknown name --preview'],
  ['`shop reset`', 'unknown command shop reset'],
  ['`Till.archive: 1`', 'unknown name Till.archive: 1'],
  ['`src/commands.RunAll`', 'unknown path src/commands.RunAll'],
  ['`Shelf.add_board()`', 'unknown name Shelf.add_board()'],
  ['`shop refund`', 'unknown command shop refund'],
  ['[Site](https://example.com)', 'unknown link https://example.com'],
])('judges %j', async (text, verdict) => {
  expect(await verdicts(text)).toEqual([verdict]);
});

it('takes a placeholder for no name', async () => {
  expect(await verdicts('`<archive>` and `archive <id>`')).toEqual([]);
});

it("refutes a flag that the repository's own program lacks", async () => {
  expect(await verdicts('```sh\nshop restock --dry-run --overnight\n```')).toEqual([
    'refuted name --overnight',
    'confirmed name --dry-run src/cli.ts:1',
    'confirmed command shop restock src/cli.ts:1',
  ]);
});

it("refutes nothing in a doc that is mostly about its reader's project", async () => {
  const opening = 'Open `src/app.ts`, `src/page.ts` and `src/till.ts`.\n\n';
  expect(await verdicts('`src/theme.ts`', opening)).toEqual(['unknown path src/theme.ts']);
});

it('prints its verdicts, and fails when one is refuted', () => {
  const { root: cwd, write } = createRepository(FILES);
  write({ 'draft.md': `${OPENING}\`src/baskets.ts\`, again \`src/baskets.ts\`\n` });
  const { status, stdout } = runCli(['verify', 'draft.md'], { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^draft.md:5 refuted path src\/baskets.ts: .*The nearest is `basket.ts`/);
  write({ 'draft.md': OPENING });
  const passed = runCli(['verify', 'draft.md', '--format', 'json'], { cwd });
  expect([passed.status, JSON.parse(passed.stdout).summary]).toEqual([0, { confirmed: 2, refuted: 0, unknown: 0 }]);
  expect(runCli(['verify', 'src/till.ts'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a doc'),
  });
});
