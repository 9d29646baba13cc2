import { Tree } from '../repo/tree.js';

export type AgentFileKind = 'instructions' | 'rule' | 'skill' | 'agent' | 'command';

/** The files of a personal agent folder, whose `agents/`, `commands/` and `rules/` stand at its top. */
export class AgentFolderTree extends Tree {}

const KINDS: readonly (readonly [AgentFileKind, RegExp])[] = [
  ['skill', /(^|\/)SKILL\.md$/],
  ['instructions', /(^|\/)((CLAUDE|AGENTS|GEMINI)(\.local|\.override)?\.md|\.github\/copilot-instructions\.md)$/],
  ['agent', /(^|\/)(\.(claude|cursor|opencode)\/agents?\/.+\.md|\.github\/(agents|chatmodes)\/[^/]+\.md)$/],
  ['command', /(^|\/)(\.(claude|cursor|opencode)\/commands?\/.+\.md|\.github\/prompts\/.+\.prompt\.md)$/],
  ['rule', /(^|\/)(\.(claude|cursor|windsurf)\/rules\/.+\.mdc?|\.github\/instructions\/.+\.instructions\.md)$/],
];
const README = /(^|\/)readme\.md$/i;

/** What a coding agent takes a doc for, by its path alone. */
export function agentFileKind(path: string): AgentFileKind | undefined {
  const kind = KINDS.find(([, pattern]) => pattern.test(path))?.[0];
  return kind !== undefined && README.test(path) ? undefined : kind;
}

/** Knows the agents and commands of plugins too, whose folders only a manifest beside them marks. */
export function kindIn(tree: Tree, path: string): AgentFileKind | undefined {
  if (tree instanceof AgentFolderTree) return agentFileKind(`.claude/${path}`);
  const [, root, folder] = /^(|.*?\/)(agents|commands)\/.+\.md$/.exec(path) ?? [];
  const isInPlugin = root !== undefined && !README.test(path) && isPlugin(tree, root);
  return agentFileKind(path) ?? (isInPlugin ? (folder === 'agents' ? 'agent' : 'command') : undefined);
}

/** A plugin that its repository's marketplace lists needs no manifest of its own. */
function isPlugin(tree: Tree, prefix: string): boolean {
  const isListed = /^plugins\/[^/]+\/$/.test(prefix) && tree.has('.claude-plugin/marketplace.json');
  return isListed || tree.has(`${prefix}.claude-plugin/plugin.json`);
}

/** The folder that holds a file's `.claude`, `.cursor` or `.github`: the one in which the agent is started. */
export function projectFolderOf(path: string): string {
  return /^(.*?)\/\.(claude|cursor|windsurf|opencode|agents|github)\//.exec(path)?.[1] ?? '';
}
