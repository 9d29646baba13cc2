import type { Node } from 'jsonc-parser';
import type { Extractor } from '../../engine/fact-store.js';
import { LineIndex } from '../../facts/line-index.js';
import type { Position } from '../../facts/types.js';
import { findMentions, type Mention } from './mentions.js';

export interface AgentSettings {
  readonly fault?: Position & { readonly reason: string };
  /** The shell commands of hooks and of the status line, each at the start of its string. */
  readonly commands: readonly (Position & { readonly text: string })[];
  /** The keys of `mcpServers`. */
  readonly servers: readonly string[];
  readonly serverMentions: readonly Mention[];
}

const MAX_DEPTH = 8;

/** Reads `.claude/settings.json`, a plugin's `hooks.json` and `.mcp.json`. */
export const SETTINGS: Extractor<AgentSettings> = {
  name: 'agent-settings',
  async extract(text) {
    const { parseTree, printParseErrorCode } = await import('jsonc-parser');
    const errors: Parameters<typeof parseTree>[1] = [];
    const lines = new LineIndex(text);
    let root: Node | undefined;
    try {
      root = parseTree(text, errors, { disallowComments: true, allowEmptyContent: true });
    } catch {
      return {
        fault: { line: 1, column: 1, reason: 'it nests too deep' },
        commands: [],
        servers: [],
        serverMentions: [],
      };
    }
    const [error] = errors;
    return {
      fault: error && describeFault(text, lines, error.offset, printParseErrorCode(error.error)),
      commands: ['hooks', 'statusLine']
        .flatMap((key) => commandsIn(member(root, key), 0))
        .map(({ offset, text }) => ({ ...lines.positionAt(offset), text })),
      servers:
        (member(root, 'mcpServers') ?? root)?.children?.map(({ children }) => String(children?.[0]?.value)) ?? [],
      serverMentions: findMentions(text).filter(({ kind }) => kind === 'server'),
    };
  },
};

function member(node: Node | undefined, key: string): Node | undefined {
  return node?.type === 'object'
    ? node.children?.find(({ children }) => children?.[0]?.value === key)?.children?.[1]
    : undefined;
}

function commandsIn(node: Node | undefined, depth: number): { offset: number; text: string }[] {
  const command = member(node, 'command');
  if (command?.type !== 'string')
    return depth > MAX_DEPTH ? [] : (node?.children ?? []).flatMap((child) => commandsIn(child, depth + 1));
  // With `args`, the command is one word and each argument another.
  const args = member(node, 'args')?.children;
  const text = args ? [command, ...args].map(({ value }) => JSON.stringify(value)).join(' ') : String(command.value);
  return [{ offset: command.offset + 1, text }];
}

/** `code` is the parser's name for the fault, such as `CommaExpected`. */
function describeFault(text: string, lines: LineIndex, offset: number, code: string): AgentSettings['fault'] {
  const previous = text.slice(0, offset).trimEnd().length - 1;
  return text[previous] === ',' && /[\]}]/.test(text.charAt(offset))
    ? { ...lines.positionAt(previous), reason: 'a comma follows the last item' }
    : { ...lines.positionAt(offset), reason: code.replace(/\B[A-Z]/g, ' $&').toLowerCase() };
}
