import { join } from 'node:path';
import { Parser } from 'htmlparser2';
import { expect, test } from 'vitest';
import { page } from '../support/audit.js';
import { createRepository, runCli, temporaryFolder } from '../support/repository.js';

const FILES = {
  'README.md': '[Guide](guide.md) and [gone](gone.md)\n',
  'guide.md': '# Guide\n',
  CODEOWNERS: '* @ann\n',
};

test('prints the score and the first job, and fails on errors', () => {
  const { status, stdout } = runCli(['audit', createRepository(FILES).root]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^Docs health: 91\/100\n/);
  expect(stdout).toContain('1. Mend 1 broken link in `README.md` (@ann)');
});

test('prints JSON for a commit, and keeps the trend in a file', () => {
  const repository = createRepository(FILES, { 'gone.md': '# Back\n' });
  const flags = ['--format', 'json', '--no-cache', '--history', join(temporaryFolder(), 'history.json')];
  const first = JSON.parse(runCli(['audit', repository.root, '--head', 'HEAD~', ...flags]).stdout);
  expect(first).toMatchObject({
    version: 1,
    score: { overall: 91, metadata: null, links: 86, taxonomy: null, discoverability: 100 },
    change: null,
    findings: [{ rule: 'broken-link', remedy: 'person', owners: ['@ann'] }],
  });
  const { status, stdout } = runCli(['audit', repository.root, ...flags]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ change: { overall: 9 }, trend: [{ findings: 1 }, { findings: 0 }] });
});

test('refuses to put a partial audit in a trend', () => {
  const flags = ['--only', 'orphan-doc', '--history', join(temporaryFolder(), 'history.json')];
  expect(runCli(['audit', createRepository(FILES).root, ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Leave out --only or --history'),
  });
});

test('says what a shallow clone hides, and accuses nothing for it', () => {
  const doc = page('sources: [a.ts]\nlast_updated: 2020-01-01');
  const repository = createRepository({ 'README.md': doc, 'a.ts': '1\n' }, { 'a.ts': '2\n' }, { 'a.ts': '3\n' });
  const clone = temporaryFolder();
  repository.git('clone', '--quiet', '--depth=2', `file://${repository.root}`, clone);
  const { stdout, stderr } = runCli(['audit', clone, '--format', 'markdown']);
  expect(stderr).toContain('This clone is shallow, so these could not be judged');
  expect(stdout).toContain('No findings');
});

test("the page loads nothing, and a repository's text stays text in it", () => {
  const name = `"><img src=x>'.md`;
  const { root } = createRepository({
    ...FILES,
    [name]: '# Odd\n\n[x](</script\\><b\\>.md>)\n',
    'CLAUDE.md': '# Rules\n',
  });
  const tags: string[] = [];
  let text = '';
  new Parser({
    onopentag: (tag, { src, href }) => tags.push(src || href ? 'outside' : tag),
    ontext(part) {
      text += part;
    },
  }).end(runCli(['audit', root, '--format', 'html']).stdout);
  expect(tags.filter((tag) => ['outside', 'img', 'script'].includes(tag))).toEqual(['script']);
  for (const expected of [name, 'Size is the number of docs', 'Context budget', 'Last edit'])
    expect(text).toContain(expected);
});
