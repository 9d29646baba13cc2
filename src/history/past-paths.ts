import type { Project } from '../engine/project.js';
import { ancestorsOf } from '../util/paths.js';
import type { Scope } from './trace.js';

export interface PastPaths {
  /** Files and folders that the repository has had. Some may be there still. */
  readonly paths: ReadonlySet<string>;
  /** Those that were asked about, and of which history cannot say. */
  readonly unknown: ReadonlySet<string>;
}

/** Four requests over the API, where a path that never existed costs a walk through all of history. */
const MAX_PATHS_ASKED = 240;
const MAX_TREES = 6;

/**
 * What was here once. A clone lists all that it lost. Over the API, older trees give most of it, and history is asked
 * about the `likely` paths, the earlier ones first. A change only asks, here as there, so that App and CLI agree.
 */
export async function pastPaths({ project, change }: Scope, likely: readonly string[]): Promise<PastPaths> {
  const listed = change ? undefined : await project.derive(listPast);
  if (listed?.isComplete) return { paths: listed.paths, unknown: new Set() };
  const asked = await askAbout(
    project,
    likely.filter((path) => !listed?.paths.has(path)),
  );
  return { ...asked, paths: new Set([...(listed?.paths ?? []), ...asked.paths]) };
}

/** Where history cannot list what it lost: the files at the last edits of some docs, which knew what they named. */
export async function pathsWhenWritten(
  { project: { history }, change }: Scope,
  docs: readonly string[],
): Promise<readonly string[]> {
  if (change || !history.olderFiles) return [];
  const logs = await Promise.all(docs.slice(0, MAX_TREES * 2).map((path) => history.commits(path, { limit: 1 })));
  const edits = new Map(logs.flatMap((log) => log ?? []).map((commit) => [commit.sha, commit]));
  return (await history.olderFiles([...edits.values()].slice(0, MAX_TREES))) ?? [];
}

async function listPast({ history }: Project): Promise<{ paths: ReadonlySet<string>; isComplete: boolean }> {
  const removed = await history.removedPaths();
  return { paths: removed ?? new Set(await history.olderFiles?.()), isComplete: removed !== undefined };
}

async function askAbout({ history, tree }: Project, paths: readonly string[]): Promise<PastPaths> {
  const answers = new Map<string, boolean | undefined>();
  const ask = async (wanted: readonly string[]): Promise<void> => {
    const fresh = [...new Set(wanted)].filter((path) => !answers.has(path)).slice(0, MAX_PATHS_ASKED);
    const logs = await Promise.all(fresh.map((path) => history.commits(path, { limit: 1 })));
    for (const [index, path] of fresh.entries()) answers.set(path, logs[index] && logs[index].length > 0);
  };
  // Most examples start in a folder that never existed, and one answer settles them all.
  const firstMissing = (path: string): string => ancestorsOf(path).findLast((folder) => !tree.has(folder)) ?? path;
  await ask(paths.map(firstMissing));
  const possible = paths.filter((path) => answers.get(firstMissing(path)) !== false);
  await ask(possible.filter((path) => answers.get(firstMissing(path))));
  return {
    paths: new Set(possible.filter((path) => answers.get(path))),
    unknown: new Set(possible.filter((path) => answers.get(path) === undefined)),
  };
}
