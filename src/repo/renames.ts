import { appendTo, groupBy, isDefined } from '../util/collections.js';
import { nameOf } from '../util/paths.js';
import { readableText } from '../util/text.js';
import type { Repository } from './repository.js';
import { isFile, type TreeEntry } from './tree.js';

/** Git's own threshold. */
const MIN_SIMILARITY = 0.5;
/** On each side. Past it, only files that kept their name are compared. */
const MAX_COMPARED_FILES = 500;
export const EMPTY_BLOB: string = 'e69de29bb2d1d6434b8b29ae775ad8c2e48c5391';
const BINARY_NAME = /\.(png|jpe?g|gif|webp|avif|ico|pdf|zip|gz|jar|woff2?|ttf|otf|mp[34]|mov|wasm)$/i;

interface Pair {
  readonly from: TreeEntry;
  readonly to: TreeEntry;
  readonly similarity: number;
}

interface Content {
  readonly entry: TreeEntry;
  /** How many characters each distinct line accounts for. */
  readonly weights: ReadonlyMap<string, number>;
  readonly total: number;
}

/** Which added file each removed one became: by equal content first, then by shared lines. */
export async function pairRenames(
  repository: Repository,
  removed: readonly TreeEntry[],
  added: readonly TreeEntry[],
): Promise<Map<TreeEntry, TreeEntry>> {
  const renames = new Map<TreeEntry, TreeEntry>();
  const taken = new Set<TreeEntry>();
  const accept = (pairs: Pair[]): void => {
    pairs.sort((left, right) => right.similarity - left.similarity || sharedTail(right) - sharedTail(left));
    for (const { from, to } of pairs) {
      if (renames.has(from) || taken.has(to)) continue;
      renames.set(from, to);
      taken.add(to);
    }
  };
  accept(identicalPairs(removed, added));
  const isComparable = (entry: TreeEntry): boolean =>
    !renames.has(entry) && !taken.has(entry) && isFile(entry) && !BINARY_NAME.test(entry.path);
  accept(await similarPairs(repository, removed.filter(isComparable), added.filter(isComparable)));
  return renames;
}

function identicalPairs(removed: readonly TreeEntry[], added: readonly TreeEntry[]): Pair[] {
  const bySha = groupBy(added, (entry) => entry.sha);
  return removed.flatMap((from) => {
    const twins = from.sha === EMPTY_BLOB ? [] : (bySha.get(from.sha) ?? []);
    return twins.slice(0, MAX_COMPARED_FILES).map((to) => ({ from, to, similarity: 1 }));
  });
}

async function similarPairs(repository: Repository, removed: TreeEntry[], added: TreeEntry[]): Promise<Pair[]> {
  if (removed.length === 0 || added.length === 0) return [];
  const [before, after] = await Promise.all([
    readContents(repository, withinLimit(removed, added)),
    readContents(repository, withinLimit(added, removed)),
  ]);
  const holders = new Map<string, Content[]>();
  for (const content of after) for (const line of content.weights.keys()) appendTo(holders, line, content);
  return before.flatMap((from) => {
    const shared = new Map<Content, number>();
    for (const [line, weight] of from.weights) {
      for (const to of holders.get(line) ?? []) {
        shared.set(to, (shared.get(to) ?? 0) + Math.min(weight, to.weights.get(line) ?? 0));
      }
    }
    return [...shared]
      .map(([to, weight]) => ({ from: from.entry, to: to.entry, similarity: weight / Math.max(from.total, to.total) }))
      .filter((pair) => pair.similarity >= MIN_SIMILARITY);
  });
}

function withinLimit(side: TreeEntry[], otherSide: TreeEntry[]): TreeEntry[] {
  if (side.length <= MAX_COMPARED_FILES) return side;
  const otherNames = new Set(otherSide.map((entry) => nameOf(entry.path)));
  return side.filter((entry) => otherNames.has(nameOf(entry.path))).slice(0, MAX_COMPARED_FILES);
}

async function readContents(repository: Repository, entries: readonly TreeEntry[]): Promise<Content[]> {
  const contents = entries.map(async (entry): Promise<Content | undefined> => {
    const bytes = await repository.read(entry);
    const text = bytes && readableText(bytes);
    if (!text) return undefined;
    const weights = new Map<string, number>();
    let total = 0;
    for (const line of text.split('\n').map((padded) => padded.trim())) {
      if (line !== '') weights.set(line, (weights.get(line) ?? 0) + line.length);
      total += line.length;
    }
    return { entry, weights, total };
  });
  return (await Promise.all(contents)).filter(isDefined);
}

/** Among equally similar files, the one whose path ends the same way is the likelier move. */
function sharedTail({ from, to }: Pair): number {
  let length = 0;
  while (length < from.path.length && from.path.at(-1 - length) === to.path.at(-1 - length)) length++;
  return length;
}
