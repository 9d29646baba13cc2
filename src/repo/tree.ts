import { groupBy, once } from '../util/collections.js';
import { createHash } from '../util/hash.js';
import { ancestorsOf, folderOf, isWithin, nameOf } from '../util/paths.js';

export const FILE_MODE = '100644';
export const EXECUTABLE_MODE = '100755';
export const SYMLINK_MODE = '120000';
export const SUBMODULE_MODE = '160000';

/** A file, a symlink or a submodule. Folders are implied by the paths below them. */
export interface TreeEntry {
  readonly path: string;
  readonly mode: string;
  readonly sha: string;
  /** Known over the API only. */
  readonly size?: number;
  /** The content of a planned file, which no repository holds yet. */
  readonly bytes?: Uint8Array;
}

export function isFile(entry: TreeEntry): boolean {
  return entry.mode !== SYMLINK_MODE && entry.mode !== SUBMODULE_MODE;
}

/** The name that git gives to a blob of these bytes. */
export function blobSha(bytes: Uint8Array): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

/** Every path of one state of a repository. */
export class Tree {
  readonly entries: readonly TreeEntry[];
  /** The commit that this is the tree of, or that a working tree started from. */
  readonly commit: string | undefined;
  /** False for a working tree, the index, or planned edits: these may differ from `commit`. */
  readonly isCommitted: boolean;
  readonly #byPath = new Map<string, TreeEntry>();

  constructor(entries: readonly TreeEntry[], commit?: string, isCommitted: boolean = commit !== undefined) {
    this.entries = entries;
    this.commit = commit;
    this.isCommitted = isCommitted;
    for (const entry of entries) this.#byPath.set(entry.path, entry);
  }

  readonly #folders = once((): ReadonlySet<string> => {
    const folders = new Set(['']);
    for (const { path } of this.entries) {
      for (let folder = folderOf(path); !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
    }
    return folders;
  });
  readonly #byFolder = once(() => groupBy(this.entries, (entry) => folderOf(entry.path)));
  readonly #byName = once(() => groupBy(this.entries, (entry) => nameOf(entry.path)));
  readonly #folderNames = once(() => new Set([...this.#folders()].map(nameOf)));
  readonly #byFoldedPath = once(() => groupBy([...this.#byPath.keys(), ...this.#folders()], fold));

  get(path: string): TreeEntry | undefined {
    return this.#byPath.get(path);
  }

  get folders(): ReadonlySet<string> {
    return this.#folders();
  }

  isFolder(path: string): boolean {
    return this.#folders().has(path);
  }

  has(path: string): boolean {
    return this.#byPath.has(path) || this.isFolder(path);
  }

  /** The entries directly in a folder. */
  filesIn(folder: string): readonly TreeEntry[] {
    return this.#byFolder().get(folder) ?? [];
  }

  /** The entries at any depth below a folder. */
  filesUnder(folder: string): readonly TreeEntry[] {
    return this.isFolder(folder) ? this.entries.filter((entry) => isWithin(entry.path, folder)) : [];
  }

  /** The entries with this file name, in any folder. */
  named(name: string): readonly TreeEntry[] {
    return this.#byName().get(name) ?? [];
  }

  /** Whether any file or folder has this name. */
  hasName(name: string): boolean {
    return this.#byName().has(name) || this.#folderNames().has(name);
  }

  /** The tree's own spelling of a path that may be written in the other Unicode form. */
  find(path: string): string | undefined {
    if (this.has(path)) return path;
    if (!/[^ -~]/.test(path)) return undefined;
    return this.findIgnoringCase(path).find((candidate) => candidate.normalize() === path.normalize());
  }

  /** The files and folders that differ from a path in letter case or Unicode form at most. */
  findIgnoringCase(path: string): readonly string[] {
    return this.#byFoldedPath().get(fold(path)) ?? [];
  }

  /** The symlink or submodule that a path leads through. The tree lists nothing below either. */
  boundaryAbove(path: string): TreeEntry | undefined {
    for (const folder of ancestorsOf(path)) {
      const entry = this.#byPath.get(folder);
      if (entry) return isFile(entry) ? undefined : entry;
    }
    return undefined;
  }
}

function fold(path: string): string {
  return path.normalize().toLowerCase();
}
