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
  ['TODO.md', 'Edit `oven/heat-table.js`.', ['notice']],
  ['specs/oven.md', 'Edit `oven/heat-table.js`.', ['notice']],
  ['specs/oven.md', 'Status: active\n\nEdit `oven/heat-table.js`.', ['error']],
  ['oven/README.md', `${'- [X] Knead.\n'.repeat(20)}\nEdit \`oven/heat-table.js\`.`, ['notice']],
  ['oven/README.md', `${'- [ ] Knead.\n'.repeat(20)}\nEdit \`oven/heat-table.js\`.`, ['error']],
  ['CONTRIBUTING.md', 'Delete `oven/heat-table.js` first.', []],
])('fails no change for work that is done or planned: %s with %j', async (path, text, expected) => {
  const before = { [path]: `${text}\n`, 'oven/heat-table.js': '1\n', 'oven/door.js': '2\n' };
  expect(await inChange(before, { 'oven/heat-table.js': null })).toEqual(expected.map((one) => `missing-path ${one}`));
});

it('softens a list of bare words that happen to have a file each', async () => {
  const names = ['rye', 'spelt', 'wheat'];
  const before = (ending: string) => ({
    'README.md': names.map((name) => `- \`${name}${ending}\`\n`).join(''),
    ...Object.fromEntries(names.map((name) => [`flours/${name}.json`, '{}\n'])),
  });
  const after = { 'flours/rye-fine.json': '[]\n' };
  expect(await inChange(before(''), after)).toEqual(['incomplete-list notice']);
  expect(await inChange(before('.json'), after)).toEqual(['incomplete-list warning']);
});

it.each([
  ['docs/bread/rye.md', [2], ['missing-symbol notice', 'missing-path notice']],
  ['docs/bread/rye.md', [2, 12], ['missing-symbol warning', 'missing-path error']],
  ['docs/bread/README.md', [2], ['missing-symbol warning', 'missing-path error']],
  ['docs/rye.md', [2], ['missing-symbol notice', 'missing-path notice']],
  ['docs/rye.md', [18], ['missing-symbol notice', 'missing-path error']],
  ['rye.md', [2], ['missing-symbol warning', 'missing-path error']],
])('holds up a change for a doc as people care for it: %s, edited on days %j', async (path, days, expected) => {
  const repository = createRepository({ ...BAKE, 'oven/heat-table.js': '1\n', 'oven/door.js': '2\n' });
  const on = (day: number) => ({ date: new Date(Date.UTC(2026, 0, day, 12)).toISOString() });
  for (const day of days)
    repository.commit({ [path]: `${TEACHES}\nEdit \`oven/heat-table.js\`.\n\n${day}\n` }, on(day));
  repository.commit({ ...NO_BAKE, 'oven/heat-table.js': null }, on(20));
  expect(await severities(repository, { base: 'HEAD^' })).toEqual(expected);
  expect(await severities(repository)).toEqual(['missing-symbol warning', 'missing-path warning']);
});

it('softens a path that a change writes into a prompt after its loss', async () => {
  const repository = createRepository({ 'oven/heat-table.js': '1\n' }, { 'oven/heat-table.js': null });
  const text = 'Edit `oven/heat-table.js`.\n';
  repository.commit({ 'CONTRIBUTING.md': text, '.claude/commands/tins.md': text });
  expect(await severities(repository, { base: 'HEAD^' })).toEqual(['missing-path notice', 'missing-path warning']);
});

it('softens the line links of a doc that has too many to keep by hand', async () => {
  const lines = Array.from({ length: 11 }, (_, at) => `step${at}();\n`);
  const shift = (count: number) =>
    inChange(
      {
        'a.md': lines
          .slice(0, count)
          .map((_, at) => `[Step](a.js#L${at + 1})\n`)
          .join('\n'),
        'a.js': lines.join(''),
      },
      { 'a.js': `first();\n${lines.join('')}` },
    );
  expect(await shift(10)).toContain('shifted-lines warning');
  expect(new Set(await shift(11))).toEqual(new Set(['shifted-lines notice', 'stale-doc notice']));
});
