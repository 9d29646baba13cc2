import { createHash } from 'node:crypto';
import type { TreeEntry } from '../../repo/tree.js';
import { groupBy } from '../../util/collections.js';
import { folderOf, nameOf } from '../../util/paths.js';
import type { RepositoryApi } from './api.js';
import { type FolderReader, fetchListing, isFolder } from './folders.js';

/** With more subtrees to list than this, going down a level at a time in GraphQL takes fewer requests. */
const MAX_SUBTREE_REQUESTS = 24;

/** Every file below a commit or a tree, however many there are. */
export async function walkTree(api: RepositoryApi, readFolder: FolderReader, root: string): Promise<TreeEntry[]> {
  const files: TreeEntry[] = [];
  /** Takes the files from a listing, and gives its folders. Both get their full paths. */
  const take = (parent: string, entries: readonly TreeEntry[]): TreeEntry[] => {
    const folders: TreeEntry[] = [];
    for (const entry of entries) {
      (isFolder(entry) ? folders : files).push(parent ? { ...entry, path: `${parent}/${entry.path}` } : entry);
    }
    return folders;
  };

  /** Each of these gives the folders that are still to be listed. */
  const listLevel = async ({ path, sha }: TreeEntry): Promise<TreeEntry[]> => take(path, await readFolder(sha));
  const listDeep = async (top: TreeEntry): Promise<TreeEntry[]> => {
    const { tree, truncated } = await fetchListing(api, top.sha, 'true');
    if (!truncated) {
      take(top.path, tree);
      return [];
    }

    const listed = groupBy(tree, ({ path }) => folderOf(path));
    const salvage = async (folder: TreeEntry): Promise<TreeEntry[]> => {
      const children = listed.get(top.path ? folder.path.slice(top.path.length + 1) : folder.path);
      if (!children) return [folder];
      const named = children.map((child) => ({ ...child, path: nameOf(child.path) }));
      // Nothing says where a listing was cut, but a folder is whole if its children give its hash.
      const folders = treeSha(named) === folder.sha ? take(folder.path, named) : await listLevel(folder);
      return (await Promise.all(folders.map(salvage))).flat();
    };
    return listed.has('') ? salvage(top) : listLevel(top);
  };

  for (let pending: TreeEntry[] = [{ path: '', mode: '', sha: root }]; pending.length > 0; ) {
    const list = pending.length <= MAX_SUBTREE_REQUESTS || !api.hasGraphql() ? listDeep : listLevel;
    pending = (await Promise.all(pending.map(list))).flat();
  }
  return files;
}

function treeSha(children: readonly TreeEntry[]): string {
  const body = Buffer.concat(
    children.flatMap(({ mode, path, sha }) => [Buffer.from(`${Number(mode)} ${path}\0`), Buffer.from(sha, 'hex')]),
  );
  return createHash('sha1').update(`tree ${body.length}\0`).update(body).digest('hex');
}
