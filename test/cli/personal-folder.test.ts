import { chmodSync, existsSync, mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, it } from 'vitest';
import { createRepository, type Files, runCli } from '../support/repository.js';

const skill = (body: string, frontMatter = '') => `---\nname: a\ndescription: A skill.\n${frontMatter}---\n${body}\n`;

/** A home folder of its own, with no git. */
function createHome(files: Files) {
  const { root, write, git } = createRepository();
  write({ '.git': null, ...files });
  const run = (...args: string[]) => {
    const env = { HOME: root, CLAUDE_CONFIG_DIR: '', PATH: `${join(root, 'bin')}${delimiter}${process.env.PATH}` };
    const { stdout, stderr } = runCli([...args, join(root, '.claude'), '--format', 'json'], { env });
    expect(stderr).toBe('');
    return JSON.parse(stdout).findings.map(({ path, line, message }) => `${path}:${line} ${message}`);
  };
  return { root, run, git };
}

it('takes the folder for the whole truth, and reads none of what the agent keeps there', () => {
  const projects = { '/projects/a': { history: 'x'.repeat(5_000_000), mcpServers: { deep: {} } } };
  const { run } = createHome({
    '.claude.json': JSON.stringify({ projects }),
    'notes/kept.md': '',
    'common/linked/SKILL.md': skill('Fine.'),
    '.claude/skills/linked': { symlink: '../../common/linked' },
    '.claude/skills/lost': { symlink: '../../common/lost' },
    '.claude/plugins/cache/market/kit/1.0/skills/tidy/SKILL.md': skill('[Dead](dead.md)'),
    '.claude/projects/a/memory.md': '[Dead](dead.md)\n',
    '.claude/settings.json': JSON.stringify({ hooks: { Stop: [{ hooks: [{ command: 'bash ~/.claude/stop.sh' }] }] } }),
    '.claude/agents/helper.md': '---\nskills: [linked, tidy, sweep]\n---\n',
    '.claude/commands/day.md': [
      'Call `mcp__deep__list` and `mcp__mail__send`.',
      'Read `~/notes/kept.md` and `~/notes/gone.md`.',
      'Run `/day`, then `/night`. The service answers at `/api/health`.',
      'Save the result to `~/notes/today.md`.',
    ].join('\n\n'),
  });
  const findings = [
    'agents/helper.md:2 No skill is named `sweep`.',
    'commands/day.md:1 No MCP server is named `mail`.',
    'commands/day.md:3 `~/notes/gone.md` does not exist on this machine.',
    'commands/day.md:5 No skill or command is named `night`.',
    'settings.json:1 The hook runs `~/.claude/stop.sh`, which does not exist.',
    'skills/lost:1 The symlink leads to `../../common/lost`, which does not exist.',
  ];
  expect(run('check')).toEqual(findings);
  expect(run('audit').sort()).toEqual(findings);
});

it('reports skills that are untouched, or closed to users and never named', () => {
  const { root, run } = createHome({
    '.claude/skills/old/SKILL.md': skill('Use the `named` skill.'),
    '.claude/skills/named/SKILL.md': skill('', 'user-invocable: false\n'),
    '.claude/skills/unnamed/SKILL.md': skill('', 'user-invocable: false\n'),
  });
  utimesSync(join(root, '.claude/skills/old/SKILL.md'), new Date('2020-03-01'), new Date('2020-03-01'));
  expect(run('check')).toEqual([
    expect.stringMatching(/^skills\/old\/SKILL.md:1 .* since 2020-03-01/),
    'skills/unnamed/SKILL.md:1 Users cannot invoke this skill, and nothing names it.',
  ]);
});

it('dates a skill by git where the folder is a repository', () => {
  const { root, run, git } = createHome({ '.claude/skills/old/SKILL.md': skill('') });
  const inFolder = (...args: string[]) => git('-C', join(root, '.claude'), ...args);
  inFolder('init', '--quiet');
  inFolder('add', '.');
  inFolder('commit', '--quiet', '--message', 'Add', '--date', '2021-05-01T12:00:00Z');
  expect(run('check')).toEqual([expect.stringContaining('since 2021-05-01')]);
});

it('looks programs up with --tools, and runs none', () => {
  const { root, run } = createHome({
    'bin/present': '#!/bin/sh\ntouch "$HOME/ran"\n',
    '.claude/skills/ship/SKILL.md': skill(
      '```sh\ncd out && present --now | absent-filter\n```',
      'allowed-tools: Bash(absent-tool:*)\n',
    ),
  });
  chmodSync(join(root, 'bin/present'), 0o755);
  expect(run('check')).toEqual([]);
  expect(run('check', '--tools')).toEqual([
    'skills/ship/SKILL.md:4 The program `absent-tool` is not on the PATH.',
    'skills/ship/SKILL.md:7 The program `absent-filter` is not on the PATH.',
  ]);
  expect(existsSync(join(root, 'ran'))).toBe(false);
});

it('says so when the list of servers cannot be read', () => {
  const { run } = createHome({ '.claude.json': '{', '.claude/skills/a/SKILL.md': skill('`mcp__mail__send`') });
  expect(run('check')).toEqual(['.claude.json:1 `.claude.json` cannot be read as JSON, so no MCP server was checked.']);
});

it('knows the folder under another name by its layout, unless it is published', () => {
  const { root } = createHome({ 'mine/skills/a/SKILL.md': skill('Read `~/gone.md`.') });
  const count = () => {
    const { stdout } = runCli(['check', join(root, 'mine'), '--format', 'json'], {
      env: { HOME: root, CLAUDE_CONFIG_DIR: '' },
    });
    return JSON.parse(stdout).findings.length;
  };
  expect(count()).toBe(1);
  writeFileSync(join(root, 'mine/README.md'), '# Skills to share\n');
  expect(count()).toBe(0);
});

it("never looks outside from a project's own .claude", () => {
  const { root } = createRepository({ '.claude/skills/a/SKILL.md': skill('Read `~/gone.md`.') });
  mkdirSync(join(root, 'home'));
  const env = { HOME: join(root, 'home'), CLAUDE_CONFIG_DIR: '' };
  expect(JSON.parse(runCli(['check', join(root, '.claude'), '--format', 'json'], { env }).stdout).findings).toEqual([]);
});
