import type { Cache } from '../../util/cache.js';
import { parseJson } from '../../util/json.js';
import type { FileChange } from '../repository.js';
import type { Git } from './git.js';

const DIFF_TREE = ['diff-tree', '--stdin', '-r', '-z', '--root', '--always', '--diff-merges=first-parent'];

interface Comparison {
  readonly changes: FileChange[] | undefined;
  /** False when files that were edited as they moved could not be paired. */
  readonly isWhole: boolean;
}

/** What each commit changed against its first parent. */
export async function readCommitChanges(
  git: Git,
  commits: readonly string[],
  cuts: ReadonlySet<string>,
  cache: Cache,
): Promise<(FileChange[] | undefined)[]> {
  const keyOf = (commit: string): string => `changes:${commit}`;
  const kept = await cache.getMany(commits.map(keyOf));
  const known = new Map(
    commits.map((commit, index) => [commit, parseJson(kept[index] ?? '') as FileChange[] | undefined]),
  );
  const missing = commits.filter((commit) => !known.get(commit));
  const compared = missing.length > 0 ? await compareCommits(git, missing) : [];
  const lasting = missing.flatMap((commit, index): [string, string][] => {
    const { changes, isWhole } = compared[index] ?? {};
    known.set(commit, changes);
    // A fetch may bring the parent or the blobs that are missing.
    return changes && isWhole && !cuts.has(commit) ? [[keyOf(commit), JSON.stringify(changes)]] : [];
  });
  if (lasting.length > 0) await cache.setMany(lasting);
  return commits.map((commit) => known.get(commit));
}

export async function compareCommits(git: Git, commits: readonly string[]): Promise<Comparison[]> {
  const diff = async (renames: string): Promise<string | undefined> =>
    (await git.ask([...DIFF_TREE, renames], commits))?.toString();
  const output = await diff('-M');
  if (output === undefined && commits.length > 1) {
    const half = Math.ceil(commits.length / 2);
    return [
      ...(await compareCommits(git, commits.slice(0, half))),
      ...(await compareCommits(git, commits.slice(half))),
    ];
  }
  // Comparing contents fails on a blob that the clone lacks. Exact renames need no contents.
  const changes = parseRawDiffs(output ?? (await diff('-M100%')) ?? '');
  return commits.map((commit) => ({ changes: changes.get(commit), isWhole: output !== undefined }));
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
