import { getOrCreate, groupBy } from '../../../src/util/collections.js';
import type { ObjectStore } from './object-store.js';

export const FOLDER_MODE = '040000';

export interface Entry {
  readonly path: string;
  readonly mode: string;
  readonly type: 'blob' | 'tree' | 'commit';
  readonly sha: string;
}

/** A `null` sha deletes the path. */
export interface TreeEdit {
  readonly path: string;
  readonly mode: string;
  readonly sha: string | null;
}

export class Trees {
  readonly #objects: ObjectStore;
  readonly #parsed = new Map<string, readonly Entry[]>();
  /** By a child's name first: few names are asked about, but each in very many trees. */
  readonly #childShas = new Map<string, Map<string, string | undefined>>();

  constructor(objects: ObjectStore) {
    this.#objects = objects;
  }

  children(tree: string): readonly Entry[] {
    return getOrCreate(this.#parsed, tree, () => parseTree(this.#objects.read(tree)?.body ?? Buffer.alloc(0)));
  }

  /** Every entry at any depth, each folder before its contents. */
  descendants(tree: string): Entry[] {
    for (let level = [tree]; level.length > 0; ) {
      this.#objects.load(level);
      level = level.flatMap((sha) => this.children(sha).flatMap((entry) => (entry.type === 'tree' ? [entry.sha] : [])));
    }
    const entries: Entry[] = [];
    const visit = (sha: string, prefix: string): void => {
      for (const entry of this.children(sha)) {
        entries.push({ ...entry, path: prefix + entry.path });
        if (entry.type === 'tree') visit(entry.sha, `${prefix}${entry.path}/`);
      }
    };
    visit(tree, '');
    return entries;
  }

  find(tree: string, path: string): Entry | undefined {
    let found: Entry | undefined = entryOf('', FOLDER_MODE, tree);
    for (const name of path.split('/').filter(Boolean)) {
      found = found?.type === 'tree' ? this.children(found.sha).find((entry) => entry.path === name) : undefined;
    }
    return found && { ...found, path };
  }

  /** Whether two trees have the same thing, or nothing, at the path of these names. */
  areAlikeAt([name, ...below]: readonly string[], left: string | undefined, right: string | undefined): boolean {
    if (left === right || name === undefined) return left === right;
    const known = getOrCreate(this.#childShas, name, () => new Map());
    const look = (tree: string): string | undefined => {
      const entry = this.children(tree).find(({ path }) => path === name);
      return entry && (entry.type === 'tree' ? entry.sha : `${entry.mode} ${entry.sha}`);
    };
    // A file has nothing below it.
    const child = (sha?: string): string | undefined =>
      sha?.length === 40 ? getOrCreate(known, sha, () => look(sha)) : undefined;
    return this.areAlikeAt(below, child(left), child(right));
  }

  /** Writes the tree that results from these edits. */
  edit(base: string | undefined, edits: readonly TreeEdit[]): string {
    const entries = new Map((base ? this.children(base) : []).map((entry) => [entry.path, entry]));
    for (const [name, group] of groupBy(edits, ({ path }) => path.split('/', 1)[0] as string)) {
      const own = group.findLast(({ path }) => path === name);
      if (own?.sha) entries.set(name, entryOf(name, own.mode, own.sha));
      else if (own) entries.delete(name);

      const below = group.filter(({ path }) => path !== name);
      if (below.length === 0) continue;
      const existing = entries.get(name);
      const inner = below.map((edit) => ({ ...edit, path: edit.path.slice(name.length + 1) }));
      const sha = this.edit(existing?.type === 'tree' ? existing.sha : undefined, inner);
      if (this.children(sha).length > 0) entries.set(name, entryOf(name, FOLDER_MODE, sha));
      else if (existing?.type === 'tree') entries.delete(name);
    }
    return this.#objects.write('tree', formatTree([...entries.values()]));
  }
}

function entryOf(path: string, mode: string, sha: string): Entry {
  return { path, mode, type: mode === FOLDER_MODE ? 'tree' : mode === '160000' ? 'commit' : 'blob', sha };
}

function parseTree(body: Buffer): Entry[] {
  const entries: Entry[] = [];
  for (let offset = 0; offset < body.length; ) {
    const space = body.indexOf(' ', offset);
    const end = body.indexOf(0, space);
    const mode = body.toString('latin1', offset, space).padStart(6, '0');
    entries.push(entryOf(body.toString('utf8', space + 1, end), mode, body.toString('hex', end + 1, end + 21)));
    offset = end + 21;
  }
  return entries;
}

function formatTree(entries: readonly Entry[]): Buffer {
  // Git orders a folder as if its name ended in a slash.
  const keyed = entries.map((entry) => ({ entry, key: Buffer.from(entry.path + (entry.type === 'tree' ? '/' : '')) }));
  keyed.sort((left, right) => Buffer.compare(left.key, right.key));
  return Buffer.concat(
    keyed.flatMap(({ entry }) => [Buffer.from(`${Number(entry.mode)} ${entry.path}\0`), Buffer.from(entry.sha, 'hex')]),
  );
}
