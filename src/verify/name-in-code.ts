import { foldName } from '../code/definition.js';
import type { PlacedDefinition, Whereabouts } from '../code/find-definitions.js';
import { isTest } from '../code/source-files.js';
import { counted, quote } from '../engine/finding.js';
import type { Project } from '../engine/project.js';
import { isDistinctive } from '../facts/claims/names.js';
import { groupBy } from '../util/collections.js';
import { folderOf, nameOf, withoutExtension } from '../util/paths.js';
import { wholeWord } from '../util/text.js';
import type { Mention } from './mentions.js';
import { confirmed, type Judgement, lineWhere, unknown } from './statement.js';

export const ABSENT = 'No code in the repository has it.';

const COMMENT = /^\s*(\/\/|\/\*|\* |#(?![[!]|define)|-- |;|<!--)/;
const COMMANDS_FOLDER = /(^|\/)(cmds?|(sub)?commands?)\/[^/]+$/;
/** How parsers of arguments register a subcommand. */
const REGISTERS = String.raw`((\b(add_?|[sS]ub_?)?[cC]ommand(::new|::with_name)?|add_parser)\(|Use:|case |\b[nN]ame ?[=:])\s*`;
/** What stands before a plain word that makes a flag, and the types whose fields do. */
const TAKES_FLAGS = '([oO]pt(ion|s)|[fF]lag|[aA]lias|long|\\b[nN]ame:)';
const HOLDS_FLAGS = /(Args|Cli|Flags|^Opts?)$/;
const MAX_HOLDERS_READ = 40;

/** The best place where the code has a name in the way that the doc uses it. */
export async function findInCode(
  project: Project,
  mention: Mention,
  { definitions, holders }: Whereabouts,
): Promise<Judgement> {
  const fitting = definitions.filter((one) => fits(mention, one));
  const definition = fitting.find(({ isLocal }) => !isLocal) ?? fitting[0];
  const file = namesakeOf(project, mention);
  const byFile =
    file === undefined
      ? undefined
      : confirmed('A file or folder has this name.', { path: file, line: project.tree.get(file) && 1 });
  if (file !== undefined && byFile && mention.form === 'subcommand')
    return doubtOfNext(project, file, mention) ?? byFile;
  if (definition && !isTest(definition.path)) return definedAt(definition, fitting);
  const use = await findUse(project, holders, patternOf(mention));
  if (use && !isTest(use.path)) return confirmed('The code uses it.', use);
  if (byFile) return byFile;
  const inTests = definition ? { path: definition.path, line: definition.line } : use;
  if (inTests) return unknown('Only tests or examples have it.', inTests);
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
  { path, line, kind, value, isLocal, deprecation }: PlacedDefinition,
  all: readonly PlacedDefinition[],
): Judgement {
  const others = new Set(all.map((one) => one.path).filter((other) => other !== path && !isTest(other))).size;
  const notes = [
    `The code defines it as a ${kind}`,
    isLocal && kind === 'value' && ', but only inside a function',
    value && kind !== 'string' && `, with the value ${quote(value)}`,
    deprecation && `, and marks it ${quote(deprecation)}`,
    others > 0 && `. The name is also defined in ${counted(others, 'other file')}`,
  ];
  return confirmed(`${notes.filter(Boolean).join('')}.`, { path, line });
}

/** A common word is defined somewhere in any large repository, so its kind and its owner must agree as well. */
function fits({ form, name, owner, isJoined }: Mention, definition: PlacedDefinition): boolean {
  if (isJoined) return false;
  if (form === 'flag') {
    const isLikely = name.includes('-', 2) || HOLDS_FLAGS.test(definition.owner ?? '');
    return definition.kind === 'flag' || (isLikely && !definition.isLocal && definition.kind === 'value');
  }
  if (form === 'subcommand') return definition.kind === 'member' && /command|cmd/i.test(definition.owner ?? '');
  if (owner !== undefined) {
    if (definition.isLocal && definition.kind === 'value') return false;
    const owners = [definition.owner ?? '', nameOf(withoutExtension(definition.path))];
    // A package is written as its folder is, and a type of that name is another thing.
    if (nameOf(folderOf(definition.path)) === owner) return true;
    return owners.some((one) => foldName(one).endsWith(foldName(owner)));
  }
  if (isDistinctive(name)) return true;
  return form === 'call' ? definition.kind === 'function' : !definition.isLocal || definition.kind !== 'value';
}

function patternOf({ form, name, owner, text, isJoined }: Mention): RegExp {
  if (isJoined) return wholeWord(text);
  const word = wholeWord(name).source;
  if (form === 'flag') return new RegExp(`${word}|${TAKES_FLAGS}[^"']{0,30}["']${name.slice(2)}["']`);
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
function namesakeOf(project: Project, { form, name, owner, isJoined }: Mention): string | undefined {
  if (isJoined) return undefined;
  const paths = project.derive(pathsByStem);
  if (form !== 'subcommand') return form === 'name' && owner === undefined ? paths.get(name)?.[0] : undefined;
  return [name, name.replaceAll('-', '_')]
    .flatMap((stem) => paths.get(stem) ?? [])
    .find((path) => COMMANDS_FOLDER.test(path));
}

/** Where a subcommand is a folder, each of its own has a file there. */
function doubtOfNext({ tree }: Project, folder: string, { next }: Mention): Judgement | undefined {
  if (next === undefined || !tree.isFolder(folder)) return undefined;
  const stems = tree
    .filesUnder(folder)
    .map(({ path }) => foldName(path.slice(folder.length + 1).split(/[./]/)[0] ?? ''));
  return stems.includes(foldName(next))
    ? undefined
    : unknown(`It exists, but has no file for ${quote(next)}.`, { path: folder });
}

function pathsByStem(project: Project): Map<string, string[]> {
  const files = project.tree.entries.map(({ path }) => path).filter((path) => !project.doc(path));
  const own = [...files, ...project.tree.folders].filter((path) => !project.roles.isIgnored(path));
  return groupBy(own, (path) => nameOf(withoutExtension(path)));
}
