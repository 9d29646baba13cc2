import type { Extractor } from '../../../engine/fact-store.js';
import type { Workspace } from '../../../engine/workspace.js';
import type { TaskCall, TaskKind } from '../../../facts/claims/task-calls.js';
import {
  readJustRecipes,
  readMakeTargets,
  readPackageScripts,
  readTaskfileTasks,
  type Tasks,
} from '../../../facts/claims/task-files.js';
import { isFile, type Tree, type TreeEntry } from '../../../repo/tree.js';
import { isGlob, matchPattern } from '../../../util/glob.js';
import { folderOf, joinPath } from '../../../util/paths.js';

interface Runner {
  readonly noun: string;
  /** In the order in which the runner looks for them. */
  readonly fileNames: readonly string[];
  readonly extractor: Extractor<Tasks>;
}

export const RUNNERS: Readonly<Record<TaskKind, Runner>> = {
  script: { noun: 'script', fileNames: ['package.json'], extractor: { name: 'scripts', extract: readPackageScripts } },
  make: {
    noun: 'target',
    fileNames: ['Makefile', 'makefile', 'GNUmakefile'],
    extractor: { name: 'make-targets', extract: readMakeTargets },
  },
  just: {
    noun: 'recipe',
    fileNames: ['justfile', 'Justfile', '.justfile'],
    extractor: { name: 'just-recipes', extract: readJustRecipes },
  },
  task: {
    noun: 'task',
    fileNames: [
      'Taskfile.yml',
      'Taskfile.yaml',
      'taskfile.yml',
      'taskfile.yaml',
      'Taskfile.dist.yml',
      'Taskfile.dist.yaml',
    ],
    extractor: { name: 'taskfile-tasks', extract: readTaskfileTasks },
  },
};

/** A file of tasks, and what goes before their names. One that cannot be read has none, and may offer anything. */
export interface TaskSource {
  readonly path: string;
  readonly prefix: string;
  readonly tasks?: Tasks;
}

const MAX_INCLUDE_DEPTH = 3;
const MAX_INCLUDES = 50;

export function taskFileIn(tree: Tree, folder: string, kind: TaskKind): TreeEntry | undefined {
  return RUNNERS[kind].fileNames.map((name) => tree.get(joinPath(folder, name) ?? '')).find(Boolean);
}

/** A file of tasks with all that it includes. Empty when the tree lacks it. */
export async function readCatalog(
  workspace: Workspace,
  tree: Tree,
  kind: TaskKind,
  path: string,
): Promise<TaskSource[]> {
  const sources: TaskSource[] = [];
  let opened = 0;
  const visit = async (file: string, prefix: string, depth: number): Promise<void> => {
    const entry = tree.get(file) ?? (tree.isFolder(file) ? taskFileIn(tree, file, kind) : undefined);
    const isReadable = entry && isFile(entry) && depth <= MAX_INCLUDE_DEPTH && opened++ < MAX_INCLUDES;
    const tasks = isReadable ? await workspace.facts.extract(RUNNERS[kind].extractor, entry) : undefined;
    sources.push({ path: entry?.path ?? file, prefix, tasks });
    // Make includes from where it runs; the others from the file that includes.
    const folder = folderOf(kind === 'make' ? path : (entry?.path ?? file));
    const includes = (tasks?.includes ?? []).flatMap((include) =>
      includedFiles(tree, folder, include.path).map((next) => visit(next, prefix + include.prefix, depth + 1)),
    );
    await Promise.all(includes);
  };
  if (tree.get(path)) await visit(path, '', 0);
  return sources;
}

/** The file that defines a task. */
export function definerOf(catalog: readonly TaskSource[], name: string): TaskSource | undefined {
  return catalog.find(({ prefix, tasks }) => tasks && defines(tasks, prefix, name));
}

export function defines({ names }: Tasks, prefix: string, name: string): boolean {
  // A namespace alone runs its default task.
  if (`${name}:` === prefix) return names.includes('default');
  return name.startsWith(prefix) && names.includes(name.slice(prefix.length));
}

/** Whether a call may work although nothing defines it by name. */
export function mayOffer(catalog: readonly TaskSource[], { name, kind, mayBeProgram }: TaskCall): boolean {
  return catalog.some(({ prefix, tasks }) => {
    const own = name.slice(prefix.length);
    if (!name.startsWith(prefix)) return false;
    if (!tasks || tasks.patterns.some(([start, end]) => own.startsWith(start) && own.endsWith(end))) return true;
    return (kind !== 'script' || mayBeProgram) && tasks.possible.includes(own);
  });
}

function includedFiles(tree: Tree, folder: string, written: string): string[] {
  const path = joinPath(folder, written) ?? written;
  // These hold a person's settings or a compiler's notes, and no targets.
  if (/(^|\/)\.env[\w.]*$|\.d\)?$/.test(path)) return [];
  if (!isGlob(path) || path.includes('$')) return [path];
  return tree.entries.map((entry) => entry.path).filter(matchPattern(path));
}
