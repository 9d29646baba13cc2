import { expect, it } from 'vitest';
import { createRepository, type Files } from '../../support/repository.js';

const BAKE = { 'oven.js': 'export function bakeLoaf() {}\n' };
const NO_BAKE = { 'oven.js': 'export const cold = 1;\n' };
const TEACHES = 'To make bread, call `bakeLoaf()` when the oven is hot.\n';

async function severities(repository, options = {}) {
  return (await repository.check(options)).findings.map(({ rule, severity }) => `${rule} ${severity}`);
}

const inChange = (before: Files, after: Files) => severities(createRepository(before, after), { base: 'HEAD^' });

it('softens a lost name once someone has edited its line and left it', async () => {
  const repository = createRepository({ 'README.md': TEACHES, ...BAKE }, NO_BAKE);
  expect(await severities(repository)).toEqual(['missing-symbol warning']);
  repository.commit({ 'README.md': TEACHES.replace('is hot', 'is very hot') });
  expect(await severities(repository)).toEqual(['missing-symbol notice']);
});

it('softens a name that was lost two years before the newest commit, whatever today is', async () => {
  const repository = createRepository();
  repository.commit({ 'README.md': TEACHES, ...BAKE }, { date: '2015-01-01T12:00:00Z' });
  repository.commit(NO_BAKE, { date: '2015-02-01T12:00:00Z' });
  expect(await severities(repository)).toEqual(['missing-symbol warning']);
  repository.commit({ 'other.txt': '1\n' }, { date: '2017-03-01T12:00:00Z' });
  expect(await severities(repository)).toEqual(['missing-symbol notice']);
});

it("takes a usual folder that users have read of for years for the reader's own", async () => {
  const text = 'Pictures go in `public/`.\n';
  const repository = createRepository();
  repository.commit(
    { 'docs/pictures.md': text, 'CONTRIBUTING.md': text, 'public/a.txt': '1\n' },
    { date: '2015-01-01T12:00:00Z' },
  );
  repository.commit({ public: null }, { date: '2015-02-01T12:00:00Z' });
  const paths = async () => (await repository.check()).findings.map(({ path }) => path);
  expect(await paths()).toEqual(['CONTRIBUTING.md', 'docs/pictures.md']);
  repository.commit({ 'other.txt': '1\n' }, { date: '2017-03-01T12:00:00Z' });
  expect(await paths()).toEqual(['CONTRIBUTING.md']);
});

it('softens a name in a guide to upgrading', async () => {
  expect(await inChange({ 'docs/upgrading.md': TEACHES, ...BAKE }, NO_BAKE)).toEqual(['missing-symbol notice']);
});

it('softens a signature that only lacks a new parameter', async () => {
  const oven = (parameters: string) => ({ 'oven.py': `def bake_loaf(${parameters}):\n    pass\n` });
  const before = { 'README.md': 'It is `bake_loaf(dough: str, heat: int)`.\n', ...oven('dough, heat') };
  expect(await inChange(before, oven('dough, heat, tray'))).toEqual(['stale-doc notice']);
  expect(await inChange(before, oven('dough'))).toEqual(['stale-doc warning']);
});

it('softens a value that another file still sets', async () => {
  const oven = (port: number) => ({ 'oven.py': `OVEN_PORT = ${port}\n` });
  const before = { 'README.md': '`OVEN_PORT` defaults to `8100`.\n', ...oven(8100) };
  expect(await inChange(before, oven(8200))).toEqual(['stale-doc warning']);
  expect(
    await inChange(
      { ...before, 'compose.yml': 'services:\n  oven:\n    environment:\n      - OVEN_PORT=8100\n' },
      oven(8200),
    ),
  ).toEqual(['stale-doc notice']);
});

it.each([
  ['CONTRIBUTING.md', 'Edit `oven/heat-table.js`.', ['error']],
  ['CONTRIBUTING.md', '- [ ] Edit `oven/heat-table.js`.', ['error']],
  ['CONTRIBUTING.md', '- [x] Knead.\n- [ ] Edit `oven/heat-table.js`.', ['notice']],
  ['CONTRIBUTING.md', '- [x] Edit `oven/heat-table.js`.\n- [ ] Knead.', []],
  ['ROADMAP.md', 'Edit `oven/heat-table.js`.', ['notice']],
  ['specs/oven.md', 'Edit `oven/heat-table.js`.', ['warning']],
])('fails no change for work that is done or planned: %s with %j', async (path, text, expected) => {
  const before = { [path]: `${text}\n`, 'oven/heat-table.js': '1\n', 'oven/door.js': '2\n' };
  expect(await inChange(before, { 'oven/heat-table.js': null })).toEqual(expected.map((one) => `missing-path ${one}`));
});

it('softens a list of bare words that happen to have a data file each', async () => {
  const names = ['rye', 'spelt', 'wheat'];
  const before = (ending: string) => ({
    'README.md': names.map((name) => `- \`${name}${ending}\`\n`).join(''),
    ...Object.fromEntries(names.map((name) => [`flours/${name}.json`, '{}\n'])),
  });
  const after = { 'flours/rye-fine.json': '[]\n' };
  expect(await inChange(before(''), after)).toEqual(['incomplete-list notice']);
  expect(await inChange(before('.json'), after)).toEqual(['incomplete-list warning']);
});
