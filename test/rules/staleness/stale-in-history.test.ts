import { expect, test } from 'vitest';
import { findingsOf, page } from '../../support/audit.js';
import { createRepository } from '../../support/repository.js';

const CODE = Array.from({ length: 12 }, (_, index) => `export const step${index} = ${index};\n`).join('');
const COVERS = 'sources: [src/queue.ts]';
const stale = (repository) => findingsOf(repository, 'stale-doc');

test('gives the commits to declared sources since the last edit, and weighs the doc by their lines', async () => {
  const repository = createRepository({
    'queue.md': page(COVERS),
    'all.md': page('sources: [src]'),
    'src/queue.ts': CODE,
    'src/worker.ts': CODE,
  });
  const first = repository.commit({ 'src/queue.ts': `${CODE}one();\n` }, { message: 'Add one' });
  const second = repository.commit({ 'src/queue.ts': `${CODE}one();\ntwo();\n`, 'src/worker.ts': `${CODE}three();\n` });
  const { findings } = await repository.check({ only: ['stale-doc'] });
  expect(findings).toMatchObject([
    { path: 'all.md', weight: 3 },
    {
      path: 'queue.md',
      severity: 'warning',
      weight: 2,
      message: 'Since this doc was edited on 2026-01-01, 2 commits changed 2 lines of `src/queue.ts`.',
      evidence: [{ commit: second }, { commit: first, message: '2026-01-02: `Add one`' }],
    },
  ]);
});

test.each([
  ['a new sentence', page(COVERS, '# Page\n\nIt has steps.\n'), 0],
  ['a review date', page(`${COVERS}\nlast_reviewed: 2026-01-03`), 0],
  ['a validation date as people type it', page(`${COVERS}\nLast-Validated: 3 January 2026`), 0],
  ['a g3doc stamp', page(COVERS, "# Page\n<!--* freshness: { owner: 'a' reviewed: '2026-01-03' } *-->\n"), 0],
  ['a review from before the change', page(`${COVERS}\nlast_reviewed: 2026-01-01`), 1],
  ['a review that is still to come', page(`${COVERS}\nlast_reviewed: 2030-01-01`), 1],
  ['a new last_updated alone', page(`${COVERS}\nlast_updated: 2026-01-03`), 1],
])('after %s', async (_name, doc, count) => {
  const repository = createRepository(
    { 'queue.md': page(COVERS), 'src/queue.ts': CODE },
    { 'src/queue.ts': `${CODE}more();\n` },
    { 'queue.md': doc },
  );
  expect(await stale(repository)).toHaveLength(count);
});

test('commits made in the same second keep their order', async () => {
  const repository = createRepository();
  const options = { date: '2026-01-01T12:00:00Z' };
  repository.commit({ 'before.md': page(COVERS), 'after.md': page(COVERS), 'src/queue.ts': CODE }, options);
  const change = repository.commit({ 'src/queue.ts': `${CODE}more();\n` }, options);
  repository.commit({ 'after.md': page(COVERS, '# Newer\n') }, options);
  const { findings } = await repository.check({ only: ['stale-doc'] });
  expect(findings).toMatchObject([{ path: 'before.md', evidence: [{ commit: change }] }]);
});

test('a source that only moved, or that arrived after its doc, has not changed', async () => {
  const repository = createRepository(
    { 'moved.md': page('sources: [src/old.ts]'), 'early.md': page('sources: [src/late.ts]'), 'src/old.ts': CODE },
    { 'src/old.ts': null, 'src/queue.ts': CODE, 'src/late.ts': 'late();\n' },
    { 'moved.md': page(COVERS) },
  );
  expect(await stale(repository)).toEqual([]);
  repository.commit({ 'src/queue.ts': `${CODE}more();\n` });
  expect(await stale(repository)).toEqual([expect.stringMatching(/^moved.md.* changed 1 line of/)]);
});

test('a mention counts only when the file was rewritten, and a stated value when it changed', async () => {
  const repository = createRepository(
    {
      'grown.md': 'See `src/grown.ts` and `step1`.\n',
      'named.md': '# Steps\n\n`step1` in `src/named.ts` is 1.\n',
      'rewritten.md': 'See `src/rewritten.ts`.\n',
      'people.md': 'See `people.yaml`.\n',
      'CHANGELOG.md': 'Changed `src/rewritten.ts`.\n',
      'src/grown.ts': CODE,
      'src/named.ts': 'const step1 = 1;\nconst a = 1;\nconst b = 1;\nconst c = 1;\n',
      'src/rewritten.ts': CODE,
      'people.yaml': '- ann\n',
    },
    {
      'src/grown.ts': `${CODE}${'run(step1);\n'.repeat(30)}`,
      'src/named.ts': 'const step1 = 2;\nconst a = 1;\nconst b = 1;\nconst c = 1;\n',
      'src/rewritten.ts': 'nothing();\n',
      'people.yaml': '- bo\n',
    },
  );
  expect(await stale(repository)).toEqual([
    expect.stringMatching(/^named.md:3 warning: .* went from `1` to `2`\.$/),
    expect.stringMatching(/^rewritten.md:1 notice/),
  ]);
});

test.each([
  [{ documentation: [{ filepath: 'QUEUE_DOC.md', source_files: ['src/queue.ts'] }] }, 1],
  [{ documentation: [{ path: 'vdocs/QUEUE_DOC.md', covers: ['src/**/*.ts'] }] }, 1],
  [{ last_updated: '2026-01-05T09:00:00Z', documentation: [{ filepath: 'QUEUE_DOC.md', source_files: ['src'] }] }, 0],
  [{ documentation: [null, { filepath: 7 }, { filepath: 'QUEUE_DOC.md', covers: 'auto' }] }, 0],
])('reads a vdocs manifest: %j', async (manifest, count) => {
  const repository = createRepository(
    { 'vdocs/_manifest.json': JSON.stringify(manifest), 'vdocs/QUEUE_DOC.md': '# Queue\n', 'src/queue.ts': CODE },
    { 'src/queue.ts': `${CODE}more();\n` },
  );
  expect(await stale(repository)).toHaveLength(count);
});
