import { compareText } from '../util/paths.js';
import { pairRenames } from './renames.js';
import type { FileChange, Repository } from './repository.js';
import type { Tree, TreeEntry } from './tree.js';

/** What changed between two trees, with renames. GitHub's own lists of changed files are capped; trees are not. */
export async function findChanges(repository: Repository, base: Tree, head: Tree): Promise<FileChange[]> {
  const removed = base.entries.filter((entry) => !head.get(entry.path));
  const added = head.entries.filter((entry) => !base.get(entry.path));
  const changes: FileChange[] = [];
  for (const after of head.entries) {
    const before = base.get(after.path);
    if (before && (before.sha !== after.sha || before.mode !== after.mode)) {
      changes.push({ status: 'modified', path: after.path, before, after });
    }
  }
  const renames = await pairRenames(repository, removed, added);
  const renamedTo = new Set(renames.values());
  for (const before of removed) {
    const after = renames.get(before);
    changes.push(
      after ? { status: 'renamed', path: after.path, before, after } : { status: 'removed', path: before.path, before },
    );
  }
  for (const after of added) if (!renamedTo.has(after)) changes.push({ status: 'added', path: after.path, after });
  return changes.sort((left, right) => compareText(left.path, right.path));
}

/** The entries that the other side lacks, or has in another form. */
export function differingEntries(entries: readonly TreeEntry[], other: Pick<Tree, 'get'>): TreeEntry[] {
  return entries.filter(({ path, sha, mode }) => {
    const twin = other.get(path);
    return twin?.sha !== sha || twin.mode !== mode;
  });
}
