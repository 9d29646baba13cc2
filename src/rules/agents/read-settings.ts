import type { Node } from 'jsonc-parser';
import type { Extractor } from '../../engine/fact-store.js';
import { LineIndex } from '../../facts/line-index.js';
import { findScriptUses, type ScriptUse } from '../../facts/shell/script-uses.js';
import type { Scope } from '../../facts/shell/values.js';
import type { Position } from '../../facts/types.js';
import { type JsonFault, member, parseJsonTree } from '../shell/json-tree.js';
import { findMentions, type Mention } from './mentions.js';

/** What a hook, the status line or a server runs, as shell text, at the start of its string. */
export interface AgentCommand extends Position {
  readonly text: string;
  readonly server?: string;
  /** Its words where they are given one by one. */
  readonly words: readonly (Position & { readonly text: string })[];
  readonly cwd?: string;
}

export interface AgentSettings {
  readonly fault?: JsonFault;
  readonly commands: readonly AgentCommand[];
  /** The keys of `hooks`. */
  readonly events: readonly (Position & { readonly name: string })[];
  /** The keys of `mcpServers`. */
  readonly servers: readonly string[];
  readonly serverMentions: readonly Mention[];
}

const MAX_DEPTH = 8;

/** Reads `.claude/settings.json`, a plugin's manifest and `hooks.json`, and the lists of MCP servers. */
export const SETTINGS: Extractor<AgentSettings> = {
  name: 'agent-settings',
  async extract(text) {
    const { root, fault } = await parseJsonTree(text);
    const lines = new LineIndex(text);
    const stringAt = ({ offset, value }: Node): Position & { text: string } => ({
      ...lines.positionAt(offset + 1),
      text: String(value),
    });
    const commandsIn = (node: Node | undefined, depth: number, server?: string): AgentCommand[] => {
      const command = member(node, 'command');
      if (command?.type !== 'string')
        return depth > MAX_DEPTH ? [] : (node?.children ?? []).flatMap((child) => commandsIn(child, depth + 1, server));
      // With `args`, the command is one word and each argument another.
      const args = member(node, 'args')?.children;
      const words = args ? [command, ...args].map(stringAt) : [];
      const whole = args ? { text: words.map((word) => JSON.stringify(word.text)).join(' ') } : {};
      return [{ ...stringAt(command), ...whole, words, server, cwd: member(node, 'cwd')?.value }];
    };
    const listed = member(root, 'mcpServers') ?? member(root, 'servers');
    // A plugin's `.mcp.json` may be the list itself.
    const servers = entriesOf(listed ?? root).filter(
      ([, node]) => listed || member(node, 'command') || member(node, 'url'),
    );
    const own = servers.filter(([key]) => key.value !== 'statusLine' && key.value !== 'fileSuggestion');
    return {
      fault,
      commands: [
        ...['hooks', 'statusLine'].flatMap((key) => commandsIn(member(root, key), 0)),
        ...own.flatMap(([key, node]) =>
          member(node, 'disabled')?.value ? [] : commandsIn(node, MAX_DEPTH, key.value),
        ),
      ],
      events: entriesOf(member(root, 'hooks')).map(([key]) => ({
        ...lines.positionAt(key.offset + 1),
        name: key.value,
      })),
      servers: own.map(([key]) => String(key.value)),
      serverMentions: findMentions(text).filter(({ kind }) => kind === 'server'),
    };
  },
};

/** The files that a command runs, each at the string that names it. */
export function usesOf(command: AgentCommand, start: Scope): ScriptUse[] {
  return findScriptUses(command.text, start).map((use) => {
    const { line, column } = command.words.find(({ text }) => text === use.written) ?? command;
    return { ...use, line, column };
  });
}

function entriesOf(node: Node | undefined): [Node, Node][] {
  const properties = node?.type === 'object' ? (node.children ?? []) : [];
  return properties.flatMap(({ children: [key, value] = [] }) => (key && value ? [[key, value]] : []));
}
