import type { Extractor } from '../../engine/fact-store.js';
import { LineIndex } from '../../facts/line-index.js';
import type { Position } from '../../facts/types.js';

/** Text that may name something of an agent's set-up. */
export interface Mention extends Position {
  /** A `name` is called a skill or an agent in passing. A `word` is only quoted. A `file` is a skill's reference file. */
  readonly kind: 'import' | 'command' | 'skill' | 'agent' | 'name' | 'word' | 'server' | 'file';
  readonly name: string;
  readonly written: string;
  /** Set when front matter gives it. */
  readonly isDeclared?: true;
  /** Set when the text tells the agent to call it. */
  readonly isCalled?: true;
}

export type Use = Mention & { readonly path: string };

const MAX_MENTIONS = 2000;
const NAME = String.raw`[a-z][\w-]{0,80}(?::[\w-]{1,80}){0,3}`;
const HYPHENATED = String.raw`[a-z][a-z\d]{0,30}(?:[-:][a-z\d]{1,30}){1,8}`;
const CALLS = String.raw`\b(?:[Uu]se|[Ii]nvoke|[Ss]pawn|[Aa]sk|[Ll]aunch|[Rr]un|[Cc]all|[Ll]oad|[Dd]elegate to)`;

const AFTER_CALL = new RegExp(String.raw`(?:${CALLS}|[Tt]hen)(?: the)? [\`*]{0,3}$`);

/** Each has the group `name`, and `written` where that is more. An earlier one wins over a later one at the same place. */
const PATTERNS: readonly (readonly [Mention['kind'], RegExp])[] = [
  ['server', /(?<![\w-])(?<written>mcp__(?<name>[a-z\d][\w-]{0,80}?)(?:__[\w*-]{0,100}|(?![\w-])))/dgi],
  [
    'command',
    new RegExp(
      String.raw`(?<![^\s\`"'(*|])(?<!(?:GET|POST|PUT|PATCH|DELETE|\]\() ?)(?<written>/(?<name>${NAME}))(?![\w/:-]|\.\w)`,
      'dg',
    ),
  ],
  [
    'agent',
    new RegExp(
      String.raw`(?:subagent_type["'\`]? ?[:=] ?["'\`]?|(?<!\w)@agent-|\b(?:Task|Agent)\((?!\w+ ?[=:] |\w+=|s\))["']?)(?<name>${NAME})`,
      'dg',
    ),
  ],
  ['skill', new RegExp(String.raw`\bSkill\((?:skill ?[:=] ?)?["']?(?<name>${NAME})`, 'dg')],
  ['name', new RegExp(String.raw`[\`*](?<name>${NAME})[\`*]{1,3} (?:(?:sub-?)?agent|skill)\b`, 'dg')],
  ['name', new RegExp(String.raw`\b(?:[Aa]gent|[Ss]ubagent|[Ss]kill):? [\`*]{1,3}(?<name>${NAME})[\`*]`, 'dg')],
  ['name', new RegExp(String.raw`(?<![^\s(])(?<name>${HYPHENATED}) (?:(?:sub-?)?agent|skill)\b`, 'dg')],
  ['agent', new RegExp(String.raw`${CALLS} the (?<name>[a-z]{3,30}) (?:sub-?)?agent\b`, 'dg')],
  ['skill', new RegExp(String.raw`${CALLS} the (?<name>[a-z]{3,30}) skill\b`, 'dg')],
  [
    'agent',
    new RegExp(String.raw`\b(?:[Dd]elegate(?: \w+)? to|[Hh]and off to|[Ss]pawn) [\`*]{1,3}(?<name>${NAME})[\`*]`, 'dg'),
  ],
  ['agent', new RegExp(String.raw`(?<![^\s(*\`])(?<written>@(?<name>${HYPHENATED}))(?![\w/:-]|\.\w)`, 'dg')],
  ['file', /(?<![^\s(*])(?<!\]\(|\]: )(?<name>references?\/[\w./-]{1,200}\.[a-z]\w{0,5})(?![\w/<{-]|\.\w)/dg],
  ['word', new RegExp(String.raw`\`(?<name>${HYPHENATED})\``, 'dg')],
  [
    'import',
    /(?<![^\s(*])(?<written>@(?<name>(?:[\p{L}\p{M}\p{N}_./~+-]|\\ ){0,300}[\p{L}\p{M}\p{N}_/]))(?![\w<{[$@/-]|\/?\*[^*\s])/dgu,
  ],
];

export function findMentions(text: string): Mention[] {
  const lines = new LineIndex(text);
  const byOffset = new Map<number, Mention>();
  for (const [kind, pattern] of PATTERNS) {
    for (const { groups, indices } of text.matchAll(pattern)) {
      const { name = '', written = name } = groups ?? {};
      const [offset = 0] = indices?.groups?.written ?? indices?.groups?.name ?? [];
      if (byOffset.has(offset)) continue;
      const call = AFTER_CALL.test(text.slice(Math.max(offset - 24, 0), offset)) && ({ isCalled: true } as const);
      byOffset.set(offset, { ...lines.positionAt(offset), kind, name: name.replaceAll('\\ ', ' '), written, ...call });
    }
  }
  return [...byOffset.values()].slice(0, MAX_MENTIONS);
}

export const MENTIONS: Extractor<Mention[]> = { name: 'agent-mentions', extract: findMentions };
