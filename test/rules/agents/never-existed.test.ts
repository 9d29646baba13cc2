import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fixRepository, readFile } from '../../support/fix.js';
import { createRepository } from '../../support/repository.js';

const found = async (repository) =>
  (await repository.check({ only: ['missing-agent-reference'] })).findings.map(
    ({ path, line, severity, target, suggestion }) =>
      `${path}:${line} ${severity} ${target}${suggestion ? ` > ${suggestion}` : ''}`,
  );
const json = (value) => JSON.stringify(value, null, 2);
const hook = (command: string) => [{ hooks: [{ type: 'command', command }] }];

it('warns of a near miss and of a preloaded skill, and leaves other unknown names alone', async () => {
  const repository = createRepository({
    '.claude/skills/write-notes/SKILL.md': '# Notes\n',
    '.claude/skills/phase-1/SKILL.md': '# One\n',
    '.claude/agents/editor.md': '---\nskills: [write-notes, proofread, tools:lint]\n---\n',
    'CLAUDE.md':
      'Run `/wirte-notes`.\n\nUse the `editr` agent.\n\nRun `/my-own`, `/white-pages`, `/write-notes-{day}`, `/phase-2` and the `sweeper` skill.\n',
  });
  expect(await found(repository)).toEqual([
    '.claude/agents/editor.md:2 warning proofread',
    'CLAUDE.md:1 warning /wirte-notes > /write-notes',
    'CLAUDE.md:3 warning editr > editor',
  ]);
});

it('notes a server that is not configured, only where servers are', async () => {
  const repository = createRepository({
    'CLAUDE.md': 'Call `mcp__traker__list`.\n\nCall `mcp__mail__send`, `mcp__mail__read` and `mcp__ide__open`.\n',
  });
  expect(await found(repository)).toEqual([]);
  repository.commit({ '.mcp.json': json({ mcpServers: { tracker: { url: 'https://example.com' } } }) });
  expect(await found(repository)).toEqual([
    'CLAUDE.md:1 warning mcp__traker__list > mcp__tracker__list',
    'CLAUDE.md:3 notice mcp__mail__send',
  ]);
});

it("reports a server's missing script, and follows its rename", async () => {
  const servers = (script: string) => ({
    own: { command: 'python3', args: [script] },
    below: { command: 'node', args: ['main.js'], cwd: 'web' },
    built: { command: 'node', args: ['dist/main.js'] },
    fetched: { command: 'npx', args: ['-y', '@acme/server'] },
  });
  const repository = createRepository(
    { '.mcp.json': json({ mcpServers: servers('mcp/serve.py') }), 'mcp/serve.py': 'serve()\n', 'web/main.js': '' },
    { 'mcp/serve.py': null, 'servers/own.py': 'serve()\n' },
  );
  expect(await found(repository)).toEqual(['.mcp.json:6 error mcp/serve.py > servers/own.py']);
  await fixRepository(repository);
  expect(readFile(repository, '.mcp.json')).toBe(json({ mcpServers: servers('servers/own.py') }));
});

it('reports a hook under a misspelt event, and one that cannot be executed', async () => {
  const hooks = {
    preToolUse: hook('bash .claude/plain.sh'),
    SessionStrat: hook('.claude/runnable.sh'),
    SomethingNew: hook('"$CLAUDE_PROJECT_DIR"/.claude/plain.sh'),
  };
  const repository = createRepository({ '.claude/plain.sh': '', '.claude/runnable.sh': '' });
  chmodSync(join(repository.root, '.claude/runnable.sh'), 0o755);
  repository.commit({ '.claude/settings.json': json({ hooks }) });
  expect(await found(repository)).toEqual([
    '.claude/settings.json:3 warning preToolUse > PreToolUse',
    '.claude/settings.json:13 warning SessionStrat > SessionStart',
    '.claude/settings.json:28 warning $CLAUDE_PROJECT_DIR/.claude/plain.sh',
  ]);
});
