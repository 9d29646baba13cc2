import { readTexts } from '../engine/change.js';
import type { Project } from '../engine/project.js';
import type { Commit } from '../repo/repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { appendTo, groupBy, isDefined } from '../util/collections.js';
import { fixedStartOf, matchPattern } from '../util/glob.js';
import { diffIgnoringWhitespace, type Hunk } from '../util/line-diff.js';
import { isOwnCommit } from './own-commits.js';

/** A point in history. With a commit, files are compared with their state in it; else the date decides. */
export interface Since {
  /** In ISO 8601. */
  readonly date: string;
  readonly commit?: string;
}

export interface ChangedSource {
  readonly path: string;
  readonly status: 'added' | 'removed' | 'modified';
  /** From then to now, whitespace aside. None for a file that is not text. */
  readonly hunks: readonly Hunk[];
  /** The lines that it had then. */
  readonly oldLines: readonly string[];
  /** Newest first. */
  readonly commits: readonly Commit[];
}

export interface SourceChanges {
  /** The most changed first. */
  readonly files: readonly ChangedSource[];
  /** Newest first. */
  readonly commits: readonly Commit[];
  readonly changedLines: number;
  /** Set when there was more than was looked at, so the counts are lower bounds. */
  readonly isCut: boolean;
}

/** Enough to show that much has changed. More would cost requests and tell nothing new. */
const MAX_COMMITS = 20;
const MAX_FILES = 40;

/**
 * What has changed in some files, folders and globs. Changes that were undone, or that touch only whitespace, are
 * left out. `undefined` when history cannot say. Ask about many docs with `Promise.all`.
 */
export async function changesSince(
  project: Project,
  patterns: readonly string[],
  since: Since,
  matters: (path: string) => boolean = () => true,
): Promise<SourceChanges | undefined> {
  const logs = await Promise.all([...new Set(patterns)].map((pattern) => touchedFiles(project, pattern, since)));
  const touched = [...new Map(logs.flatMap((log) => [...(log?.files ?? [])]))]
    .filter(([path]) => matters(path))
    .sort(([, left], [, right]) => right.length - left.length);
  const compared = await Promise.all(
    touched.slice(0, MAX_FILES).map(async ([path, commits]) => {
      const before = await earlierEntry(project, path, commits.at(-1), since, patterns.includes(path));
      return compare(project, path, commits, before);
    }),
  );
  const files = compared.filter(isDefined).sort((left, right) => linesIn(right) - linesIn(left));
  const hasGaps = logs.includes(undefined) || compared.includes(undefined);
  if (files.length === 0 && hasGaps) return undefined;
  return summarize(files, hasGaps || touched.length > MAX_FILES || logs.some((log) => log?.isCut));
}

/** Whether any commit has touched some files, folders and globs. `undefined` when history cannot say. */
export async function wasTouchedSince(
  project: Project,
  patterns: readonly string[],
  since: Since,
): Promise<boolean | undefined> {
  const logs = await Promise.all(patterns.map((pattern) => touchedFiles(project, pattern, since)));
  return logs.some((log) => log && log.files.size > 0) || (logs.includes(undefined) ? undefined : false);
}

export function summarize(files: readonly ChangedSource[], isCut: boolean): SourceChanges {
  const bySha = groupBy(
    files.flatMap(({ commits }) => commits),
    ({ sha }) => sha,
  );
  return {
    files,
    commits: [...bySha.values()].flatMap((same) => same.slice(0, 1)).sort(newestFirst),
    changedLines: files.reduce((sum, file) => sum + linesIn(file), 0),
    isCut,
  };
}

function linesIn({ hunks }: ChangedSource): number {
  return hunks.reduce((sum, { oldLines, newLines }) => sum + Math.max(oldLines.length, newLines.length), 0);
}

function newestFirst(left: Commit, right: Commit): number {
  return Date.parse(right.date) - Date.parse(left.date);
}

async function touchedFiles(
  { history, tree }: Project,
  pattern: string,
  since: Since,
): Promise<{ files: Map<string, Commit[]>; isCut: boolean } | undefined> {
  const entry = tree.get(pattern);
  // Over the API this is far cheaper than a log, and most files have not changed.
  if (entry && since.commit && (await history.entryAt(since.commit, pattern))?.sha === entry.sha) {
    return { files: new Map(), isCut: false };
  }
  const root = entry ? pattern : fixedStartOf(pattern);
  const log = await history.commits(root, { since: new Date(since.date), limit: MAX_COMMITS });
  if (!log) return undefined;
  const end = log.findIndex(({ sha }) => sha === since.commit);
  const commits = (end < 0 ? log : log.slice(0, end)).filter((commit) => !isOwnCommit(commit));
  const isCut = end < 0 && log.length === MAX_COMMITS;
  if (entry) return { files: new Map(commits.length > 0 ? [[pattern, commits]] : []), isCut };
  const changes = await Promise.all(commits.map(({ sha }) => history.changes(sha)));
  if (changes.length > 0 && !changes.some(isDefined)) return undefined;
  const matches = matchPattern(pattern);
  const files = new Map<string, Commit[]>();
  for (const [index, commit] of commits.entries()) {
    for (const { path, before, after } of changes[index] ?? []) {
      if (before?.sha !== after?.sha && matches(path)) appendTo(files, path, commit);
    }
  }
  return { files, isCut };
}

/** The file as it was then, under whatever name. One that was named before it arrived is taken as it arrived. */
async function earlierEntry(
  { history }: Project,
  path: string,
  oldest: Commit | undefined,
  since: Since,
  isNamed: boolean,
): Promise<TreeEntry | null | undefined> {
  const base = since.commit ?? oldest?.parent;
  const entry = base === undefined ? null : await history.entryAt(base, path);
  if (entry !== null || !oldest) return entry;
  const changes = await history.changes(oldest.sha);
  const change = changes?.find((one) => one.path === path);
  return changes && (change?.before ?? (isNamed ? change?.after : undefined) ?? null);
}

/** `null` when the file is as it was. */
export async function compare(
  { tree, workspace }: Project,
  path: string,
  commits: readonly Commit[],
  before: TreeEntry | null | undefined,
): Promise<ChangedSource | null | undefined> {
  if (before === undefined) return undefined;
  const after = tree.get(path);
  if (before?.sha === after?.sha) return null;
  const texts = await readTexts(workspace.repository, { before: before ?? undefined, after });
  const hunks = texts && (await diffIgnoringWhitespace(texts.before, texts.after));
  if (hunks?.length === 0) return null;
  const oldLines = texts?.before ? texts.before.trimEnd().split('\n') : [];
  return { path, status: !before ? 'added' : after ? 'modified' : 'removed', hunks: hunks ?? [], oldLines, commits };
}
