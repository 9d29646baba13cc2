import type { Project } from '../../engine/project.js';
import { compareText } from '../../util/paths.js';
import { type AgentFile, readAgentSetup } from '../agents/setup.js';

export interface FileLoad {
  readonly path: string;
  readonly tokens: number;
}

/** How much of an agent's context the repository's files take. Each list has the largest first. */
export interface ContextLoad {
  readonly budget: number;
  readonly always: readonly FileLoad[];
  readonly onDemand: readonly FileLoad[];
  /** Each agent reads only its own files. This is the one that reads the most. */
  readonly heaviest?: { readonly tokens: number; readonly files: readonly FileLoad[] };
}

const DEFAULT_BUDGET = 10_000;
const CHARACTERS_PER_TOKEN = 4;
/** The files that each agent starts from. */
const AGENTS = [
  /^(CLAUDE|\.claude\/)/,
  /^GEMINI/,
  /^(AGENTS|\.cursor\/)/,
  /^(AGENTS|\.github\/)/,
  /^(AGENTS|\.windsurf\/)/,
];
const LENGTH = { name: 'length', extract: (text: string): number => text.length };

export function estimateTokens(characters: number): number {
  return Math.ceil(characters / CHARACTERS_PER_TOKEN);
}

export async function measureContext(project: Project): Promise<ContextLoad> {
  const { files } = await readAgentSetup(project);
  const byPath = new Map(files.map((file) => [file.path, file]));
  const withImports = (some: readonly AgentFile[]): Set<string> => {
    const paths = new Set(some.map(({ path }) => path));
    for (const path of paths) for (const imported of byPath.get(path)?.imports ?? []) paths.add(imported);
    return paths;
  };
  const loads = await Promise.all([...withImports(files)].map((path) => loadOf(project, path)));
  loads.sort((left, right) => right.tokens - left.tokens || compareText(left.path, right.path));
  const roots = files.filter(({ loading }) => loading === 'always');
  const always = withImports(roots);
  const linkedAs = (agent: RegExp): string[] =>
    [...project.snapshot.symlinks.keys()]
      .filter((path) => agent.test(path))
      .map((path) => project.snapshot.locate(path))
      .flatMap((destination) => (destination.kind === 'found' ? destination.path : []));
  const [heaviest] = AGENTS.map((agent) =>
    withImports(roots.filter(({ path }) => agent.test(path) || linkedAs(agent).includes(path))),
  )
    .map((paths) => loads.filter(({ path }) => paths.has(path)))
    .map((own) => ({ files: own, tokens: own.reduce((sum, { tokens }) => sum + tokens, 0) }))
    .sort((left, right) => right.tokens - left.tokens);
  return {
    budget: project.config.audit?.tokens ?? DEFAULT_BUDGET,
    always: loads.filter(({ path }) => always.has(path)),
    onDemand: loads.filter(({ path }) => !always.has(path)),
    heaviest: heaviest?.files.length ? heaviest : undefined,
  };
}

async function loadOf(project: Project, path: string): Promise<FileLoad> {
  const entry = project.tree.get(path);
  const length = project.doc(path)?.facts.length ?? (entry && (await project.workspace.facts.extract(LENGTH, entry)));
  return { path, tokens: estimateTokens(length ?? 0) };
}
