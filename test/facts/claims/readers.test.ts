import { expect, it } from 'vitest';
import { allowsMajor, readGemRequirements, readToolVersions } from '../../../src/facts/claims/dependencies.js';
import { readDocCommands } from '../../../src/facts/claims/doc-commands.js';
import { readDiagramLabels, readFileTree } from '../../../src/facts/claims/drawings.js';
import { listNames } from '../../../src/facts/claims/names.js';
import { readStatedVersions } from '../../../src/facts/claims/stated-versions.js';
import { findPathCells } from '../../../src/facts/claims/table-cells.js';
import { readJustRecipes, readMakeTargets } from '../../../src/facts/claims/task-files.js';
import { LineIndex } from '../../../src/facts/line-index.js';

const block = (language: string, text: string) => ({ line: 10, column: 3, language, text });

it.each([
  ['^18.2.0', [18]],
  ['~> 17.1', [17]],
  ['18.x || 20.x', [18, 20]],
  ['>=18 <20', [18, 19]],
  ['>=18.1,<19.2', [18, 19]],
  ['18 - 19', [18, 19]],
  ['>=19,!=19.1', [19, 20]],
  ['workspace:*', [17, 18, 19, 20]],
  ['lts/iron', [17, 18, 19, 20]],
])('knows which majors %s takes', (range, majors) => {
  expect([17, 18, 19, 20].filter((major) => allowsMajor(range, major))).toEqual(majors);
});

it('reads manifests that have one requirement a line', () => {
  expect(readGemRequirements("gem 'rails', '~> 7.1'\ngem 'pg'\n")).toEqual([['rails', '~> 7.1']]);
  expect(readToolVersions('nodejs 20.1.0\n# ruby 2\n')).toEqual([['nodejs', '20.1.0']]);
});

it('places the words of commands, trees and diagrams in the doc', () => {
  const [command] = readDocCommands({ codeSpans: [], codeBlocks: [block('console', 'ok\n$ make \\\n    docs')] });
  expect(command.excerpt(command.words[1])).toEqual({ line: 12, column: 7, text: 'docs' });
  expect(readFileTree(block('', 'src/\n└── 📄 a.ts ← main'))[1]).toMatchObject({ line: 11, column: 10, text: 'a.ts' });
  const labels = readDiagramLabels(block('dot', 'a [label="x\\nsrc/a.ts" URL="https://b.org/c.ts"]'));
  expect(labels).toEqual([{ line: 10, column: 16, text: 'src/a.ts' }]);
});

it('tells targets and recipes from variables, comments and settings', () => {
  expect(readMakeTargets('A := b:c\n# no: x\none \\\n two:: X=1\n\techo three: y\n').names).toEqual(['one', 'two']);
  expect(readJustRecipes('set shell := ["a"]\nurl := "a:b"\nrun port=":80":\n  x: y\n').names).toEqual(['run']);
});

it.each([' ', '|', 'a', 'A ', '1', '-', '/', '`', '| a', '<a', 'a.', '$', 'a 1 ', '├'])(
  'gets through a very long line of %j',
  (unit) => {
    const text = unit.repeat(30_000);
    expect(findPathCells(text, new LineIndex(text))).toEqual([]);
    expect(readDiagramLabels(block('', text))).toEqual([]);
    expect(readFileTree(block('', text)).length).toBeLessThan(2);
    expect(readMakeTargets(text).names).toEqual([]);
    expect(listNames(text).trim()).toBe('');
    expect(readStatedVersions(text)).toEqual([]);
    expect(readDocCommands({ codeSpans: [], codeBlocks: [block('', text)] })).toEqual([]);
  },
);
