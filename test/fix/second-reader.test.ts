import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readAsSitesDo, sitesReadAsMeant } from '../../src/fix/second-reader.js';
import { createRepository, runCli, temporaryFolder } from '../support/repository.js';

const doc = (block: string) => `---\n${block}\n---\nText.\n`;

it.each([
  ['quotes around a colon', 'title: A: b', 'title: "A: b"', true],
  ['a new date', 'build: 010', 'build: 010\ndate: 2026-02-03', true],
  ['one of two faults mended', 'a: x: y\nb: x: y', 'a: "x: y"\nb: x: y', true],
  ['a time that a site takes for a number', 'at: soon', 'at: 1:30', false],
  ['a day that a site rolls over', 'title: A', 'title: A\ndate: 2026-02-31', false],
  ['an untouched key that a site now reads otherwise', 'a: "1:30"\nb: 1', 'a: 1:30\nb: 2', false],
])('judges %s', async (_, before, after, isKept) => {
  expect(await sitesReadAsMeant(doc(before), doc(after))).toBe(isKept);
});

it.each(['js', 'javascript', 'JavaScript', ' js'])('never runs ---%s, and puts no block above it', (language) => {
  const mark = join(temporaryFolder(), 'ran');
  const code = `---${language}\n{ title: require('node:fs').writeFileSync(${JSON.stringify(mark)}, '') }\n---\n# Code\n`;
  const config = 'frontmatter:\n  - files: docs/**\n    required: [title]\n';
  const { root } = createRepository({ '.github/docsteward.yml': config, 'docs/a.md': code, 'docs/b.md': '# Plain\n' });

  expect(readAsSitesDo(code)).toBeUndefined();
  runCli(['fix', '--write'], { cwd: root });
  expect(readAsSitesDo(readFileSync(join(root, 'docs/b.md'), 'utf8'))).toEqual({ title: 'Plain' });
  expect(readFileSync(join(root, 'docs/a.md'), 'utf8')).toBe(code);
  expect(existsSync(mark)).toBe(false);
});
