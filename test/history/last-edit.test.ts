import { expect, test } from 'vitest';
import { isBeingEdited, lastRealEdit } from '../../src/history/last-edit.js';
import { FIX_SUBJECT } from '../../src/history/own-commits.js';
import { projectOf } from '../support/project.js';
import { createRepository, temporaryFolder } from '../support/repository.js';

const TEXT = '# Queue\n\nJobs wait in `src/queue.ts` until a [worker](worker.md) takes them.\n';

function edited() {
  const repository = createRepository({ 'docs/queue.md': '# Queue\n' });
  return { ...repository, edit: repository.commit({ 'docs/queue.md': TEXT }) };
}

const lastEdit = async (repository, path = 'docs/queue.md') =>
  (await lastRealEdit(await projectOf(repository), path))?.sha;

test.each([
  ['front matter', `---\nstatus: active\n---\n\n${TEXT}`],
  ['spacing and line ends', TEXT.replace(' until', '\n  until').replaceAll('\n', '\r\n')],
  ['a link target', TEXT.replace('worker.md', '../run/worker.md#start')],
  ['a quoted path', TEXT.replace('src/queue.ts', 'src/jobs/queue.ts')],
  ['a review stamp', `<!--* freshness: { reviewed: '2026-01-03' } *-->\n${TEXT}`],
])('an edit to %s alone is not a real one', async (_name, text) => {
  const repository = edited();
  repository.commit({ 'docs/queue.md': text });
  expect(await lastEdit(repository)).toBe(repository.edit);
});

test.each([
  { message: `docs: ${FIX_SUBJECT} 2 problems (#12)` },
  { message: 'Reworded at the merge', author: 'docsteward[bot]' },
])('our own commit is not a real edit: %o', async (options) => {
  const repository = edited();
  repository.commit({ 'docs/queue.md': `${TEXT}\n| A new row |\n` }, options);
  expect(await lastEdit(repository)).toBe(repository.edit);
});

test('a changed word is a real edit', async () => {
  const repository = edited();
  const later = repository.commit({ 'docs/queue.md': TEXT.replace('wait', 'sleep') });
  expect(await lastEdit(repository)).toBe(later);
});

test('follows a move, also when the old name is used again', async () => {
  const repository = edited();
  repository.commit({ 'docs/queue.md': null, 'guide/queue.md': TEXT });
  const reuse = repository.commit({ 'docs/queue.md': '# Something else\n' });
  expect(await lastEdit(repository, 'guide/queue.md')).toBe(repository.edit);
  expect(await lastEdit(repository)).toBe(reuse);
});

test('looks past many edits to front matter', async () => {
  const repository = edited();
  for (let round = 0; round < 6; round++) repository.commit({ 'docs/queue.md': `---\nround: ${round}\n---\n${TEXT}` });
  expect(await lastEdit(repository)).toBe(repository.edit);
});

test('cannot say in a shallow clone', async () => {
  const repository = edited();
  const root = temporaryFolder();
  repository.git('clone', '--quiet', '--depth=1', `file://${repository.root}`, root);
  expect(await lastEdit({ root })).toBeUndefined();
});

test('sees an edit that is not yet committed', async () => {
  const repository = createRepository({ 'a.md': TEXT, 'b.md': TEXT });
  repository.write({ 'a.md': `${TEXT}More.\n`, 'b.md': `---\ntitle: B\n---\n${TEXT}` });
  const project = await projectOf(repository);
  expect(await Promise.all(project.docs.map((doc) => isBeingEdited(project, doc)))).toEqual([true, false]);
});
