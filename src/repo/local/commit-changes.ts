import type { FileChange } from '../repository.js';
import type { Git } from './git.js';

const DIFF_TREE = ['diff-tree', '--stdin', '-r', '-z', '--root', '--always', '--diff-merges=first-parent'];

/** What each commit changed against its first parent. */
export async function readCommitChanges(git: Git, commits: readonly string[]): Promise<(FileChange[] | undefined)[]> {
  const diff = async (renames: string): Promise<string | undefined> =>
    (await git.ask([...DIFF_TREE, renames], commits))?.toString();
  const output = await diff('-M');
  if (output === undefined && commits.length > 1) {
    const half = Math.ceil(commits.length / 2);
    return [
      ...(await readCommitChanges(git, commits.slice(0, half))),
      ...(await readCommitChanges(git, commits.slice(half))),
    ];
  }
  // Comparing contents fails on a blob that the clone lacks. Exact renames need no contents.
  const changes = parseRawDiffs(output ?? (await diff('-M100%')) ?? '');
  return commits.map((commit) => changes.get(commit));
}

function parseRawDiffs(output: string): Map<string, FileChange[]> {
  const byCommit = new Map<string, FileChange[]>();
  const records = output.split('\0');
  let changes: FileChange[] = [];
  for (let index = 0; index < records.length - 1; index++) {
    const record = records[index] ?? '';
    if (!record.startsWith(':')) {
      changes = [];
      byCommit.set(record, changes);
      continue;
    }
    const [oldMode = '', newMode = '', oldSha = '', newSha = '', status = ''] = record.slice(1).split(' ');
    const from = records[++index] ?? '';
    const path = status.startsWith('R') ? (records[++index] ?? '') : from;
    const before = { path: from, mode: oldMode, sha: oldSha };
    const after = { path, mode: newMode, sha: newSha };
    if (status === 'A') changes.push({ status: 'added', path, after });
    else if (status === 'D') changes.push({ status: 'removed', path, before });
    else changes.push({ status: from === path ? 'modified' : 'renamed', path, before, after });
  }
  return byCommit;
}
