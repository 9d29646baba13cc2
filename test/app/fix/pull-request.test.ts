import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { checkFeature } from '../../../src/app/check/index.js';
import { fixFeature } from '../../../src/app/fix/index.js';
import { createMemoryCache } from '../../../src/util/cache.js';
import { readFile } from '../../support/fix.js';
import { createRepository } from '../../support/repository.js';
import { runFeatures } from '../../support/stand-in.js';
import { brokenRepository, LABEL, openPulls, parentsOf } from './scene.js';

const API = '# API\n\nCall it.\nRead the answer.\n';
const FILES = { 'INDEX.md': '# Index\n\n```\n@team\n```\n[API](api.md)\n', 'api.md': API };
const RENAME = { 'api.md': null, 'reference.md': API };

it('mends on its branch what a labelled pull request broke, and nothing older', async () => {
  const { repo, ask } = await brokenRepository(FILES);
  const head = repo.push('topic', RENAME);
  const pull = repo.openPull({ head: 'topic' });
  expect(await ask(pull)).toContain('opened');
  const [fix] = openPulls(repo);
  expect(fix).toMatchObject({ base: 'topic', head: `docsteward/fix-pr-${pull.number}` });
  expect(repo.git.diff(head, fix.headSha).map(({ path }) => path)).toEqual(['INDEX.md']);
  expect([repo.sha('topic'), parentsOf(repo, fix.head), pull.labels]).toEqual([head, [head], []]);
});

it("does the same for the check's button, and merging the fix turns the check green", async () => {
  const { repo } = await brokenRepository(FILES);
  const settle = () => runFeatures(repo, [checkFeature, fixFeature]);
  const verdict = () => repo.checkRuns.findLast(({ head_sha }) => head_sha === repo.sha('topic'));
  repo.push('topic', RENAME);
  repo.openPull({ head: 'topic' });
  await settle();
  expect(verdict().conclusion).toBe('failure');
  repo.checks.click(verdict(), 'fix');
  await settle();
  openPulls(repo)[0].merge();
  await settle();
  expect(verdict().conclusion).toBe('success');
  expect(openPulls(repo)).toEqual([]);
});

it.each([
  ['its author mends the link', (repo) => repo.push('topic', { 'INDEX.md': '[API](reference.md)\n' })],
  ['it is closed', (repo) => repo.pulls[0].close()],
])('closes the fix for a pull request when %s', async (_, act) => {
  const { repo, settle } = await brokenRepository(FILES);
  const cache = createMemoryCache();
  repo.push('topic', RENAME);
  repo.openPull({ head: 'topic' }).addLabel(LABEL);
  await settle({ cache });
  expect(openPulls(repo)).toHaveLength(1);
  act(repo);
  await settle({ cache });
  expect(openPulls(repo)).toEqual([]);
});

it('spends no request on a push to a pull request that has no fix', async () => {
  const { github, repo, settle } = await brokenRepository(FILES);
  repo.push('topic', RENAME);
  repo.openPull({ head: 'topic' });
  repo.push('topic', { 'more.txt': 'more' });
  await settle();
  expect(github.requests).toEqual([]);
});

it('answers a fork with a patch that git applies', async () => {
  const { repo, ask } = await brokenRepository({ ...FILES, 'windows.md': '[API](api.md)\r\n' });
  const fork = repo.fork();
  fork.push('topic', RENAME);
  const answer = await ask(repo.openPull({ head: 'topic', fork }));
  expect([...repo.refs.all.keys()].filter((ref) => ref.includes('docsteward'))).toEqual([]);
  expect(answer).toContain('The patch is not whole');
  const checkout = createRepository(FILES);
  execFileSync('git', ['-C', checkout.root, 'apply'], { input: /^(`+)diff\n(.*?)^\1$/ms.exec(answer)[2] });
  expect(readFile(checkout, 'INDEX.md')).toContain('[API](reference.md)');
});

it('answers the label on a pull request that is closed', async () => {
  const { repo, ask } = await brokenRepository(FILES);
  repo.push('topic', RENAME);
  const pull = repo.openPull({ head: 'topic' });
  pull.close();
  expect(await ask(pull)).toContain('no longer open');
});
