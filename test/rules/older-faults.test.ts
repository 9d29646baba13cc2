import { expect, it } from 'vitest';
import { createRepository, type Files, rows } from '../support/repository.js';

const blamed = async (...commits: Files[]) => rows(await createRepository(...commits).check({ base: 'HEAD^' }));
const FILLER = Array.from({ length: 8 }, (_, at) => `Step ${at} of baking takes a while.\n\n`).join('');

it('blames nobody for a lost path or script that only moves to another doc, or into backticks', async () => {
  const claims = 'Edit `oven/heat-table.js`.\n\nRun `npm run proof-dough`.\n';
  const before = [
    { 'oven/heat-table.js': '1\n', 'package.json': '{ "scripts": { "proof-dough": "true" } }' },
    { 'oven/heat-table.js': null, 'package.json': '{ "scripts": {} }' },
  ];
  const written = { 'CLAUDE.md': `${FILLER}${claims}` };
  expect(await blamed(...before, written)).toEqual([
    'CLAUDE.md:17 missing-path warning',
    'CLAUDE.md:19 missing-command warning',
  ]);
  expect(await blamed(...before, written, { 'CLAUDE.md': FILLER, 'AGENTS.md': claims })).toEqual([]);
  expect(await blamed(...before, { 'CLAUDE.md': `${FILLER}${claims.replaceAll('`', '')}` }, written)).toEqual([]);
  expect(await blamed(...before, written, { 'AGENTS.md': claims })).toEqual([
    'AGENTS.md:1 missing-path notice',
    'AGENTS.md:3 missing-command warning',
  ]);
});

it('blames nobody for a dead link that only moves to another doc, or changes its capitals', async () => {
  const before = { 'README.md': `${FILLER}[Ovens](Ovens.md)\n` };
  expect(await blamed(before, { 'README.md': FILLER, 'kit.md': '[Ovens](Ovens.md)\n' })).toEqual([]);
  expect(await blamed(before, { 'README.md': `${FILLER}[Ovens](ovens.md)\n` })).toEqual([]);
  expect(await blamed(before, { 'kit.md': '[Ovens](Ovens.md)\n' })).toEqual(['kit.md:1 broken-link error']);
});

it('answers for a link that worked until it was moved', async () => {
  const before = { 'README.md': `${FILLER}[Ovens](ovens.md)\n`, 'ovens.md': '# Ovens\n' };
  expect(await blamed(before, { 'README.md': FILLER, 'docs/kit.md': '[Ovens](ovens.md)\n' })).toEqual([
    'docs/kit.md:1 broken-link error',
  ]);
});

it('only remarks on the links of an old note, unless the change writes them or a site publishes them', async () => {
  const before = { 'docs/archive/rye.md': '[Ovens](../ovens.md)\n', 'docs/ovens.md': '# Ovens\n' };
  const removal = { 'docs/ovens.md': null };
  expect(await blamed(before, removal)).toEqual(['docs/archive/rye.md:1 broken-link notice']);
  expect(await blamed({ ...before, 'mkdocs.yml': 'site_name: Bread\n' }, removal)).toEqual([
    'docs/archive/rye.md:1 broken-link warning',
  ]);
  expect(await blamed(before, { 'docs/archive/oat.md': '[Tins](../tins.md)\n' })).toEqual([
    'docs/archive/oat.md:1 broken-link warning',
  ]);
});

it('holds a new doc to a convention, mildly if it has front matter, and none that only moves', async () => {
  const loaves = Object.fromEntries(
    Array.from({ length: 12 }, (_, at) => [`loaves/loaf-${at}.md`, `---\nflour: kind ${at}\n---\n# Loaf ${at}\n`]),
  );
  const before = { ...loaves, 'rye.md': FILLER };
  expect(await blamed(before, { 'rye.md': null, 'loaves/rye.md': FILLER })).toEqual([]);
  expect(await blamed(before, { 'loaves/oat.md': '# Oat\n' })).toEqual(['loaves/oat.md:1 frontmatter-schema warning']);
  expect(await blamed(before, { 'loaves/oat.md': '---\ntitle: Oat\n---\n' })).toEqual([
    'loaves/oat.md:1 frontmatter-schema notice',
  ]);
});
