import { execFile, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createRepository, rows, runCli, temporaryFolder } from '../support/repository.js';

const BROKEN = { 'README.md': '# Title\n\nRead [this](nowhere.txt) first.\n' };
const WARNING = { 'README.md': 'Read [this][label] first.\n' };

const check = ({ root }, ...args: string[]) => runCli(['check', ...args], { cwd: root });
const json = (repository, ...args: string[]) => JSON.parse(check(repository, '--format', 'json', ...args).stdout);

describe('exit codes', () => {
  it.each([
    ['a clean repository', { 'README.md': '# Title\n' }, ['--strict'], 0],
    ['an error', BROKEN, [], 1],
    ['a warning', WARNING, [], 0],
    ['a warning under --strict', WARNING, ['--strict'], 1],
    ['an error of a rule that is not asked for', BROKEN, ['--only', 'broken-anchor'], 0],
  ])('for %s', (_, files, args, status) => {
    expect(check(createRepository(files), ...args)).toMatchObject({ status, stderr: '' });
  });

  it.each([
    [['--only', 'broken-links'], 'No rule is named broken-links. Did you mean broken-link?'],
    [['--format', 'xml'], 'Allowed choices are text, json, sarif, github'],
    [['--base', 'nowhere'], 'No commit is named nowhere'],
    [['--staged', '--head', 'HEAD'], 'cannot be used with'],
    [['--external', '--base', 'HEAD'], 'cannot be used with'],
    [['--desc', 'text'], '--desc needs --pattern'],
    [['missing-folder'], 'missing-folder is not a folder'],
  ])('is 2 for %j, with the cause and no stack', (args, cause) => {
    const { status, stdout, stderr } = check(createRepository(BROKEN), ...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

it('prints JSON with the findings and what was not judged', () => {
  const { version, findings, summary } = json(createRepository({ ...BROKEN, 'binary.md': Buffer.of(0, 1, 2) }));
  expect(version).toBe(1);
  expect(findings).toEqual([
    {
      rule: 'broken-link',
      severity: 'error',
      path: 'README.md',
      line: 3,
      column: expect.any(Number),
      target: 'nowhere.txt',
      message: expect.stringContaining('`nowhere.txt`'),
      fingerprint: expect.stringMatching(/^[\da-f]{16}$/),
    },
  ]);
  expect(summary).toMatchObject({ errors: 1, warnings: 0, docs: 1, unverifiable: 0, skipped: [{ path: 'binary.md' }] });
});

it('reports and counts only below the folder that it is given', () => {
  const result = json(createRepository({ ...BROKEN, 'docs/a.md': '[up](../README.md) [b](b.txt)\n' }), 'docs');
  expect(rows(result)).toEqual(['docs/a.md:1 broken-link error']);
  expect(result.summary.docs).toBe(1);
});

it('colours its text only when asked to, off a terminal', () => {
  const { root } = createRepository(BROKEN);
  const output = (env) =>
    runCli(['check', root], { env: { NO_COLOR: '', FORCE_COLOR: '', CI: 'true', ...env } }).stdout;
  expect(output({})).not.toContain('\x1b');
  expect(output({ FORCE_COLOR: '1' })).toContain('\x1b[31merror');
});

it('says which of the named rules a change is not checked for', () => {
  const { stderr } = check(createRepository(BROKEN), '--base', 'HEAD', '--only', 'broken-link,orphan-doc');
  expect(stderr).toBe('Not run, because a change is not checked for it: orphan-doc.\n');
});

it('searches every text file for a retired path, and runs no other rule', () => {
  const repository = createRepository({ ...BROKEN, 'run.sh': 'cd old/tools\n', 'a.md': '\nSee `old/tools`.\n' });
  const result = json(repository, '--pattern', 'old/tools', '--desc', 'Now tools/');
  expect(rows(result)).toEqual(['a.md:2 banned-pattern warning', 'run.sh:1 banned-pattern warning']);
  expect(result.findings[0].message).toContain('Now tools/');
});

it('requests outside URLs only with --external', async () => {
  const requested: string[] = [];
  const server = createServer((request, response) => {
    requested.push(`${request.url}`);
    response.writeHead(410).end();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { root } = createRepository({ 'a.md': `[a](http://127.0.0.1:${server.address().port}/gone)\n` });
  const run = async (...args: string[]) => {
    const command = [resolve('dist/docsteward.cjs'), 'check', root, '--no-cache', '--format', 'json', ...args];
    return rows(JSON.parse((await promisify(execFile)(process.execPath, command)).stdout));
  };
  expect(await run()).toEqual([]);
  expect(requested).toEqual([]);
  expect(await run('--external')).toEqual(['a.md:1 dead-url warning']);
});

describe('--staged', () => {
  it('reports what the commit would break, and neither older nor unstaged faults', () => {
    const repository = createRepository({ ...BROKEN, 'a.md': '[b](b.md)\n', 'b.md': '# B\n' });
    repository.git('rm', '--quiet', '--cached', 'b.md');
    repository.write({ 'c.md': '[c](nowhere.md)\n' });
    expect(rows(json(repository, '--staged'))).toEqual(['a.md:1 broken-link error']);
  });

  it('checks everything before the first commit', () => {
    const repository = createRepository();
    repository.write(BROKEN);
    repository.git('add', '.');
    expect(rows(json(repository, '--staged'))).toEqual(['README.md:3 broken-link error']);
  });
});

describe('long output', () => {
  function pipe(reader: string) {
    const links = Array.from({ length: 2000 }, (_, index) => `[link](/missing-${index}.txt)\n`).join('');
    const { root } = createRepository({ 'a.md': links });
    const script = `set -o pipefail; "$0" "$1" check --format json --only broken-link | ${reader}`;
    const env = { ...process.env, XDG_CACHE_HOME: temporaryFolder() };
    const options = { cwd: root, env, encoding: 'utf8', maxBuffer: 2 ** 24 } as const;
    return spawnSync('bash', ['-c', script, process.execPath, resolve('dist/docsteward.cjs')], options);
  }

  it('reaches a slow reader whole', () => {
    const { status, stdout } = pipe('{ read -r first; sleep 0.5; echo "$first"; cat; }');
    expect(JSON.parse(stdout).findings).toHaveLength(2000);
    expect(status).toBe(1);
  });

  it('ends quietly when the reader leaves', () => {
    expect(pipe('head -1')).toMatchObject({ status: 1, stdout: '{\n', stderr: '' });
  });
});

it('prints its version', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(runCli(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
});
