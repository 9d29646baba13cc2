import { foldName } from '../code/definition.js';
import { findDefinitions, type PlacedDefinition, type Whereabouts } from '../code/find-definitions.js';
import { isTest } from '../code/source-files.js';
import { quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { isDistinctive } from '../facts/claims/names.js';
import { getOrCreate } from '../util/collections.js';
import { nameOf, withoutExtension } from '../util/paths.js';
import type { Mention } from './mentions.js';
import { confirmed, type Draft, type Judgement, lineWhere, unknown, wholeWord } from './statement.js';

const KINDS = { name: 'name', call: 'name', flag: 'name', variable: 'variable', subcommand: 'command' } as const;
const COMMENT = /^\s*(\/\/|\/\*|\* |#(?![[!]|define)|-- |;|<!--)/;
const MAX_HOLDERS_READ = 40;
const ABSENT = 'No code in the repository has it.';

/** Holds names against the code. Files `near` some paths are tried first. */
export async function judgeNames(
  project: Project,
  mentions: readonly Mention[],
  near: readonly string[],
): Promise<Draft[]> {
  const found = await findDefinitions(
    project,
    mentions.map(({ name }) => name),
    near,
  );
  const known = new Map<string, Promise<Judgement>>();
  const drafts = mentions.map(async (mention): Promise<Draft> => {
    const { form, name, owner, text, line, column, isInSample } = mention;
    const place = found.get(name) ?? { definitions: [], holders: [], isComplete: false };
    const judgement = await getOrCreate(known, `${form} ${owner} ${name}`, () => judge(project, mention, place));
    // A flag on its own may be any program's, and a plain word anything.
    const isSpecific = form === 'flag' ? owner !== undefined : form === 'call' || isDistinctive(name);
    const isMissing = judgement.reason === ABSENT && place.isComplete && isSpecific && !isInSample;
    return { kind: KINDS[form], text, line, column, ...judgement, isMissing };
  });
  return Promise.all(drafts);
}

async function judge(project: Project, mention: Mention, { definitions, holders }: Whereabouts): Promise<Judgement> {
  const fitting = definitions.filter((one) => fits(mention, one));
  const definition = fitting.find(({ isLocal }) => !isLocal) ?? fitting[0];
  if (definition && !isTest(definition.path)) return definedAt(definition);
  const use = await findUse(project, holders, patternOf(mention));
  if (use && !isTest(use.path)) return confirmed('The code uses it.', use);
  const file = namesakeOf(project, mention);
  if (file !== undefined)
    return confirmed('A file or folder has this name.', { path: file, line: project.tree.get(file) && 1 });
  if (definition) return definedAt(definition);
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

function definedAt({ path, line, kind, value, deprecation }: PlacedDefinition): Judgement {
  const notes = [
    isTest(path) ? 'Only a test or an example defines it' : `The code defines it as a ${kind}`,
    value && `, with the value ${quote(value)}`,
    deprecation && `, and marks it ${quote(deprecation)}`,
  ];
  return confirmed(`${notes.filter(Boolean).join('')}.`, { path, line });
}

/** A common word is defined somewhere in any large repository, so its kind and its owner must agree as well. */
function fits({ form, name, owner }: Mention, definition: PlacedDefinition): boolean {
  if (form === 'flag') return definition.kind === 'flag' || (!definition.isLocal && definition.kind === 'value');
  if (form === 'subcommand') return !definition.isLocal && /^(string|member|function)$/.test(definition.kind);
  if (owner !== undefined) {
    const owners = [definition.owner ?? '', ...withoutExtension(definition.path).split('/').slice(-2)];
    return owners.some((one) => foldName(one).endsWith(foldName(owner)));
  }
  if (isDistinctive(name)) return true;
  return form === 'call' ? definition.kind === 'function' : !definition.isLocal || definition.kind !== 'value';
}

function patternOf({ form, name, owner }: Mention): RegExp {
  const word = wholeWord(name).source;
  if (form === 'flag') return new RegExp(`${word}|["']${name.slice(2)}["']`);
  if (form === 'subcommand') return new RegExp(`["']${word}["' ]`);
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
  if (form !== 'subcommand' && (form !== 'name' || owner !== undefined)) return undefined;
  const paths = project.derive(pathsByStem);
  return paths.get(name) ?? (form === 'subcommand' ? paths.get(name.replaceAll('-', '_')) : undefined);
}

function pathsByStem(project: Project): Map<string, string> {
  const files = project.tree.entries.map(({ path }) => path).filter((path) => !project.doc(path));
  return new Map([...project.tree.folders, ...files].map((path) => [nameOf(withoutExtension(path)), path]));
}
