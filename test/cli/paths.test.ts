import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createRepository, rows, runCli, temporaryFolder } from '../support/repository.js';

const FILES = {
  'README.md': '[a](gone-a.md)\n',
  'docs/a.md': '[up](../README.md)\n\n[b](../gone-b.md)\n',
  'docs/b.md': '[c](gone-c.md)\n',
  'src/main.js': '',
};
const GUIDE = '# Guide\n\nHow the tool is set up, step by step.\n';

const found = (cwd: string, ...args: string[]) =>
  rows(JSON.parse(runCli(['check', '--format', 'json', ...args], { cwd }).stdout));

function plainFolder() {
  const { root } = createRepository(FILES);
  rmSync(join(root, '.git'), { recursive: true });
  return root;
}

describe('paths', () => {
  const BOTH = ['README.md:1 broken-link error', 'docs/a.md:3 broken-link error'];

  it('takes several files, from any folder, with or without git', () => {
    const { root } = createRepository(FILES);
    expect(found(root, 'README.md', 'docs/a.md')).toEqual(BOTH);
    expect(found(join(root, 'docs'), 'a.md', '../README.md')).toEqual(BOTH);
    expect(found(temporaryFolder(), join(root, 'docs/a.md'), join(root, 'README.md'))).toEqual(BOTH);
    expect(found(plainFolder(), 'docs/a.md', 'README.md')).toEqual(BOTH);
  });

  it('takes a file that the change removes, and refuses one of another repository', () => {
    const repository = createRepository(FILES, { 'docs/b.md': null });
    expect(found(repository.root, '--base', 'HEAD^', 'docs/b.md')).toEqual([]);
    const { status, stderr } = runCli(['check', 'README.md', temporaryFolder()], { cwd: repository.root });
    expect([status, stderr]).toEqual([2, expect.stringContaining('is outside the repository')]);
  });

  it('sees the project around a folder with no git, and doubts a link out of it where there is none', () => {
    const root = plainFolder();
    expect(found(root, 'docs')).toEqual(['docs/a.md:3 broken-link error', 'docs/b.md:1 broken-link error']);
    expect(found(join(root, 'docs'))).toEqual(['b.md:1 broken-link error']);
  });

  it('says where the docs are when a folder has none', () => {
    const { root } = createRepository(FILES);
    expect(runCli(['check'], { cwd: join(root, 'src') })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('No docs were found in `src`. The repository has 3 docs elsewhere'),
    });
  });
});

it('blames a shallow clone for a missing base only in one', () => {
  const cause = (cwd: string, base: string) => runCli(['check', '--base', base], { cwd }).stderr.replace(/^.*?\. /, '');
  const { root } = createRepository(FILES, { 'more.md': '' });
  const shallow = temporaryFolder();
  execFileSync('git', ['clone', '--quiet', '--depth=1', `file://${root}`, shallow]);
  expect(cause(createRepository().root, 'HEAD')).toBe('The repository has no commits yet.\n');
  expect(cause(root, 'origin/main')).toBe('It has no such branch, and no remote named origin.\n');
  expect(cause(shallow, 'HEAD^')).toContain('This clone is shallow');
});

it("finds the same whatever the user's git settings", () => {
  const text = (name: string) => `# ${name}\n\n${`A line about ${name}.\n`.repeat(9)}`;
  const repository = createRepository(
    { 'README.md': '[a](a.md) [b](b.md)\n', 'a.md': text('A'), 'b.md': text('B') },
    { 'a.md': null, 'b.md': null, 'x.md': `${text('A')}More.\n`, 'y.md': `${text('B')}More.\n` },
  );
  const check = () => runCli(['check', '--format', 'json'], { cwd: repository.root }).stdout;
  const before = check();
  expect(JSON.parse(before).findings.map(({ suggestion }) => suggestion)).toEqual(['x.md', 'y.md']);
  const settings = { 'diff.renameLimit': '1', 'diff.orderFile': 'missing', 'color.ui': 'always' };
  for (const [key, value] of Object.entries(settings)) repository.git('config', key, value);
  expect(check()).toBe(before);
});

it('counts only the fixes that a sparse checkout let it write', () => {
  const repository = createRepository(
    { 'README.md': '[g](guide.md)\n', 'far/a.md': '[g](../guide.md)\n', 'guide.md': GUIDE },
    { 'guide.md': null, 'manual.md': GUIDE },
  );
  repository.git('sparse-checkout', 'set', 'near');
  const { status, stderr } = runCli(['fix', '--write'], { cwd: repository.root });
  expect(status).toBe(2);
  expect(stderr).toContain('Applied 1 fix in 1 file.');
  expect(stderr).toContain('far/a.md was not written');
});

it('fails on the severity that it is told to, and searches only the named types', () => {
  const { root } = createRepository({ 'a.sh': 'old_tool\n', 'b.py': 'old_tool\n', 'c/d.md': 'old_tool\n' });
  const status = (...args: string[]) => runCli(['check', '--pattern', 'old_tool', ...args], { cwd: root }).status;
  expect([
    status(),
    status('--fail-on', 'error'),
    status('--fail-on', 'warning'),
    status('--fail-on', 'notice'),
  ]).toEqual([0, 0, 1, 1]);
  expect(found(root, '--pattern', 'old_tool', '--type', 'sh,.md').map((row) => row.split(':')[0])).toEqual([
    'a.sh',
    'c/d.md',
  ]);
  expect(status('--type', '**')).toBe(2);
});

describe("a workflow's log", () => {
  /** The lines that the runner would obey, by its own two rules. */
  const obeyed = (log: string) =>
    log
      .replace(/^::stop-commands::(.+)\n[\s\S]*?^::\1::$/gm, '')
      .split('\n')
      .filter((line) => line.trimStart().startsWith('::') || line.includes('##['));

  function trap() {
    const doc = '# Trap\n\n::warning::near\n[g](guide.md) `guide.md`\n';
    const repository = createRepository({ '::error::x.md': doc, '##[error]x.md': doc, 'guide.md': GUIDE });
    repository.commit({ 'guide.md': null, 'manual.md': GUIDE }, { message: '##[error]moved ::error::it' });
    return repository;
  }

  it.each([
    ['check'],
    ['check --format json'],
    ['check --format sarif'],
    ['audit'],
    ['audit --format markdown'],
    ['audit --format json'],
    ['audit --format html'],
    ['fix'],
    ['fix --write'],
    ['refs guide.md'],
    ['refs guide.md --format json'],
    ['brief'],
  ])('gets no command from %s', (command) => {
    const { stdout, stderr } = runCli(command.split(' '), { cwd: trap().root });
    expect(stdout + stderr).toContain('x.md');
    expect(obeyed(stdout + stderr)).toEqual([]);
  });

  it('gets only our own commands from --format github, and names stay whole in JSON and in a patch', () => {
    const { root } = trap();
    const lines = runCli(['check', '--format', 'github'], { cwd: root }).stdout.trim().split('\n');
    for (const line of lines) expect(line).toMatch(/^::(error|warning) file=(?!.*##\[)/);
    expect(found(root)).toContain('##[error]x.md:4 broken-link error');
    const patch = join(temporaryFolder(), 'patch');
    writeFileSync(patch, runCli(['fix'], { cwd: root }).stdout);
    execFileSync('git', ['apply', patch], { cwd: root });
    expect(readFileSync(join(root, '##[error]x.md'), 'utf8')).toContain('[g](manual.md)');
  });
});

it.each([
  ['docsteward-disable-next-line broken-links', [['broken-links', 'broken-link']]],
  ['docsteward-disable-nextline broken-link', [['docsteward-disable-nextline', 'docsteward-disable-next-line']]],
  ['docsteward-disable as we said', [['as', undefined]]],
  ['docsteward-disable broken-link as we said', []],
  ['docsteward-disable -- as we said', []],
])('tells of a comment that turns nothing off: %s', async (comment, slips) => {
  const { findings } = await createRepository({ 'a.md': `<!-- ${comment} -->\nText.\n` }).check();
  expect(findings.map(({ target, suggestion }) => [target, suggestion])).toEqual(slips);
});
