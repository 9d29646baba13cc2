import type { Extractor } from '../engine/fact-store.js';
import type { Project } from '../engine/project.js';
import { isPlainWord, listNames, listPlainWords } from '../facts/claims/names.js';
import { readText, type VersionTest } from '../history/versions.js';
import type { TreeEntry } from '../repo/tree.js';
import { appendTo } from '../util/collections.js';
import { ancestorsOf, nameOf } from '../util/paths.js';
import { respellings } from './definition.js';
import { isOwnSource, isSearched } from './source-files.js';

/** Recorded responses and embedded pictures would give millions of words that nobody asks about. */
const BASE64 = /(?<![A-Za-z\d+/])[A-Za-z\d+/]{76}[A-Za-z\d+/]*/g;
const LARGE_FILE = 20_000;

/** Plain words are many and seldom asked about, so they stand apart. */
const WORDS: Extractor<[names: string, plain: string]> = {
  name: 'words',
  extract(text) {
    const words = text.length > LARGE_FILE ? text.replace(BASE64, ' ') : text;
    return [listNames(words), listPlainWords(words)];
  },
};

/** One request over the API. Names that are still in use are mostly found in the first batch. */
const FIRST_BATCH = 250;
const LATER_BATCH = 1000;
/** Looking for this many names in a file's words costs less than splitting them. */
const FEW_NAMES = 20;
/** Over the API: twelve requests at most, once, since the names in each file are cached. */
const MAX_REMOTE_FILES = 3000;
const MAX_REMOTE_BYTES = 40 * 1024 * 1024;
const MAX_HOLDERS_READ = 30;

export function holdsName({ workspace }: Project, name: string): VersionTest {
  return async (entry) =>
    (await workspace.facts.extract(WORDS, entry))?.some((list) => list.includes(` ${name} `)) === true;
}

/** The names in a file, wherever they stand. Nothing is parsed for this. */
export async function namesIn(project: Project, entry: TreeEntry, withPlainWords: boolean = false): Promise<string[]> {
  return (await wordsIn(project, entry, withPlainWords)).split(' ');
}

/** Each word has a space on both sides. */
async function wordsIn({ workspace }: Project, entry: TreeEntry, withPlainWords: boolean): Promise<string> {
  const [names = '', plain = ''] = (await workspace.facts.extract(WORDS, entry)) ?? [];
  return withPlainWords ? names + plain : names;
}

/** The files to search for a name. `isComplete` is false when there is more code than the API's budget covers. */
export function searchedFiles(
  project: Project,
  near: readonly string[] = [],
): { files: TreeEntry[]; isComplete: boolean } {
  const files = nearestFirst(project, near);
  const bytes = files.reduce((sum, { size = 0 }) => sum + size, 0);
  const isTooMuch =
    project.workspace.repository.isRemote && (files.length > MAX_REMOTE_FILES || bytes > MAX_REMOTE_BYTES);
  return isTooMuch ? { files: files.slice(0, FIRST_BATCH), isComplete: false } : { files, isComplete: true };
}

/**
 * Those of some names that no file of the tree has, searching `near` some paths first. When there is more code than
 * the budget covers, none is known to be absent, and those not yet found are `unknown`.
 */
export async function findAbsent(
  project: Project,
  names: Iterable<string>,
  near: readonly string[],
): Promise<{ absent: ReadonlySet<string>; unknown: ReadonlySet<string> }> {
  const left = new Set(names);
  if (left.size === 0) return { absent: left, unknown: left };
  const namesBySpelling = new Map<string, string[]>();
  for (const name of left) for (const spelling of spellingsOf(name)) appendTo(namesBySpelling, spelling, name);
  const strike = (word: string): void => {
    for (const name of namesBySpelling.get(word) ?? []) left.delete(name);
  };
  // Modules are named by their files.
  for (const folder of project.tree.folders) strike(nameOf(folder));
  for (const { path } of project.tree.entries) strike(nameOf(path).split('.', 1)[0] ?? '');
  const { files, isComplete } = searchedFiles(project, near);
  const hasPlain = [...left].some(isPlainWord);
  for (let from = 0, to = FIRST_BATCH; from < files.length && left.size > 0; [from, to] = [to, to + LATER_BATCH]) {
    project.workspace.signal?.throwIfAborted();
    await Promise.all(
      files.slice(from, to).map(async (entry) => (await namesIn(project, entry, hasPlain)).forEach(strike)),
    );
  }
  return isComplete ? { absent: left, unknown: new Set() } : { absent: new Set(), unknown: left };
}

/** For each of some names, the files among these that have it. */
export async function findHolders(
  project: Project,
  entries: readonly TreeEntry[],
  names: ReadonlySet<string>,
): Promise<Map<string, TreeEntry[]>> {
  if (names.size === 0) return new Map();
  const hasPlain = [...names].some(isPlainWord);
  const few = names.size <= FEW_NAMES ? [...names] : undefined;
  const held = entries.map(async (entry) => {
    const words = await wordsIn(project, entry, hasPlain);
    return few ? few.filter((name) => words.includes(` ${name} `)) : words.split(' ').filter((word) => names.has(word));
  });
  const holders = new Map<string, TreeEntry[]>();
  for (const [index, found] of (await Promise.all(held)).entries()) {
    for (const name of found) appendTo(holders, name, entries[index] as TreeEntry);
  }
  return holders;
}

/** The texts of the project's own source files that have a word. `near` some paths first. */
export async function sourcesWith(
  project: Project,
  word: string,
  near: readonly string[] = [],
): Promise<{ path: string; text: string }[]> {
  const sources = searchedFiles(project, near).files.filter((entry) => isOwnSource(project, entry));
  const holders = (await findHolders(project, sources, new Set([word]))).get(word) ?? [];
  const read = async (entry: TreeEntry) => ({ path: entry.path, text: (await readText(project, entry)) ?? '' });
  return Promise.all(holders.slice(0, MAX_HOLDERS_READ).map(read));
}

/** Parsers make `--dry-run` and the key `dry-run` from `dry_run` or `dryRun`, and `--no-color` from `--color`. */
export function spellingsOf(name: string): string[] {
  if (!/^[\w-]*-/.test(name)) return [name];
  return [name.replace(/^--/, ''), name.replace(/^--no-|^--/, '')]
    .flatMap((words) => [`-${words}`, `--${words}`, ...respellings(words)])
    .filter((spelling) => !isPlainWord(spelling) && /[a-z]/.test(spelling));
}

function searchedEntries(project: Project): TreeEntry[] {
  return project.tree.entries.filter((entry) => isSearched(project, entry));
}

function nearestFirst(project: Project, near: readonly string[]): TreeEntry[] {
  const folders = new Set(near.flatMap((path) => [path, ...ancestorsOf(path)]));
  const closeness = ({ path }: TreeEntry): number =>
    [path, ...ancestorsOf(path)].filter((one) => folders.has(one)).length;
  return project
    .derive(searchedEntries)
    .map((entry) => ({ entry, rank: near.length > 0 ? closeness(entry) : 0 }))
    .sort((left, right) => right.rank - left.rank)
    .map(({ entry }) => entry);
}
