import { expect, test } from 'vitest';
import { auditRepository } from '../../support/audit.js';
import { createRepository, rows } from '../../support/repository.js';

test('an image is stale when its source has really changed since', async () => {
  const pair = (name) => ({ [`${name}.dot`]: `digraph { ${name} }\n`, [`${name}.svg`]: '<svg/>' });
  const repository = createRepository(
    { ...pair('stale'), ...pair('redone'), ...pair('spaced'), 'late.png': 'x', 'src/far.mmd': 'a', 'img/far.png': 'x' },
    { 'stale.dot': 'digraph { b }\n', 'redone.dot': 'digraph { b }\n', 'spaced.dot': 'digraph {\n  spaced\n}\n' },
    { 'redone.svg': '<svg>b</svg>', 'late.puml': 'a', 'src/far.mmd': 'b' },
  );
  const outcome = await repository.check({ only: ['stale-diagram'] });
  expect(rows(outcome)).toEqual(['img/far.png:1 stale-diagram notice', 'stale.svg:1 stale-diagram notice']);
  expect(outcome.findings[1].message).toBe(
    'The image is from 2026-01-01, and its source `stale.dot` has changed in 1 commit since.',
  );
});

test('a TODO is old by the age of its own line', async () => {
  const old = 'TODO: explain\n\nFIXME: sync.\n\nLeave a TODO in `TODO`. See TODO.md.\n\n```\n# TODO\n```\n';
  const repository = createRepository({ 'a.md': old, 'b.md': '- TODO: add a picture\n', 'CHANGELOG.md': old });
  repository.commit({ 'a.md': `${old}\nTODO: new\n` }, { date: '2026-06-20T12:00:00Z' });
  const at = async (day) => rows(await repository.check({ only: ['old-todo'], now: new Date(day) }));
  expect(await at('2026-06-25')).toEqual([]);
  expect(await at('2026-07-05')).toEqual([
    'a.md:1 old-todo notice',
    'a.md:3 old-todo notice',
    'b.md:1 old-todo notice',
  ]);
});

test('old TODOs are audited only when the config asks', async () => {
  const audited = async (files) => {
    const repository = createRepository({ 'README.md': 'TODO: explain\n', ...files });
    return rows(await auditRepository(repository, { now: new Date('2026-12-01') }));
  };
  expect(await audited({})).toEqual([]);
  expect(await audited({ '.github/docsteward.yml': 'rules: { old-todo: notice }\n' })).toEqual([
    'README.md:1 old-todo notice',
  ]);
});

test('clutter counts only in docs that the config marks as architecture', async () => {
  const text = [
    '# Design',
    'Last updated: 2026-01-05, when it was read.',
    'In March 2025 we moved to queues.',
    'The API version is 2022-11-28.',
    '## Recent changes',
    '- 2026-01-02: added a cache',
    '## 7. Future work',
    '## Files',
    ...[...Array(16).keys()].map((n) => `- \`src/m${n}.ts\`: a part`),
  ].join('\n');
  const repository = createRepository({
    '.github/docsteward.yml': 'architecture: design.md\n',
    'design.md': text,
    'other.md': text,
  });
  const { findings } = await repository.check({ only: ['architecture-clutter'] });
  expect(findings.map(({ path, line, target }) => `${path}:${line} ${target}`)).toEqual([
    'design.md:3 March 2025',
    'design.md:5 Recent changes',
    'design.md:7 7. Future work',
    'design.md:9 Files',
  ]);
});
