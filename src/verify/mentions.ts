import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { type Excerpt, positionsIn } from '../facts/claims/excerpt.js';
import { isDistinctive, quotedName } from '../facts/claims/names.js';
import { commandsOf } from '../rules/claims/own-commands.js';

/** Text that may name something in the code. */
export interface Mention extends Excerpt {
  readonly form: 'name' | 'call' | 'variable' | 'flag' | 'subcommand';
  readonly name: string;
  /** What stands before it in a dotted name; for a flag or a subcommand, the repository's program that takes it. */
  readonly owner?: string;
  /** The word after a subcommand. */
  readonly next?: string;
  /** Set on a name in parts, such as `read:org`, which counts only as a whole. */
  readonly isJoined?: true;
  /** Set in a sample of code, which may well make up names of its own. */
  readonly isInSample?: true;
}

const LITERAL = /^(true|false|null|nil|none|undefined|yes|no|on|off)$/i;
const JOINED = /^[\w-]+(:[\w-]+)+$/;
const VARIABLE = /^[A-Z][A-Z\d]*(_[A-Z\d]+)+$/;
const VARIABLE_IN_TEXT =
  /(?<=\$\{?|\benv\.|(?:env|environ|ENV)(?:\.\w{1,9}|::var)?[[(]["'])[A-Z][A-Z\d_]{2,}\b|(?<![\w-])[A-Z][A-Z\d]*_[A-Z\d_]+(?==)/g;
/** With the type that it is called on, but not the variable: a sample names its own variables. */
const CALL_IN_TEXT = /(?<![\w-])([A-Z]\w{1,80}(\.|::))?[A-Za-z_]\w{2,80}(?=\()/g;
const FLAG_IN_TEXT = /(?<=[ [])--[a-z][\w-]*/g;
const NOT_A_PROGRAM = /^(|te?xt|mermaid|console|(ba|z)?sh|shell|diff|ya?ml|jsonc?|toml|ini|env|md|markdown)$/;

/** The names, variables and flags in a doc's inline code and blocks. */
export function mentionsIn(project: Project, doc: Doc, isOwnProgram: (name: string) => boolean): Mention[] {
  const { codeSpans, codeBlocks } = doc.facts;
  const ownCommands = [
    ...codeSpans,
    ...commandsOf(project, doc).flatMap(({ words, excerpt }) => (words[0] ? excerpt(words[0], words.at(-1)) : [])),
  ].filter(({ text }) => text.includes(' ') && isOwnProgram(text.slice(0, text.indexOf(' '))));
  const inCommands = new Set<Excerpt>(ownCommands);
  return [
    ...ownCommands.flatMap(inOwnCommand),
    ...codeSpans.flatMap((span) => (inCommands.has(span) ? [] : inSpan(span))),
    ...codeBlocks.flatMap((block) => [
      ...matchesIn(block, VARIABLE_IN_TEXT, 'variable'),
      ...(NOT_A_PROGRAM.test(block.language) ? [] : callsIn(block)),
    ]),
  ];
}

function inSpan(span: Excerpt): Mention[] {
  const { line, column, text } = span;
  const name = quotedName(text) ?? /^(\w+)[!?]?(\/\d)?$/.exec(text)?.[1] ?? settingIn(text);
  if (name === undefined) return [...matchesIn(span, VARIABLE_IN_TEXT, 'variable'), ...callsIn(span)];
  if (LITERAL.test(name) || name.length < 3 || /^\d|^\.[a-z]+$|^\w+:\/\//.test(text)) return [];
  // `<name>` stands for the reader's word, and `task <id>` is no generic type.
  if (/(^| )<[a-z]\w*>/.test(text)) return [];
  const owner = /(\w+)(?:\.|::|#)\w+$/.exec(/\w+((\.|::|#)\w+)+/.exec(text)?.[0] ?? '')?.[1];
  const isVariable = owner === undefined && (VARIABLE.test(name) || text.startsWith('$'));
  const form = name.startsWith('--') ? 'flag' : isVariable ? 'variable' : text.includes(`${name}(`) ? 'call' : 'name';
  return [{ form, name, owner, line, column, text, ...(JOINED.test(text) && { isJoined: true }) }];
}

/** The last part of a dotted key, such as `git.auto-track`. */
export function settingIn(text: string): string | undefined {
  return /^(?:[\w-]+\.)+(\w+-[\w-]+)$/.exec(text)?.[1];
}

function inOwnCommand(command: Excerpt): Mention[] {
  const [start = '', owner, name, next] =
    /^(\S+)(?: ([a-z][a-z-]+)(?= |$)(?= ([a-z][a-z-]+)(?: |$)|))?/.exec(command.text) ?? [];
  return [
    ...(name
      ? [{ form: 'subcommand', name, next, line: command.line, column: command.column, text: start } as const]
      : []),
    ...matchesIn({ ...command, text: command.text.split(/ -- | \| | && /)[0] ?? '' }, FLAG_IN_TEXT, 'flag'),
  ].map((mention) => ({ ...mention, owner }));
}

function callsIn(code: Excerpt): Mention[] {
  return matchesIn(code, CALL_IN_TEXT, 'call').flatMap((call) => {
    const [name = '', owner] = call.text.split(/\.|::/).reverse();
    return owner || isDistinctive(name) ? { ...call, name, owner, isInSample: true } : [];
  });
}

function matchesIn(code: Excerpt, pattern: RegExp, form: Mention['form']): Mention[] {
  const positionAt = positionsIn(code);
  return [...code.text.matchAll(pattern)].map(({ 0: name, index }) => ({
    form,
    name,
    text: name,
    ...positionAt(index),
  }));
}
