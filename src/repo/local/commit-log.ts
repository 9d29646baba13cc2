import { appendTo, once } from '../collections.js';
import { ancestorsOf } from '../paths.js';
import type { Commit } from '../repository.js';
import type { Git } from './git.js';

export interface LoggedCommit extends Commit {
  /** In seconds since the epoch. */
  readonly committedAt: number;
}

/** Every commit behind one, by the paths that it touched. One pass of git answers all later questions. */
export interface CommitLog {
  readonly bySha: ReadonlyMap<string, LoggedCommit>;
  readonly removedPaths: ReadonlySet<string>;
  touching(path: string): readonly LoggedCommit[];
}

const COMMIT_MARK = '\x01';
export const COMMIT_FORMAT: string = '--format=%x01%H%x02%P%x02%aI%x02%ct%x02%an%x02%s';

export function parseCommit(header: string): LoggedCommit {
  const [sha = '', parents = '', date = '', committedAt, author = '', subject = ''] = header.slice(1).split('\x02');
  return { sha, parent: parents.split(' ')[0] || undefined, date, committedAt: Number(committedAt), author, subject };
}

export async function readCommitLog(git: Git, head: string, cuts: ReadonlySet<string>): Promise<CommitLog | undefined> {
  const flags = ['--no-merges', '--no-renames', '--root', '--name-status', '--no-color', '--encoding=UTF-8', '-z'];
  const records = (await git.attempt(['log', ...flags, COMMIT_FORMAT, head, '--']))?.split('\0');
  if (!records) return undefined;
  const bySha = new Map<string, LoggedCommit>();
  const byFile = new Map<string, LoggedCommit[]>();
  const removedPaths = new Set<string>();
  const filesOf = new Map<LoggedCommit, string[]>();
  let commit: LoggedCommit | undefined;
  for (let index = 0; index < records.length - 1; index++) {
    const record = records[index] ?? '';
    if (record.startsWith(COMMIT_MARK)) {
      commit = parseCommit(record);
      if (cuts.has(commit.sha)) commit = undefined;
      else bySha.set(commit.sha, commit);
      continue;
    }
    const path = records[++index] ?? '';
    if (!commit) continue;
    appendTo(byFile, path, commit);
    appendTo(filesOf, commit, path);
    if (record.endsWith('D')) removedPaths.add(path);
  }
  const byFolder = once(() => indexFolders(filesOf));
  return { bySha, removedPaths, touching: (path) => byFile.get(path) ?? byFolder().get(path) ?? [] };
}

function indexFolders(filesOf: ReadonlyMap<LoggedCommit, readonly string[]>): Map<string, LoggedCommit[]> {
  const byFolder = new Map<string, LoggedCommit[]>();
  for (const [commit, files] of filesOf) {
    for (const file of files) {
      for (const folder of ancestorsOf(file)) {
        if (byFolder.get(folder)?.at(-1) === commit) break;
        appendTo(byFolder, folder, commit);
      }
    }
  }
  return byFolder;
}
