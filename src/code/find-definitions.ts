import type { Project } from '../engine/project.js';
import type { FileChange } from '../repo/repository.js';
import type { TreeEntry } from '../repo/tree.js';
import { type Definition, foldName } from './definition.js';
import { outlineOf } from './outline.js';
import { findHolders, searchedFiles, spellingsOf } from './search.js';
import { isOutlined, isOwnSource } from './source-files.js';

export interface PlacedDefinition extends Definition {
  readonly path: string;
}

/** Where the code has one name. With neither definitions nor holders it is absent, if the search was complete. */
export interface Whereabouts {
  /** The project's own source first, then tests, examples and data. */
  readonly definitions: readonly PlacedDefinition[];
  /** The files that have the word, if only in a call or a comment. */
  readonly holders: readonly string[];
  /** False when a budget left files unread. */
  readonly isComplete: boolean;
}

/** A word that more files hold is everyone's. */
const MAX_HOLDERS_PARSED = 40;
const DEFINERS_PER_ROUND = 4;
const MAX_DEFINERS_READ = 16;

/** Where some names, flags or variables are defined. Only files that hold one of the words are parsed. */
export async function findDefinitions(
  project: Project,
  names: Iterable<string>,
  near: readonly string[] = [],
): Promise<Map<string, Whereabouts>> {
  const wanted = [...new Set(names)];
  const { files, isComplete } = searchedFiles(project, near);
  const holdersOf = await findHolders(project, files, new Set(wanted.flatMap(wordsFor)));
  const found = wanted.map(async (name): Promise<[string, Whereabouts]> => {
    const holders = [...new Set(wordsFor(name).flatMap((word) => holdersOf.get(word) ?? []))];
    const outlined = holders
      .filter((entry) => isOutlined(project, entry))
      .sort((left, right) => Number(isOwnSource(project, right)) - Number(isOwnSource(project, left)));
    const definitions = await definitionsIn(project, outlined.slice(0, MAX_HOLDERS_PARSED), (one) =>
      isNamed(one, name),
    );
    const paths = holders.map(({ path }) => path);
    return [name, { definitions, holders: paths, isComplete: isComplete && outlined.length <= MAX_HOLDERS_PARSED }];
  });
  return new Map(await Promise.all(found));
}

export async function definitionsIn(
  project: Project,
  entries: readonly TreeEntry[],
  isWanted: (definition: Definition) => boolean,
): Promise<PlacedDefinition[]> {
  const found = entries.map(async (entry) =>
    (await outlineOf(project, entry)).filter(isWanted).map((definition) => ({ ...definition, path: entry.path })),
  );
  return (await Promise.all(found)).flat();
}

/** The first of these files that defines a name. One that the code only calls or imports is another project's. */
export async function findDefiner(
  project: Project,
  holders: readonly TreeEntry[],
  name: string,
  counts: (definition: Definition) => boolean = (definition) => definition.name === name,
): Promise<TreeEntry | undefined> {
  for (let from = 0; from < Math.min(holders.length, MAX_DEFINERS_READ); from += DEFINERS_PER_ROUND) {
    const batch = holders.slice(from, from + DEFINERS_PER_ROUND);
    const outlines = await Promise.all(batch.map((entry) => outlineOf(project, entry)));
    const definer = batch.find((_, index) => outlines[index]?.some(counts));
    if (definer) return definer;
  }
  return undefined;
}

/** What some changed source files define that none of them did before. A definition that only moved is not new. */
export async function addedDefinitions(project: Project, files: readonly FileChange[]): Promise<PlacedDefinition[]> {
  const side = (entries: (TreeEntry | undefined)[]): Promise<PlacedDefinition[]> => {
    const own = entries.flatMap((entry) => (entry && isOwnSource(project, entry) ? [entry] : []));
    return definitionsIn(project, own, ({ isLocal }) => !isLocal);
  };
  const [before, after] = await Promise.all([
    side(files.map((one) => one.before)),
    side(files.map((one) => one.after)),
  ]);
  const identity = ({ kind, owner, name }: Definition): string => `${kind} ${owner} ${name}`;
  const known = new Set(before.map(identity));
  return after.filter((definition) => !known.has(identity(definition)));
}

/** A parser makes `--dry-run` from a field or a key of those words. */
export function isNamed(definition: Definition, name: string): boolean {
  return definition.name === name || (name.startsWith('--') && foldName(definition.name) === foldName(name));
}

function wordsFor(name: string): string[] {
  return name.startsWith('--') ? spellingsOf(name) : [name];
}
