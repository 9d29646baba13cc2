import type { Link } from '../facts/types.js';
import type { Snapshot } from '../repo/snapshot.js';
import { ancestorsOf, folderOf, joinPath, nameOf, withoutExtension } from '../util/paths.js';
import { isReadOnGithub } from './inferred/publication.js';
import type { Refutation } from './site.js';
import { splitUrl } from './url.js';
import { isAsset, isMarkdown } from './website/folders.js';

/** A place that code or a script takes a doc to. `folder` is where its copy lies, if that is in the repository. */
export interface Taking {
  readonly folder?: string;
}

/** A file or glob that a script takes, and where to, as the script writes them. */
type Taken = readonly [from: string, to?: string];

/** What a file's text says, through the cache. */
export type ReadTaken = (path: string) => Promise<readonly Taken[] | undefined>;

const SCRIPT = /^(makefile|justfile|package\.json|taskfile\.ya?ml|\.readthedocs\.ya?ml|netlify\.toml|.*\.sh)$/i;
const FOR_DOCS = /doc|site|page|book|wiki|publish|sync|copy/i;
const MAX_FILES = 40;

/** The docs that a Rust file includes, or that a script copies. */
export function findTaken(text: string): Taken[] {
  const included = [...text.matchAll(/\binclude_str!\(\s{0,99}"([^"\n]{1,300}\.md)"/g)].map(
    ([, path = '']): Taken => [path],
  );
  const copied = [...text.matchAll(/\b(?:cp|rsync|ln)((?: +[^\s;&|]{1,300}){2,20})/g)].flatMap(([, line = '']) => {
    const words = line
      .replace(/["',]/g, '')
      .split(' ')
      .filter((word) => /^[^-]/.test(word));
    return words.slice(0, -1).map((from): Taken => [from, words.at(-1)]);
  });
  return [...included, ...copied];
}

/** Where a doc is read besides its own place. Only the few files that are likely to say so are asked. */
export async function takingsOf({ tree }: Snapshot, doc: string, read: ReadTaken): Promise<Taking[]> {
  const above = ancestorsOf(doc);
  const filesIn = (folders: readonly (string | undefined)[]): string[] =>
    [...new Set(folders)].flatMap((folder) =>
      folder === undefined ? [] : tree.filesIn(folder).map(({ path }) => path),
    );
  const crate = above.find((folder) => tree.get(joinPath(folder, 'Cargo.toml') ?? ''));
  const isRoot = (path: string): number => Number(/^(lib|main|mod)\.rs$/.test(nameOf(path)));
  // The module that a doc is for most often has its name, or its folder's.
  const modules = [withoutExtension(nameOf(doc)), nameOf(folderOf(doc))].flatMap((name) => [
    `${name}.rs`,
    `${name}/mod.rs`,
  ]);
  const sources = crate === undefined ? [] : [...above.slice(0, 3), joinPath(crate, 'src') ?? ''];
  const code = [
    ...sources.flatMap((folder) => modules.flatMap((name) => tree.get(joinPath(folder, name) ?? '')?.path ?? [])),
    ...filesIn(sources)
      .filter((path) => path.endsWith('.rs'))
      .sort((left, right) => isRoot(right) - isRoot(left)),
  ];
  const scripts = [
    ...filesIn([...above, 'docs', 'website', 'site']).filter((path) => SCRIPT.test(nameOf(path))),
    ...filesIn(['scripts', 'hack', '.github/workflows']).filter((path) => FOR_DOCS.test(nameOf(path))),
  ];
  const found = [...code.slice(0, MAX_FILES), ...scripts.slice(0, MAX_FILES)].map(async (script) => {
    const starts = script.endsWith('.rs') ? [folderOf(script)] : [...new Set([folderOf(script), ''])];
    return ((await read(script)) ?? []).flatMap((taken) =>
      starts.flatMap((start) => takingBy(doc, start, taken) ?? []),
    );
  });
  return (await Promise.all(found)).flat();
}

function takingBy(doc: string, start: string, [from, to]: Taken): Taking | undefined {
  const source = joinPath(start, from.replace(/(^|\/)\*+(\.md)?$/, ''));
  const isFile = source === doc;
  if (!source || !(isFile || doc.startsWith(`${source}/`))) return undefined;
  const destination = to === undefined || /[$~]|^\//.test(to) ? undefined : joinPath(start, to);
  if (destination === undefined) return {};
  if (!isFile) return { folder: joinPath(destination, folderOf(doc).slice(source.length)) };
  return { folder: /\.\w+$/.test(destination) ? folderOf(destination) : destination };
}

/** A file that is missing from both places is missing. Of a route or a name, only the other place's reader can tell. */
export function mayWorkWhereTaken(
  { tree }: Snapshot,
  doc: string,
  link: Link,
  { missing, path }: Refutation,
  { folder }: Taking,
): boolean {
  const url = splitUrl(link.url);
  if (!url) return false;
  // An included doc shares its page with others. A README is still mostly read on its own.
  if (missing === 'anchor') return path === doc && folder === undefined && !isReadOnGithub(nameOf(doc));
  const isFile = (isMarkdown(url.path) || isAsset(url.path)) && !url.path.startsWith('/');
  if (folder !== undefined && tree.has(joinPath(folder, url.path) ?? '..')) return true;
  return !isFile && (!url.path.includes('/') || url.path.startsWith('/') || url.path.endsWith('.html'));
}
