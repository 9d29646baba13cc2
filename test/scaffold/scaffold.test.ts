import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createRepository, type Files, runCli, temporaryFolder } from '../support/repository.js';

const ALL = ['--agents', '--docs', '--site', 'vitepress'];
const CODE = { 'src/app/main.ts': 'main();\n', 'src/index.ts': 'index();\n', 'odd `name`.txt': '' };
const MANIFEST = JSON.stringify({ name: '<b>shop', description: 'Sells {{ things.all }} in a <Box> [now](x.md).' });

function initialised(files: Files, ...flags: string[]) {
  const repository = createRepository(files);
  const init = () => runCli(['init', ...flags], { cwd: repository.root });
  return {
    ...repository,
    init,
    result: init(),
    read: (path: string) => readFileSync(join(repository.root, path), 'utf8'),
  };
}

it.each([
  ['code alone', CODE],
  ['a package', { ...CODE, 'package.json': MANIFEST, 'README.md': '# Shop\n', '.gitignore': 'node_modules' }],
  ['many files', Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`src/${index}.ts`, '']))],
  ['a nested agent file', { ...CODE, '.github/copilot-instructions.md': 'Be brief.' }],
])('gives a repository of %s a start that passes, and changes nothing the second time', (_, files) => {
  const { root, result, init, commit, git } = initialised(files, ...ALL);
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('Wrote docs/roadmap.md') });
  expect(JSON.parse(runCli(['check', root, '--format', 'json']).stdout).findings).toEqual([]);
  commit({});
  expect(init()).toMatchObject({ status: 0, stdout: expect.stringContaining('Nothing was changed') });
  expect(git('status', '--short')).toBe('');
});

it('keeps the docs and instructions that are there', () => {
  const files = {
    ...CODE,
    'docs/roadmap.md': 'Mine.\n',
    'AGENTS.md': { symlink: 'CLAUDE.md' },
    'CLAUDE.md': 'Rules.\r\n',
  };
  const { read, git } = initialised(files, '--docs');
  expect(read('docs/roadmap.md')).toBe('Mine.\n');
  expect(read('CLAUDE.md')).toMatch(/^Rules\.\r\n\r\n.*\| Doc \| Update when \|\r\n/s);
  expect(git('diff', '--name-status')).toBe('M\tCLAUDE.md');
  expect(read('docs/file-map.md')).toContain('├── src/\n│   ├── app/\n│   └── index.ts\n');
});

it('keeps the settings, servers and skills that are there', () => {
  const own = { hooks: [{ type: 'command', command: 'echo done' }] };
  const { read } = initialised(
    {
      'package.json': '{ "devDependencies": { "docsteward": "1" } }',
      '.claude/settings.json': JSON.stringify({ model: 'x', hooks: { Stop: [own] } }, null, '\t'),
      '.claude/skills/docs-write/SKILL.md': 'Mine.\n',
      '.mcp.json': '{\n  // Ours\n  "mcpServers": {\n    "db": {}\n  }\n}\n',
    },
    '--agents',
  );
  const settings = read('.claude/settings.json');
  expect(JSON.parse(settings)).toMatchObject({ model: 'x', hooks: { Stop: [own, {}] } });
  expect(settings).not.toMatch(/^ /m);
  expect(JSON.parse(read('.mcp.json').replace('// Ours', '"ours": 1,'))).toEqual({
    ours: 1,
    mcpServers: { db: {}, docsteward: { command: 'npx', args: ['--no-install', 'docsteward', 'mcp'] } },
  });
  expect(read('.claude/skills/docs-write/SKILL.md')).toBe('Mine.\n');
  expect(read('.claude/skills/docs-update/SKILL.md')).toBe(readFileSync('skills/docs-update/SKILL.md', 'utf8'));
});

it('installs a hook that hands findings back once', () => {
  const { root, read, write } = initialised(
    { 'README.md': '[Setup](setup.md)\n', 'setup.md': '# Setup\n' },
    '--agents',
  );
  const bin = temporaryFolder();
  symlinkSync(resolve('dist/docsteward.cjs'), join(bin, 'docsteward'));
  const env = { PATH: bin + delimiter + process.env.PATH, XDG_CACHE_HOME: bin, CLAUDE_PROJECT_DIR: root };
  const { command } = JSON.parse(read('.claude/settings.json')).hooks.Stop[0].hooks[0];
  const stop = (isRepeat: boolean) =>
    spawnSync('sh', ['-c', command], { env, input: JSON.stringify({ stop_hook_active: isRepeat }) }).status;
  expect(stop(false)).toBe(0);
  write({ 'setup.md': null });
  expect([stop(false), stop(true)]).toEqual([2, 0]);
});

describe('writes nothing at all', () => {
  it.each([
    ['{ "hooks": \n', 'not valid JSON'],
    ['[]', 'it is not an object'],
    ['{ "hooks": { "Stop": {} } }', 'hooks.Stop is not a list'],
  ])('when the settings are %j', (settings, says) => {
    const { result, git } = initialised({ '.claude/settings.json': settings }, ...ALL);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(`^.claude/settings.json .*${says}`) });
    expect(git('status', '--short')).toBe('');
  });

  it('through a symlink that leaves the repository', () => {
    const outside = temporaryFolder();
    const { result, git } = initialised({ docs: { symlink: outside } }, ...ALL);
    expect([result.status, readdirSync(outside), git('status', '--short')]).toEqual([2, [], '']);
  });
});

it.runIf(process.env.TEST_INSTALL)('makes a site that VitePress builds', { timeout: 900_000 }, () => {
  const { root, read, git, commit } = initialised({ ...CODE, 'package.json': MANIFEST }, '--site', 'vitepress');
  commit({});
  for (const args of ['install --no-audit --prefer-offline --no-package-lock', 'run docs:build']) {
    const { status, stderr } = spawnSync('npm', args.split(' '), { cwd: root, encoding: 'utf8' });
    expect(status, stderr).toBe(0);
  }
  expect(read('docs/.vitepress/dist/product.html')).toContain('things.all }} in a &lt;Box&gt; [now](x.md).');
  expect(read('docs/.vitepress/dist/index.html')).toContain('href="/roadmap.html"');
  expect(git('status', '--short')).toBe('');
});
