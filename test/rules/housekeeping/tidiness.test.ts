import { expect, it } from 'vitest';
import { findingsOf, page } from '../../support/audit.js';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository, rows } from '../../support/repository.js';

const prose = (topic: string) =>
  Array.from({ length: 30 }, (_, at) => `The ${topic} ${at} is drawn after ${topic} ${at * 3} has loaded.`).join('\n');

it('notes a near copy, but not a record, a translation or the copy that another agent reads', async () => {
  const repository = createRepository({
    'docs/tiles.md': prose('tile'),
    'docs/tiles-new.md': `${prose('tile')}\nAsk before you deploy.\n`,
    'docs/de/tiles.md': prose('tile'),
    'docs/archive/tiles.md': prose('tile'),
    'docs/labels.md': prose('label'),
    'AGENTS.md': prose('rule'),
    'CLAUDE.md': prose('rule'),
  });
  expect(await findingsOf(repository, 'duplicate-doc')).toEqual([
    'docs/tiles-new.md:1 notice: This doc is a near copy of `docs/tiles.md`, so one of them will fall behind.',
  ]);
});

it('leaves copies that are edited together, filled in many times, or read on their own', async () => {
  const pair = (text: string) => ({ 'docs/tiles.md': text, 'site/maps.md': `${text}\nMore.\n` });
  const repository = createRepository({
    ...pair(prose('tile')),
    ...Object.fromEntries(['one', 'two', 'six'].map((name) => [`docs/form-${name}.md`, prose('road')])),
    '.claude/commands/plan.md': prose('rule'),
    '.claude/commands/plan-fast.md': prose('rule'),
  });
  expect(await findingsOf(repository, 'duplicate-doc')).toEqual([expect.stringMatching(/^docs\/tiles.md/)]);
  repository.commit(pair(prose('layer')));
  expect(await findingsOf(repository, 'duplicate-doc')).toEqual([]);
});

it('takes a folder of mostly unnamed pictures outside the docs for a kit', async () => {
  const pictures = (...names: string[]) => Object.fromEntries(names.map((name) => [`art/${name}.png`, Buffer.of(0)]));
  const repository = createRepository({ 'README.md': '![](art/map.png)\n', ...pictures('map', 'pin') });
  expect(await findingsOf(repository, 'unused-file')).toHaveLength(1);
  repository.commit(pictures('flag', 'road'));
  expect(await findingsOf(repository, 'unused-file')).toEqual([]);
});

it('notes a copied tree once', async () => {
  const tree = (root: string) => ['tile', 'road', 'label'].map((name) => [`${root}/${name}.md`, prose(name)]);
  const repository = createRepository(Object.fromEntries([...tree('docs'), ...tree('docs-next')]));
  expect(await findingsOf(repository, 'duplicate-doc')).toEqual([
    expect.stringContaining('3 docs under `docs-next/` copy those under `docs/`'),
  ]);
});

it('notes junk among docs, and pictures that no file names', async () => {
  const pictures = ['shown', 'in config', 'lost'].map((name) => [`docs/img/${name}.png`, Buffer.of(0, 1)]);
  const repository = createRepository({
    ...Object.fromEntries(pictures),
    'docs/guide.md': '![](img/shown.png)\n',
    'docs/flags/se.png': Buffer.of(0),
    'docs/Thumbs.db': Buffer.of(0),
    'app/Thumbs.db': Buffer.of(0),
    'app/sprite.png': Buffer.of(0),
    'site.yml': 'hero: img/in%20config.png\nflag: flags/{{ code }}.png\n',
  });
  expect(rows(await repository.check({ only: ['unused-file'] }))).toEqual([
    'docs/Thumbs.db:1 unused-file notice',
    'docs/img/lost.png:1 unused-file notice',
  ]);
});

it('holds names and lengths to the configured limits, and renames with approval', async () => {
  const repository = createRepository({
    '.github/docsteward.yml':
      'limits:\n  - { files: docs/**, names: kebab-case, lines: 2 }\n  - { files: docs/long.md, lines: 3 }\n',
    'docs/README.md': '[Guide](APIGuide_v2.md)\n',
    'docs/APIGuide_v2.md': '# Guide\n',
    'docs/long.md': '1\n2\n3\n',
    'docs/longer.md': '1\n2\n3\n',
    'Other_Place.md': '1\n2\n3\n',
  });
  expect(rows(await repository.check())).toEqual([
    'docs/APIGuide_v2.md:1 doc-limit warning',
    'docs/longer.md:3 doc-limit warning',
  ]);
  await fixRepository(repository, { approve: 'all' });
  expect(readFile(repository, 'docs/README.md')).toBe('[Guide](api-guide-v2.md)\n');
});

it('knows an architecture doc by its name, and a quarter for a date', async () => {
  const repository = createRepository({
    'docs/arch.md': '# Parts\n\nAs of 2025-Q4 there is one queue.\n',
    'docs/now.md': page('last_updated: 2026-Q1'),
    'docs/then.md': page('last_updated: Q3 2025'),
  });
  expect(await findingsOf(repository, 'architecture-clutter')).toEqual([expect.stringContaining('`2025-Q4`')]);
  expect(await findingsOf(repository, 'outdated-date')).toEqual([expect.stringMatching(/^docs\/then.md.*Q3 2025/)]);
});
