import { type Addition, newFile } from './additions.js';
import { withDefault, withItem } from './json-edits.js';
import type { PackageFacts } from './package-facts.js';
import { readSkills } from './skills.js';

/** The skills, the MCP server, and the hook that checks an agent's work when it stops. */
export function agentSetup({ hasDocsteward }: PackageFacts): Addition[] {
  const words = hasDocsteward ? ['npx', '--no-install', 'docsteward'] : ['docsteward'];
  const server = { command: words[0], args: [...words.slice(1), 'mcp'] };
  // Exit code 2 hands the findings back. The second stop passes, so a warning that needs no edit cannot hold the agent.
  const check = `${words.join(' ')} check "$CLAUDE_PROJECT_DIR" --base HEAD --strict`;
  const command = `grep -q '"stop_hook_active": *true' || ${check} >&2 || exit 2`;
  const hook = { hooks: [{ type: 'command', command }] };
  return [
    ...readSkills().map(({ name, text }) => newFile(`.claude/skills/${name}/SKILL.md`, text)),
    { path: '.mcp.json', apply: (text) => withDefault(text, ['mcpServers', 'docsteward'], server) },
    { path: '.claude/settings.json', apply: (text) => withItem(text, ['hooks', 'Stop'], hook, /docsteward\S* check/) },
  ];
}
