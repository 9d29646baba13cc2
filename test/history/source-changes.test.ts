import { expect, test } from 'vitest';
import { changesSince } from '../../src/history/source-changes.js';
import { projectOf } from '../support/project.js';
import { createRepository } from '../support/repository.js';

function started() {
  const repository = createRepository();
  const commit = repository.commit({ 'src/a.ts': 'one\n', 'src/b.ts': 'two\n', 'src/c.css': 'three\n' });
  return { ...repository, since: { commit, date: '2026-01-01T12:00:00Z' } };
}

test.each([
  [['src/a.ts'], ['src/a.ts modified'], 1],
  [['src/**/*.ts'], ['src/a.ts modified', 'src/b.ts removed'], 2],
  [['src'], ['src/a.ts modified', 'src/c.css modified', 'src/b.ts removed'], 2],
])('finds what changed in %j', async (patterns, files, commits) => {
  const repository = started();
  repository.commit({ 'src/a.ts': 'one\nmore\nand more\nlines\n', 'src/c.css': 'four\nfive\n' });
  repository.commit({ 'src/b.ts': null });
  const changes = await changesSince(await projectOf(repository), patterns, repository.since);
  expect(changes?.files.map(({ path, status }) => `${path} ${status}`)).toEqual(files);
  expect(changes?.commits).toHaveLength(commits);
});

test('leaves out whitespace, and what was undone', async () => {
  const repository = started();
  repository.commit({ 'src/a.ts': '  one\n', 'src/b.ts': 'other\n' });
  repository.commit({ 'src/b.ts': 'two\n' });
  expect((await changesSince(await projectOf(repository), ['src'], repository.since))?.files).toEqual([]);
});

test('goes by the date when no commit is given', async () => {
  const repository = started();
  repository.commit({ 'src/a.ts': 'one\nearly\n' });
  const late = repository.commit({ 'src/a.ts': 'one\nearly\nlate\n' });
  const changes = await changesSince(await projectOf(repository), ['src/a.ts'], { date: '2026-01-02T23:59:59Z' });
  expect(changes).toMatchObject({ changedLines: 1, commits: [{ sha: late }] });
});
