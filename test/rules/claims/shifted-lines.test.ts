import { expect, it } from 'vitest';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository, rows } from '../../support/repository.js';

const only = ['shifted-lines'] as const;
const code = (...names: string[]) => ({ 'a.ts': names.map((name) => `call(${name});\n`).join('') });
const links = (...fragments: string[]) => fragments.map((fragment) => `[here](a.ts#${fragment})\n`).join('');
const messages = ({ findings }) => findings.map(({ message }) => message);

it('tells lines that moved, changed, went or lie past the end', async () => {
  const repository = createRepository(
    { 'a.md': links('L1', 'L2', 'L4', 'L5-L6', 'L8'), ...code('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h') },
    code('a', 'B', 'c', 'e', 'f', 'g'),
  );
  expect(messages(await repository.check({ only, base: 'HEAD^' }))).toEqual([
    'Line 2 of `a.ts` changed in this change.',
    'Line 4 of `a.ts` was removed in this change.',
    'Lines 5-6 of `a.ts` moved to lines 4-5 in this change.',
    '`a.ts` has only 6 lines.',
  ]);
  expect((await repository.check({ only })).findings.map(({ line }) => line)).toEqual([2, 3, 4, 5]);
});

it('leaves alone new spacing, later lines, a link that was moved along, and older shifts', async () => {
  const repository = createRepository(
    { 'a.md': links('L1-L2'), ...code('a', 'b') },
    { 'a.ts': '  call( a );\n\tcall(b);\ncall(c);\n' },
  );
  expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
  repository.commit({ 'a.md': links('L2-L3'), ...code('new', 'a', 'b') });
  expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
  expect(rows(await repository.check({ only }))).toEqual([]);
  const commit = repository.commit(code('newer', 'new', 'a', 'b'));
  repository.commit({ 'a.md': `Intro: ${links('L2-L3')}` });
  expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
  expect((await repository.check({ only })).findings).toMatchObject([
    { suggestion: 'a.ts#L3-L4', evidence: [{ commit }, { line: 3 }] },
  ]);
});

it('takes a later edit of the doc as approval of lines that changed where they stand', async () => {
  const repository = createRepository({ 'a.md': links('L2'), ...code('a', 'b', 'c') }, code('a', 'B', 'c'));
  repository.commit({ 'a.md': `${links('L2')}\nIt calls B.\n` });
  expect(rows(await repository.check({ only }))).toEqual([]);
});

it('reports a new link past the end, once', async () => {
  const repository = createRepository(code('a'), { 'a.md': links('L9') });
  expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual(['a.md:1 shifted-lines warning']);
  repository.commit(code('a', 'b'));
  expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
});

it("moves each link with its lines, also onto another link's old lines, and no further once committed", async () => {
  const repository = createRepository(
    { 'a.md': links('L1', 'L2', 'L3-4', 'L3C2-L5C4'), ...code('a', 'b', 'c', 'd', 'e') },
    code('new', 'a', 'b', 'c', 'd', 'e'),
    code('new', 'a', 'b', 'c', 'd', 'within', 'e'),
  );
  await fixRepository(repository, { only });
  expect(readFile(repository, 'a.md')).toBe(links('L2', 'L3', 'L4-5', 'L4C2-L7C4'));
  repository.commit({});
  expect(rows(await repository.check({ only }))).toEqual([]);
});

it('moves no link whose lines lack the name beside it', async () => {
  const oven = `function heatOven(tinSize) {}\n${'// Wait.\n'.repeat(9)}function coolOven(tinSize) {}\n`;
  const docs = {
    'right.md': '[`heatOven`](oven.js#L1)\n',
    'wrong.md': '## coolOven(tinSize)\n\n[source](oven.js#L1)\n',
  };
  const repository = createRepository({ ...docs, 'oven.js': oven }, { 'oven.js': `'use strict';\n${oven}` });
  await fixRepository(repository, { approve: 'all' });
  expect(Object.keys(docs).filter((path) => readFile(repository, path) !== docs[path])).toEqual(['right.md']);
});

it('blames the change that first moved the lines, and no later one', async () => {
  const repository = createRepository({ 'README.md': links('L2'), ...code('one', 'two') }, code('new', 'one', 'two'));
  expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual(['README.md:1 shifted-lines warning']);
  repository.commit(code('newer', 'new', 'one', 'two'));
  expect(rows(await repository.check({ only, base: 'HEAD^' }))).toEqual([]);
  expect(messages(await repository.check({ only }))).toEqual([expect.stringContaining('moved to line 4')]);
});
