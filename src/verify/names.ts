import { foldName } from '../code/definition.js';
import { findDefinitions, type PlacedDefinition, type Whereabouts } from '../code/find-definitions.js';
import { isTest } from '../code/source-files.js';
import { counted, quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { isDistinctive } from '../facts/claims/names.js';
import { getOrCreate, groupBy } from '../util/collections.js';
import { folderOf, nameOf, withoutExtension } from '../util/paths.js';
import type { Mention } from './mentions.js';
import { confirmed, type Draft, type Judgement, lineWhere, unknown, wholeWord } from './statement.js';

interface Source {
  readonly path: string;
  readonly line: number;
}

const KINDS = { name: 'name', call: 'name', flag: 'name', variable: 'variable', subcommand: 'command' } as const;
const COMMENT = /^\s*(\/\/|\/\*|\* |#(?![[!]|define)|-- |;|<!--)/;
const COMMANDS_FOLDER = /(^|\/)(cmds?|(sub)?commands?)\/[^/]+$/;
/** How parsers of arguments register a subcommand. */
const REGISTERS = `([cC]ommand|add_parser|add_typer|Use:|case |name ?[=:])[^"']{0,40}`;
const MAX_HOLDERS_READ = 40;
/** Shorter words are not indexed. */
const MIN_FLAG_LENGTH = 6;
const ABSENT = 'No code in the repository has it.';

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
  const isOwnType = (name: string): boolean =>
    found.get(name)?.definitions.some(({ kind, path }) => kind === 'type' && !isTest(path)) === true;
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
    const judgement = await getOrCreate(known, `${form} ${owner} ${name}`, () => judge(project, mention, place));
    const isSpecific = form === 'flag' ? name.length >= MIN_FLAG_LENGTH : form === 'call' || isDistinctive(name);
    const isMissing = judgement.reason === ABSENT && place.isComplete && isSpecific && !isInSample;
    // Any other name may be another project's, and a variable is often put together from a prefix and a key.
    const isPlaced =
      form === 'flag'
        ? owner !== undefined
        : owner
          ? isOwnType(owner)
          : text === `${name}()` || (form !== 'variable' && linesWithSource.has(line));
    return { kind: KINDS[form], text, line, column, ...judgement, isMissing, isPlaced };
  });
  return Promise.all(drafts);
}

/** A parser may make `--force` from the word alone. */
function wordsFor({ form, name }: Mention): string[] {
  return form === 'flag' && !name.includes('-', 2) ? [name, name.slice(2)] : [name];
}

async function judge(project: Project, mention: Mention, { definitions, holders }: Whereabouts): Promise<Judgement> {
  const fitting = definitions.filter((one) => fits(mention, one));
  const definition = fitting.find(({ isLocal }) => !isLocal) ?? fitting[0];
  const file = namesakeOf(project, mention);
  const byFile =
    file === undefined
      ? undefined
      : confirmed('A file or folder has this name.', { path: file, line: project.tree.get(file) && 1 });
  if (byFile && mention.form === 'subcommand') return byFile;
  if (definition && !isTest(definition.path)) return definedAt(definition, fitting);
  const use = await findUse(project, holders, patternOf(mention));
  if (use && !isTest(use.path)) return confirmed('The code uses it.', use);
  if (byFile) return byFile;
  if (definition) return definedAt(definition, fitting);
  if (use) return confirmed('Only tests or examples use it.', use);
  const [other] = definitions;
  if (other)
    return unknown(`The code defines ${quote(other.name)}, but not as the doc has it.`, {
      path: other.path,
      line: other.line,
    });
  return holders[0] === undefined
    ? unknown(ABSENT)
    : unknown('The code has the word only in comments, or in another use.', { path: holders[0] });
}

function definedAt(
  { path, line, kind, value, deprecation }: PlacedDefinition,
  all: readonly PlacedDefinition[],
): Judgement {
  const others = new Set(all.map((one) => one.path).filter((other) => other !== path && !isTest(other))).size;
  const notes = [
    isTest(path) ? 'Only a test or an example defines it' : `The code defines it as a ${kind}`,
    value && `, with the value ${quote(value)}`,
    deprecation && `, and marks it ${quote(deprecation)}`,
    others > 0 && `. The name is also defined in ${counted(others, 'other file')}`,
  ];
  return confirmed(`${notes.filter(Boolean).join('')}.`, { path, line });
}

/** A common word is defined somewhere in any large repository, so its kind and its owner must agree as well. */
function fits({ form, name, owner }: Mention, definition: PlacedDefinition): boolean {
  if (form === 'flag') return definition.kind === 'flag' || (!definition.isLocal && definition.kind === 'value');
  if (form === 'subcommand') return definition.kind === 'member' && /command|cmd/i.test(definition.owner ?? '');
  if (owner !== undefined) {
    const owners = [definition.owner ?? '', nameOf(withoutExtension(definition.path))];
    // A package is written as its folder is, and a type of that name is another thing.
    if (nameOf(folderOf(definition.path)) === owner) return true;
    return owners.some((one) => foldName(one).endsWith(foldName(owner)));
  }
  if (isDistinctive(name)) return true;
  return form === 'call' ? definition.kind === 'function' : !definition.isLocal || definition.kind !== 'value';
}

function patternOf({ form, name, owner }: Mention): RegExp {
  const word = wholeWord(name).source;
  if (form === 'flag') return new RegExp(`${word}|["']${name.slice(2)}["']`);
  if (form === 'subcommand') return new RegExp(`${REGISTERS}["']${word}["' ]`);
  if (owner !== undefined) return new RegExp(String.raw`\b${owner}(\(\))?(\.|::|#|->)${word}`, 'i');
  if (isDistinctive(name) || name.includes('-')) return new RegExp(word);
  return new RegExp(form === 'call' ? String.raw`${word}\(` : `["']${word}["']`);
}

async function findUse({ snapshot }: Project, holders: readonly string[], pattern: RegExp): Promise<Judgement['at']> {
  const ownFirst = holders.toSorted((left, right) => Number(isTest(left)) - Number(isTest(right)));
  for (const path of ownFirst.slice(0, MAX_HOLDERS_READ)) {
    const line = lineWhere(await snapshot.text(path), (text) => pattern.test(text) && !COMMENT.test(text));
    if (line) return { path, line };
  }
  return undefined;
}

/** Modules, components and subcommands are often named by their files. */
function namesakeOf(project: Project, { form, name, owner }: Mention): string | undefined {
  const paths = project.derive(pathsByStem);
  if (form !== 'subcommand') return form === 'name' && owner === undefined ? paths.get(name)?.[0] : undefined;
  return [name, name.replaceAll('-', '_')]
    .flatMap((stem) => paths.get(stem) ?? [])
    .find((path) => COMMANDS_FOLDER.test(path));
}

function pathsByStem(project: Project): Map<string, string[]> {
  const files = project.tree.entries.map(({ path }) => path).filter((path) => !project.doc(path));
  return groupBy([...files, ...project.tree.folders], (path) => nameOf(withoutExtension(path)));
}
