import { readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { discover } from '../../repo/local/discover.js';
import { readFromDisk } from '../../repo/local/disk.js';
import { Git } from '../../repo/local/git.js';
import { LocalRepository } from '../../repo/local/local-repository.js';
import { blobSha, EXECUTABLE_MODE, FILE_MODE, SYMLINK_MODE, type Tree, type TreeEntry } from '../../repo/tree.js';
import { AgentFolderTree } from '../../standing/agent-files.js';
import { once } from '../../util/collections.js';

/** What the agent keeps there for itself: transcripts, caches, keys and other people's plugins. None of it is read. */
const AGENTS_OWN =
  /^(projects|plugins|todos|tasks|teams|plans|sessions?|session-env|shell[-_]snapshots|file-history|(paste-|image-)?cache|statsig|telemetry|debug|logs?|backups|downloads|ide|local|extensions|worktrees|auth\.json|\..*\.json.*|.*\.jsonl)$/;
const NEVER_LISTED = /^(\.git|node_modules|\.?venv|__pycache__)$/;
const MAX_DEPTH = 10;

/** A personal agent folder as the agent sees it: through its symlinks, whatever git holds or ignores. */
class PersonalRepository extends LocalRepository {
  readonly #listed = new WeakSet<TreeEntry>();

  override async workingTree(): Promise<Tree> {
    const entries = listThroughLinks(this.root).map(({ path, stats }): TreeEntry => {
      const mode = !stats ? SYMLINK_MODE : stats.mode & 0o100 ? EXECUTABLE_MODE : FILE_MODE;
      const sha = once(() => blobSha(readFromDisk(this.root, { path, mode }) ?? Buffer.from(`unreadable ${path}`)));
      return {
        path,
        mode,
        get sha() {
          return sha();
        },
      };
    });
    for (const entry of entries) this.#listed.add(entry);
    return new AgentFolderTree(entries, this.head, false);
  }

  override async read(entry: TreeEntry): Promise<Uint8Array | undefined> {
    return this.#listed.has(entry) ? readFromDisk(this.root, entry) : super.read(entry);
  }
}

/** Its history counts only where the folder is a repository of its own. */
export async function openPersonalRepository(folder: string): Promise<LocalRepository> {
  const location = await discover(folder);
  if (location.folder === '' && location.kind !== 'bare') return new PersonalRepository(location);
  location.git.stop();
  return new PersonalRepository({ kind: 'folder', git: new Git(realpathSync(folder)), folder: '', gitFolder: '' });
}

/** The files below a folder. A symlink that leads nowhere has no `stats`. */
export function listThroughLinks(root: string): { path: string; stats?: Stats }[] {
  const visit = (folder: string, above: readonly string[]): { path: string; stats?: Stats }[] => {
    const real = attempt(() => realpathSync(join(root, folder)));
    if (real === undefined || above.includes(real) || above.length > MAX_DEPTH) return [];
    return (attempt(() => readdirSync(real)) ?? []).sort().flatMap((name) => {
      if (NEVER_LISTED.test(name) || (folder === '' && AGENTS_OWN.test(name) && name !== '.mcp.json')) return [];
      const stats = attempt(() => statSync(join(real, name)));
      if (stats?.isDirectory()) return visit(`${folder}${name}/`, [...above, real]);
      return !stats || stats.isFile() ? [{ path: folder + name, stats }] : [];
    });
  };
  return visit('', []);
}

/** `undefined` when the disk refuses. */
export function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
