import { LineIndex } from '../line-index.js';
import type { Position } from '../types.js';
import { type ScriptRun, scriptRunBy } from './invocation.js';
import { parseShell } from './parse.js';
import { ShellState } from './state.js';
import type { ShellCommand, ShellWord } from './types.js';
import { evaluate, placeOf, type Scope, type Value } from './values.js';

/** A file that a script sources or runs. */
export interface ScriptUse extends Position {
  readonly how: ScriptRun['how'];
  /** With its variables, and without quotes. */
  readonly written: string;
  /** Absent when it hangs on something unknown. */
  readonly place?: Omit<Value, 'climbsAt'>;
  /** The word that climbs with `../..`: this one, or the value of a variable in it. */
  readonly climb?: Position & { readonly written: string };
  /** The script tests for the file, or makes it. */
  readonly isGuarded: boolean;
  /** The script goes on without it. */
  readonly mayFail: boolean;
  /** It stands in a branch or a function. */
  readonly isConditional: boolean;
  /** Something was downloaded or unpacked before it. */
  readonly followsDownload: boolean;
}

/** What the commands before have done, where several shells run in a row. */
export interface Earlier {
  /** The files that were tested for or made. */
  readonly handled: Set<string>;
  hasDownloaded: boolean;
}

const MAX_USES = 1000;
const FROM_ANYWHERE: Scope = { variables: new Map(), folder: { base: 'start', text: '' } };
const PROBES_OR_MAKES =
  /^(\[\[?|-[a-z]|test|cp|mv|ln|install|touch|tee|mkdir|curl|wget|git|tar|unzip|rsync|virtualenv)$/;
const DOWNLOAD = /^(curl|wget|tar|unzip|scp|rsync|docker|ssh|gsutil|aws)$/;

export function nothingEarlier(): Earlier {
  return { handled: new Set(), hasDownloaded: false };
}

export function findScriptUses(
  text: string,
  start: Scope = FROM_ANYWHERE,
  earlier: Earlier = nothingEarlier(),
): ScriptUse[] {
  const commands = parseShell(text);
  const state = new ShellState(commands, start);
  const lines = new LineIndex(text);
  const uses: ScriptUse[] = [];
  const { handled } = earlier;
  const wordsByOffset = new Map<number, ShellWord>();
  for (const [index, command] of commands.entries()) {
    if (uses.length === MAX_USES) break;
    state.arriveAt(command);
    const { words, assignments, redirects } = command;
    const program = words[0]?.text ?? '';
    for (const word of [...assignments, ...words])
      if (word.text.includes('../..')) wordsByOffset.set(word.offset, word);
    for (const word of [...(PROBES_OR_MAKES.test(program) ? words.slice(1) : []), ...redirects]) {
      const place = placeOf(evaluate(word, state), state.folder);
      if (place) handled.add(identify(place));
      handled.add(lastName(word.text));
    }
    const run = scriptRunBy(words);
    const value = run && evaluate(run.word, state);
    if (run && (value?.base || !/^[/~]/.test(value?.text ?? run.word.text))) {
      const { climbsAt, ...place } = placeOf(value, state.folder) ?? { text: '' };
      const climber = climbsAt === undefined ? undefined : wordsByOffset.get(climbsAt);
      uses.push({
        ...lines.positionAt(run.word.offset),
        how: run.how,
        written: run.word.text,
        ...(place.base && { place }),
        ...(climber && { climb: { ...lines.positionAt(climber.offset), written: climber.text } }),
        isGuarded: isHandled(run, place, handled),
        mayFail: toleratesFailure(command, commands[index - 1], commands[index + 1]),
        isConditional: state.isConditional,
        followsDownload: earlier.hasDownloaded,
      });
    }
    earlier.hasDownloaded ||= DOWNLOAD.test(program) || (program === 'git' && words[1]?.text === 'clone');
    state.run(command, /^(&&|\|\|)$/.test(commands[index - 1]?.terminator ?? ''));
  }
  return uses;
}

function toleratesFailure(command: ShellCommand, before?: ShellCommand, after?: ShellCommand): boolean {
  const triesAnother = (other: ShellCommand): boolean => scriptRunBy(other.words) !== undefined;
  if (command.terminator === '||' && after && (/^(true|:)$/.test(after.words[0]?.text ?? '') || triesAnother(after)))
    return true;
  if (before?.terminator === '||' && triesAnother(before)) return true;
  const isSilenced = command.redirects.some(({ text }) => text === '/dev/null');
  return isSilenced && scriptRunBy(command.words)?.how === 'source';
}

function isHandled({ word }: ScriptRun, place: Value, handled: ReadonlySet<string>): boolean {
  if (handled.has(lastName(word.text))) return true;
  // A folder that the script made or tested counts for all below it, unless it is where the script started from.
  for (let { text } = place; /[^/.]/.test(text); text = text.slice(0, text.lastIndexOf('/'))) {
    if (handled.has(identify({ ...place, text }))) return true;
    if (!text.includes('/')) break;
  }
  return false;
}

function identify({ base, text }: Value): string {
  return `${base}/${text.replace(/\/\.?(?=\/|$)/g, '')}`;
}

function lastName(text: string): string {
  return text.slice(text.lastIndexOf('/') + 1);
}
