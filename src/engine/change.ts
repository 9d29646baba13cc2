import { differingEntries, findChanges } from '../repo/changes.js';
import type { FileChange, Repository } from '../repo/repository.js';
import { SUBMODULE_MODE, type Tree, type TreeEntry } from '../repo/tree.js';
import { getOrCreate, once } from '../util/collections.js';
import { diffIgnoringWhitespace, type Hunk } from '../util/line-diff.js';
import { readableText } from '../util/text.js';
import { type Project, readProject } from './project.js';
import { type Survey, surveyProject } from './survey.js';
import type { Workspace } from './workspace.js';

/** What happened between a merge base and a head. */
export interface Change {
  readonly baseTree: Tree;
  readonly files: readonly FileChange[];
  /** The base's sites and the names of its docs. Found on first use. */
  baseSurvey(): Promise<Survey>;
  /** The base with its docs read. Opened on first use. */
  base(): Promise<Project>;
  /** The change to the file that has this path at the head, or that had it and was removed. */
  file(path: string): FileChange | undefined;
  /** The path that a file of the head had at the base. */
  pathBefore(path: string): string;
  /** A changed file's text at the base and the head; `''` where there is no file. `undefined` when it is not text. */
  texts(file: FileChange): Promise<{ readonly before: string; readonly after: string } | undefined>;
  /** A file's changed lines, whitespace aside. `undefined` when it is not text. */
  hunks(file: FileChange): Promise<readonly Hunk[] | undefined>;
}

export async function openChange(workspace: Workspace, baseTree: Tree, headTree: Tree): Promise<Change> {
  const { repository } = workspace;
  const [files] = await Promise.all([
    findChanges(repository, baseTree, headTree),
    repository.readAhead?.([
      ...differingEntries(baseTree.entries, headTree),
      ...differingEntries(headTree.entries, baseTree),
    ]),
  ]);
  const byPath = new Map(files.map((file) => [file.path, file]));
  const textsByFile = new Map<FileChange, ReturnType<Change['texts']>>();
  const hunksByFile = new Map<FileChange, ReturnType<Change['hunks']>>();
  const texts: Change['texts'] = (file) => getOrCreate(textsByFile, file, () => readTexts(repository, file));
  const baseSurvey = once(() => surveyProject(workspace, baseTree));
  return {
    baseTree,
    files,
    baseSurvey,
    base: once(async () => readProject(workspace, await baseSurvey(), true)),
    file: (path) => byPath.get(path),
    pathBefore: (path) => byPath.get(path)?.before?.path ?? path,
    texts,
    hunks: (file) =>
      getOrCreate(hunksByFile, file, async () => {
        if (file.before?.sha === file.after?.sha) return [];
        const both = await texts(file);
        return both && diffIgnoringWhitespace(both.before, both.after);
      }),
  };
}

/** A file's text before and after; `''` where there is no file. `undefined` when it is not text. */
export async function readTexts(
  repository: Repository,
  file: Pick<FileChange, 'before' | 'after'>,
): ReturnType<Change['texts']> {
  const textOf = async (entry: TreeEntry | undefined): Promise<string | undefined> => {
    if (!entry) return '';
    const bytes = entry.mode === SUBMODULE_MODE ? undefined : await repository.read(entry);
    return bytes && readableText(bytes);
  };
  const [before, after] = await Promise.all([textOf(file.before), textOf(file.after)]);
  return before === undefined || after === undefined ? undefined : { before, after };
}
