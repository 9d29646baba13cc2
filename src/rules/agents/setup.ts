import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { isInProse } from '../../facts/prose.js';
import type { DocFacts, Position } from '../../facts/types.js';
import { type AgentFileKind, kindIn, projectFolderOf } from '../../standing/agent-files.js';
import { isDefined } from '../../util/collections.js';
import { folderOf, joinPath } from '../../util/paths.js';
import { MENTIONS, type Mention } from './mentions.js';
import { ruleGlobs } from './rule-globs.js';

export interface AgentFile {
  readonly path: string;
  readonly doc: Doc;
  /** `import` for a doc that an agent reads only because another file imports it. */
  readonly kind: AgentFileKind | 'import';
  readonly loading: 'always' | 'on-demand';
  /** The files that it imports with `@path`, of those that exist. */
  readonly imports: readonly string[];
  readonly mentions: readonly Mention[];
}

export interface AgentSetup {
  readonly files: readonly AgentFile[];
}

/** As deep as Claude Code follows imports. */
const MAX_IMPORT_DEPTH = 5;
const ALWAYS_READ = /^((\.claude\/)?CLAUDE(\.local)?|AGENTS(\.override)?|GEMINI|\.github\/copilot-instructions)\.md$/;

/** The docs that coding agents read, with all that they import. What an always-loaded file imports is always loaded. */
export function readAgentSetup(project: Project): Promise<AgentSetup> {
  return project.derive(collectFiles);
}

/** Where an `@path` may lead: from the file's own folder, or from the folder in which the agent is started. */
export function importPlaces(path: string, written: string): string[] {
  if (/^[/~]/.test(written)) return [];
  const places = [folderOf(path), projectFolderOf(path), ''].map((folder) => joinPath(folder, written));
  return places[0] === undefined ? [] : [...new Set(places.filter(isDefined))];
}

async function collectFiles(project: Project): Promise<AgentSetup> {
  const { docs, snapshot, tree } = project;
  const linked = [...snapshot.symlinks.keys()].flatMap((path) => {
    const destination = kindIn(tree, path) && snapshot.locate(path);
    const doc = destination?.kind === 'found' ? project.doc(destination.path) : undefined;
    return doc ? [{ doc, path }] : [];
  });
  let wave = [...docs.map((doc) => ({ doc, path: doc.path })), ...linked].flatMap(({ doc, path }) => {
    const kind = kindIn(tree, path);
    return kind ? [{ doc, kind: kind as AgentFile['kind'], loading: loadingOf(path, kind, doc) }] : [];
  });
  const files = new Map<string, AgentFile>();
  for (let depth = 0; depth <= MAX_IMPORT_DEPTH && wave.length > 0; depth++) {
    const read = await Promise.all(wave.map(async (file) => ({ ...file, ...(await readFile(project, file.doc)) })));
    wave = [];
    for (const file of read) {
      const known = files.get(file.path);
      if (known && (known.loading === 'always' || file.loading === 'on-demand')) continue;
      files.set(file.path, { ...file, kind: known?.kind ?? file.kind });
      const imported = file.imports.map((path) => project.doc(path)).filter(isDefined);
      wave.push(...imported.map((doc) => ({ doc, kind: 'import' as const, loading: file.loading })));
    }
  }
  return { files: [...files.values()] };
}

async function readFile(
  { workspace, snapshot, tree }: Project,
  doc: Doc,
): Promise<Pick<AgentFile, 'path' | 'imports' | 'mentions'>> {
  const found = (await workspace.facts.extract(MENTIONS, doc.entry)) ?? [];
  const mentions = found.filter(
    (mention) => !isInComment(doc.facts, mention) && (mention.kind !== 'import' || isInProse(doc.facts, mention)),
  );
  const imports = mentions.flatMap(({ kind, name }) => {
    const destinations = kind === 'import' ? importPlaces(doc.path, name).map((place) => snapshot.locate(place)) : [];
    return destinations.flatMap((to) => (to.kind === 'found' && tree.get(to.path) ? [to.path] : [])).slice(0, 1);
  });
  return { path: doc.path, imports: [...new Set(imports)], mentions };
}

function loadingOf(path: string, kind: AgentFileKind, doc: Doc): AgentFile['loading'] {
  if (kind !== 'rule' || projectFolderOf(path) !== '') return ALWAYS_READ.test(path) ? 'always' : 'on-demand';
  const globs = ruleGlobs(doc);
  const isAlways =
    fieldText(doc.facts, 'alwaysApply') === 'true' ||
    fieldText(doc.facts, 'trigger') === 'always_on' ||
    (path.startsWith('.claude/') && globs.length === 0) ||
    (path.startsWith('.github/') && globs.some(({ glob }) => glob === '**' || glob === '**/*'));
  return isAlways ? 'always' : 'on-demand';
}

function isInComment({ comments }: DocFacts, { line }: Position): boolean {
  return comments.some((comment) => line >= comment.line && line <= comment.endLine);
}
