export type AgentFileKind = 'instructions' | 'rule' | 'skill' | 'agent' | 'command';

const KINDS: readonly (readonly [AgentFileKind, RegExp])[] = [
  ['skill', /(^|\/)SKILL\.md$/],
  ['agent', /(^|\/)(\.(claude|cursor|opencode)\/agents?\/.+\.md|\.github\/(agents|chatmodes)\/[^/]+\.md)$/],
  ['command', /(^|\/)(\.(claude|cursor|opencode)\/commands?\/.+\.md|\.github\/prompts\/.+\.prompt\.md)$/],
  ['rule', /(^|\/)(\.(claude|cursor|windsurf)\/rules\/.+\.mdc?|\.github\/instructions\/.+\.instructions\.md)$/],
  ['instructions', /(^|\/)((CLAUDE|AGENTS|GEMINI)(\.local|\.override)?\.md|\.github\/copilot-instructions\.md)$/],
];

/** What a coding agent takes a doc for, by its path alone. */
export function agentFileKind(path: string): AgentFileKind | undefined {
  const kind = KINDS.find(([, pattern]) => pattern.test(path))?.[0];
  return kind !== undefined && /(^|\/)readme\.md$/i.test(path) ? undefined : kind;
}
