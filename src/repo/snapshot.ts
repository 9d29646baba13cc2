import { getOrCreate, isDefined } from '../util/collections.js';
import { ancestorsOf, folderOf, joinPath } from '../util/paths.js';
import { readableText } from '../util/text.js';
import { matchGitIgnored } from './git-ignore.js';
import type { Origin, Repository } from './repository.js';
import { isFile, SUBMODULE_MODE, SYMLINK_MODE, type Tree, type TreeEntry } from './tree.js';

/** Where a path leads once symlinks are followed. */
export type Destination =
  | { readonly kind: 'found' | 'missing' | 'submodule'; readonly path: string }
  | { readonly kind: 'outside' }
  | { readonly kind: 'loop' };

/** One state of a repository's files. Nothing in it reads outside the repository. */
export interface Snapshot {
  readonly tree: Tree;
  readonly origin: Origin | undefined;
  /** Each symlink's target, as written. */
  readonly symlinks: ReadonlyMap<string, string>;
  locate(path: string): Destination;
  /** End a path with `/` to ask about a folder. */
  isGitIgnored(path: string): boolean;
  /** A file's text with `\n` line ends, through symlinks. `undefined` when it is missing, binary or unreadable. */
  text(path: string): Promise<string | undefined>;
}

/** As many as Linux follows. */
const MAX_SYMLINK_HOPS = 40;

export async function openSnapshot(repository: Repository, tree: Tree): Promise<Snapshot> {
  const texts = new Map<string, Promise<string | undefined>>();
  const read = (entry: TreeEntry): Promise<string | undefined> =>
    getOrCreate(texts, entry.path, async () => {
      const bytes = await repository.read(entry);
      return bytes && readableText(bytes);
    });
  const readAll = async (entries: readonly TreeEntry[]): Promise<[string, string][]> => {
    const pairs = entries.map(async (entry): Promise<[string, string]> => [entry.path, (await read(entry)) ?? '']);
    return Promise.all(pairs);
  };
  const [origin, links, ignoreFiles, moduleFiles] = await Promise.all([
    repository.origin(),
    readAll(tree.entries.filter((entry) => entry.mode === SYMLINK_MODE)),
    readAll(tree.entries.filter((entry) => /(^|\/)\.gitignore$/.test(entry.path) && isFile(entry))),
    readAll([tree.get('.gitmodules')].filter(isDefined)),
  ]);
  const symlinks = new Map(links);
  const submodules = new Set(moduleFiles.flatMap(([, text]) => submodulePaths(text)));
  const locate = (path: string): Destination => follow(tree, symlinks, submodules, path);
  return {
    tree,
    origin,
    symlinks,
    locate,
    isGitIgnored: matchGitIgnored(new Map(ignoreFiles.map(([path, text]) => [folderOf(path), text]))),
    async text(path) {
      const destination = locate(path);
      const entry = destination.kind === 'found' ? tree.get(destination.path) : undefined;
      return entry && read(entry);
    },
  };
}

function submodulePaths(gitmodules: string): string[] {
  return [...gitmodules.matchAll(/^[ \t]*path[ \t]*=(.+)$/gm)].map(([, path = '']) => path.trim().replaceAll('"', ''));
}

function follow(
  tree: Tree,
  symlinks: ReadonlyMap<string, string>,
  submodules: ReadonlySet<string>,
  start: string,
): Destination {
  let path = start;
  for (let hops = 0; hops < MAX_SYMLINK_HOPS; hops++) {
    const found = tree.find(path);
    path = found ?? path;
    const entry = found === undefined ? tree.boundaryAbove(path) : tree.get(found);
    if (entry?.mode === SUBMODULE_MODE) return { kind: 'submodule', path };
    if (entry?.mode !== SYMLINK_MODE) {
      if (found !== undefined) return { kind: 'found', path };
      const isInSubmodule = [path, ...ancestorsOf(path)].some((folder) => submodules.has(folder));
      return { kind: isInSubmodule ? 'submodule' : 'missing', path };
    }
    const target = symlinks.get(entry.path) ?? '';
    const isAbsolute = target === '' || /^([/~]|[a-z]:[\\/])/i.test(target);
    const next = isAbsolute ? undefined : joinPath(folderOf(entry.path), target + path.slice(entry.path.length));
    if (next === undefined) return { kind: 'outside' };
    path = next;
  }
  return { kind: 'loop' };
}
