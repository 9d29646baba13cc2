import type { ShellCommand, ShellWord, WordPart } from './types.js';

/**
 * What a word stands for: text that follows a known place. `script` is the script's own path, so its folder is
 * `script` and `/..`. `start` is the folder from which it was run. Plain text has no base.
 */
export interface Value {
  readonly base?: 'script' | 'root' | 'start';
  readonly text: string;
  /** Set when the base comes only from the name of a variable that the script does not set. */
  readonly isGuess?: true;
  /** The offset of a word that climbs with `../..` on the way here. */
  readonly climbsAt?: number;
}

/** A variable that is set to something unknown is there, as `undefined`. */
export interface Scope {
  readonly variables: ReadonlyMap<string, Value | undefined>;
  readonly folder: Value | undefined;
}

const MAX_LENGTH = 1000;
const OWN_PATH: Value = { base: 'script', text: '' };
const ROOT_NAME =
  /^((REPO|REPOSITORY|PROJECT|GIT|WORKSPACE|DOTFILES)_(ROOT|DIR|ROOT_DIR)|ROOT(_DIR)?|GITHUB_WORKSPACE)$/i;

export function evaluate(word: Pick<ShellWord, 'parts' | 'offset'>, scope: Scope): Value | undefined {
  let value: Value = { text: '' };
  for (const part of word.parts) {
    const next = valueOfPart(part, scope);
    if (!next || (next.base && (value.base || value.text !== ''))) return undefined;
    const climbs = part.kind === 'text' && part.text.includes('../..');
    value = { ...value, ...next, text: value.text + next.text, ...(climbs && { climbsAt: word.offset }) };
  }
  const isPath = value.base === undefined || /^(\/|$)/.test(value.text);
  return isPath && value.text.length <= MAX_LENGTH ? value : undefined;
}

/** Where a value leads when it is used as a path. `undefined` for a system path, and for a pattern. */
export function placeOf(value: Value | undefined, folder: Value | undefined): Value | undefined {
  if (!value || /[*?[{]/.test(value.text)) return undefined;
  if (value.base) return value;
  if (!folder || /^([/~-]|$)/.test(value.text)) return undefined;
  return { ...folder, ...value, text: `${folder.text}/${value.text}` };
}

/** The arguments of a command that are no options. */
export function operandsOf({ words }: ShellCommand): ShellWord[] {
  return words.slice(1).filter(({ text }) => !text.startsWith('-'));
}

function valueOfPart(part: WordPart, scope: Scope): Value | undefined {
  if (part.kind === 'text') return { text: part.text };
  if (part.kind === 'output') return outputOf(part.commands, scope);
  if (part.kind === 'opaque') return undefined;
  const modifier = part.name === 'BASH_SOURCE' ? part.modifier.replace(/^\[0\]/, '') : part.modifier;
  const value = variable(part.name, scope);
  if (modifier === '' || /^:?[-=?]/.test(modifier)) return value;
  // `${path%/*}`, and the `:h` of zsh, drop the last name.
  const steps = /^%(\/\*)$/.test(modifier) ? 1 : /^(:[Aah])+$/.test(modifier) ? modifier.split('h').length - 1 : -1;
  return value?.base && steps >= 0 ? { ...value, text: value.text + '/..'.repeat(steps) } : undefined;
}

function variable(name: string, { variables, folder }: Scope): Value | undefined {
  if (name === '0' || name === 'BASH_SOURCE') return OWN_PATH;
  if (name === 'PWD') return folder;
  if (variables.has(name)) return variables.get(name);
  if (/^SCRIPTS?_DIR$/i.test(name)) return { base: 'script', text: '/..', isGuess: true };
  return ROOT_NAME.test(name) ? { base: 'root', text: '', isGuess: true } : undefined;
}

/** Knows the idioms by which a script finds its own folder or the repository's root. */
function outputOf(commands: readonly ShellCommand[], { variables, folder: start }: Scope): Value | undefined {
  let folder = start;
  for (const [index, command] of commands.entries()) {
    const program = command.words[0]?.text ?? '';
    const operands = operandsOf(command);
    const operand = operands[0] && evaluate(operands[0], { variables, folder });
    if (program === 'cd' || program === 'pushd') folder = placeOf(operand, folder);
    else if (/^(unset|exit|return|true|)$/.test(program)) continue;
    else if (index < commands.length - 1 && command.terminator !== '||') return undefined;
    else if (program === 'pwd') return folder;
    else if (program === 'git')
      return asksForRoot(command, { variables, folder }) ? { base: 'root', text: '' } : undefined;
    else if (operands.length !== 1) return undefined;
    else if (program === 'dirname') return operand?.base && { ...operand, text: `${operand.text}/..` };
    else
      return /^g?(realpath|readlink)$/.test(program) && !/--relative/.test(command.words[1]?.text ?? '')
        ? placeOf(operand, folder)
        : undefined;
  }
  return undefined;
}

function asksForRoot({ words }: ShellCommand, scope: Scope): boolean {
  const [, option, place] = words;
  const folder = option?.text === '-C' && place ? placeOf(evaluate(place, scope), scope.folder) : scope.folder;
  return folder !== undefined && words.some(({ text }) => text === '--show-toplevel');
}
