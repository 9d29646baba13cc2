import { findDefinitions } from '../code/find-definitions.js';
import { isTest } from '../code/source-files.js';
import type { Project } from '../engine/project.js';
import { isDistinctive } from '../facts/claims/names.js';
import { getOrCreate } from '../util/collections.js';
import type { Mention } from './mentions.js';
import { ABSENT, findInCode } from './name-in-code.js';
import type { Draft, Judgement } from './statement.js';

interface Source {
  readonly path: string;
  readonly line: number;
}

const KINDS = { name: 'name', call: 'name', flag: 'name', variable: 'variable', subcommand: 'command' } as const;
/** Shorter words are not indexed. */
const MIN_FLAG_LENGTH = 6;

/** Holds names against the code. `sources` are the places where the doc points at code. */
export async function judgeNames(
  project: Project,
  mentions: readonly Mention[],
  sources: readonly Source[],
): Promise<Draft[]> {
  const named = new Set(sources.map(({ path }) => path));
  const linesWithSource = new Set(sources.map(({ line }) => line));
  const owners = mentions.flatMap(({ owner }) => owner ?? []);
  const found = await findDefinitions(project, [...mentions.flatMap(wordsFor), ...owners], [...named]);
  // A type with a base may have its members from a dependency.
  const isOwnType = (name: string): boolean =>
    found.get(name)?.definitions.some(({ kind, path, base }) => kind === 'type' && !base && !isTest(path)) === true;
  const known = new Map<string, Promise<Judgement>>();
  const drafts = mentions.map(async (mention): Promise<Draft> => {
    const { form, name, owner, text, line, column, isInSample } = mention;
    const places = wordsFor(mention).flatMap((word) => found.get(word) ?? []);
    const place = {
      // A file that the doc names is the likeliest to be meant.
      definitions: places
        .flatMap((one) => one.definitions)
        .sort((left, right) => Number(named.has(right.path)) - Number(named.has(left.path))),
      holders: places.flatMap((one) => one.holders),
      isComplete: places.every((one) => one.isComplete),
    };
    const judgement = await getOrCreate(
      known,
      `${form} ${owner} ${mention.isJoined ? text : name} ${mention.next}`,
      () => findInCode(project, mention, place),
    );
    const isSpecific = form === 'flag' ? name.length >= MIN_FLAG_LENGTH : form === 'call' || isDistinctive(name);
    const isMissing = judgement.reason === ABSENT && place.isComplete && isSpecific && !isInSample;
    // Any other name may be another project's, and a variable is often put together from a prefix and a key.
    const isPlaced =
      form === 'flag'
        ? owner !== undefined
        : owner
          ? isOwnType(owner)
          : text === `${name}()` || (form !== 'variable' && linesWithSource.has(line));
    const hint = isMissing && form === 'variable' ? ' It may be put together from a prefix and a key.' : '';
    return {
      kind: KINDS[form],
      text,
      line,
      column,
      ...judgement,
      reason: judgement.reason + hint,
      isMissing,
      isPlaced,
    };
  });
  return Promise.all(drafts);
}

/** A parser may make `--force` from the word alone. */
function wordsFor({ form, name }: Mention): string[] {
  return form === 'flag' && !name.includes('-', 2) ? [name, name.slice(2)] : [name];
}
