import { type Doc, sectionAt } from '../../../engine/doc.js';
import type { Project } from '../../../engine/project.js';
import { placesFrom, startingFolders } from '../../../engine/quoted-paths.js';
import type { DocCommand } from '../../../facts/claims/doc-commands.js';
import type { Excerpt } from '../../../facts/claims/excerpt.js';
import { readTaskCalls, type TaskCall } from '../../../facts/claims/task-calls.js';
import type { Tree } from '../../../repo/tree.js';
import { getOrCreate, groupBy } from '../../../util/collections.js';
import { isGlob } from '../../../util/glob.js';
import { ancestorsOf, folderOf, joinPath, nameOf } from '../../../util/paths.js';
import { commandsOf } from '../own-commands.js';
import { RUNNERS, taskFileIn } from './catalog.js';

/** A task that a doc tells its reader to run. */
export interface CallSite {
  readonly doc: Doc;
  readonly call: TaskCall;
  readonly command: DocCommand;
  /** From the program to the task's name. */
  readonly excerpt: Excerpt;
}

/** The files of tasks that a call may be meant for. */
export interface Whereabouts {
  /** Where the doc or the command itself says that it runs, the likeliest first. */
  readonly files: readonly string[];
  /** Where the text before it may have led the reader. It is enough for one of these to have the task. */
  readonly hinted: readonly string[];
}

/** More workspaces than this are not read to find one by its name. */
const MAX_PACKAGES = 500;

export function callSitesIn(project: Project, doc: Doc): CallSite[] {
  return commandsOf(project, doc).flatMap((command) =>
    readTaskCalls(command).map((call) => {
      return { doc, call, command, excerpt: command.excerpt(command.words[0] ?? call.word, call.word) };
    }),
  );
}

/** `undefined` when the call runs in a folder that the tree does not have, such as the reader's own project. */
export async function locateCall(project: Project, tree: Tree, site: CallSite): Promise<Whereabouts | undefined> {
  const { doc, call, command } = site;
  const fileIn = (folder: string): string[] => {
    if (call.file !== undefined) return placesFrom([folder], call.file).filter((path) => tree.get(path));
    // Only make does not look in the folders above.
    const folders = call.kind === 'make' ? [folder] : [folder, ...ancestorsOf(folder)];
    return folders.flatMap((above) => taskFileIn(tree, above, call.kind)?.path ?? []).slice(0, 1);
  };
  if (command.folder === undefined) return undefined;
  if (call.workspace !== undefined) return locateWorkspace(project, tree, call.workspace);
  const starts = command.clone ? [''] : startingFolders(tree, doc.path);
  const foldersAt = (written: string): string[] => placesFrom(starts, written).filter((path) => tree.isFolder(path));
  const way = call.folder === '/' ? '/' : [command.folder, call.folder].filter(Boolean).join('/');
  if (way !== '') return foldersAt(way).length > 0 ? { files: foldersAt(way).flatMap(fileIn), hinted: [] } : undefined;
  const moves = earlierMoves(project, site).map(foldersAt);
  if (moves.at(-1)?.length === 0) return undefined;
  const { quoted, folders } = hintsAround(project, doc, site.excerpt.line);
  const key = `${tree === project.tree} ${tree.commit} ${starts}`;
  const named = getOrCreate(folders, key, () => [...new Set(quoted.flatMap(foldersAt))]);
  return {
    files: [...new Set((command.clone ? [''] : ancestorsOf(doc.path)).flatMap(fileIn))],
    hinted: [...moves.flat(), ...named].flatMap((path) => taskFileIn(tree, path, call.kind)?.path ?? []),
  };
}

/** Where a task's file would be, had the repository not lost the whole file. */
export function formerFiles({ doc, call, command }: CallSite): string[] {
  if (command.folder !== '' || call.folder || call.file || call.workspace) return [];
  const names = RUNNERS[call.kind].fileNames.slice(0, 2);
  return [...new Set([folderOf(doc.path), ''])].flatMap((folder) =>
    names.map((name) => joinPath(folder, name) ?? name),
  );
}

/** Where each `cd` in the earlier blocks of the same section leads. */
function earlierMoves(project: Project, { doc, command }: CallSite): string[] {
  const { line } = command.source;
  return hintsAround(project, doc, line)
    .moves.filter(({ source }) => source.line < line)
    .map(({ words, folder }) => [folder, words[1]?.text].filter(Boolean).join('/'));
}

/** What a section says of where its commands run. Worked out once, however many commands it has. */
interface Hints {
  readonly quoted: readonly string[];
  readonly moves: readonly DocCommand[];
  /** The quoted folders that exist, by tree and starting point. */
  readonly folders: Map<string, string[]>;
}

function hintsAround(project: Project, doc: Doc, line: number): Hints {
  const startOf = (at: number): number => sectionAt(doc, at).startLine;
  const hintsAt = getOrCreate(project.derive(hintsByDoc), doc, () => {
    const spans = groupBy(doc.facts.codeSpans, (span) => startOf(span.line));
    const cds = commandsOf(project, doc).filter(({ words }) => words[0]?.text === 'cd');
    const moves = groupBy(cds, ({ source }) => startOf(source.line));
    const known = new Map<number, Hints>();
    return (start: number): Hints =>
      getOrCreate(known, start, () => ({
        quoted: spans.get(start)?.map(({ text }) => text) ?? [],
        moves: moves.get(start) ?? [],
        folders: new Map(),
      }));
  });
  return hintsAt(startOf(line));
}

function hintsByDoc(): Map<Doc, (start: number) => Hints> {
  return new Map();
}

async function locateWorkspace(project: Project, tree: Tree, selector: string): Promise<Whereabouts | undefined> {
  const manifests = tree.named('package.json').filter(({ path }) => !project.roles.isIgnored(path));
  if (manifests.length > MAX_PACKAGES) return undefined;
  const paths = manifests.map(({ path }) => path);
  if (isGlob(selector) || /\.\.\.|[![]/.test(selector)) return { files: paths, hinted: paths };
  const read = manifests.map((entry) => project.workspace.facts.extract(RUNNERS.script.extractor, entry));
  const names = (await Promise.all(read)).map((tasks) => tasks?.packageName ?? '');
  const exact = paths.filter((path, index) => names[index] === selector || folderOf(path) === joinPath('', selector));
  const files = exact.length > 0 ? exact : paths.filter((_, index) => nameOf(names[index] ?? '') === selector);
  return files.length > 0 ? { files, hinted: files } : undefined;
}
