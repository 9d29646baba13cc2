import { parseShell } from './parse.js';
import type { ShellCommand, ShellWord } from './types.js';
import { evaluate, operandsOf, placeOf, type Scope, type Value } from './values.js';

/** A subshell, a function, or a block that may not run. */
interface Frame {
  readonly subshell?: number;
  readonly isFunction?: boolean;
  folder: Value | undefined;
  hasMoved?: boolean;
}

const DECLARATION = /^(export|local|readonly|declare|typeset)$/;
const MOVE = /^(cd|pushd|popd)$/;
const OPENER = /^(if|while|until|for|select|case|\{)$/;
const CLOSER = /^(fi|done|esac|\})$/;
const MAX_FRAMES = 200;

/** Follows a script's variables and its working folder from command to command. What may be one of two is unknown. */
export class ShellState implements Scope {
  readonly variables: Map<string, Value | undefined>;
  readonly #frames: Frame[];
  readonly #pushed: (Value | undefined)[] = [];
  readonly #movesAnywhere: boolean;
  #isBeforeFunctionBody = false;

  constructor(commands: readonly ShellCommand[], start: Scope) {
    this.variables = new Map(start.variables);
    this.#frames = [{ folder: start.folder }];
    this.#movesAnywhere = commands.some(({ words, terminator, subshells }, index) => {
      const findsFolder = subshells.length > 0 && (terminator === ')' || commands[index + 1]?.words[0]?.text === 'pwd');
      return MOVE.test(words[0]?.text ?? '') && !findsFolder;
    });
  }

  get folder(): Value | undefined {
    return this.#frames.at(-1)?.folder;
  }

  get isConditional(): boolean {
    return this.#frames.slice(1).some(({ subshell }) => subshell === undefined);
  }

  /** Enters the subshells and blocks in which a command stands. */
  arriveAt({ keywords, words, subshells }: ShellCommand): void {
    const ended = this.#frames.findIndex(({ subshell }) => subshell !== undefined && !subshells.includes(subshell));
    if (ended > 0) this.#frames.length = ended;
    for (const subshell of subshells) {
      if (!this.#frames.some((frame) => frame.subshell === subshell)) this.#open({ subshell, folder: this.folder });
    }
    for (const keyword of [...keywords, words[0]?.text ?? '']) {
      if (/^(else|elif)$/.test(keyword) || CLOSER.test(keyword)) this.#close();
      const isFunction = this.#isBeforeFunctionBody;
      if (/^(else|elif)$/.test(keyword) || OPENER.test(keyword)) {
        // A function runs wherever its caller stands.
        this.#open({ isFunction, folder: isFunction && this.#movesAnywhere ? undefined : this.folder });
      }
      if (keyword !== '') this.#isBeforeFunctionBody = keyword === '()';
    }
  }

  run(command: ShellCommand, isOptional: boolean): void {
    const program = command.words[0]?.text ?? '';
    const operands = operandsOf(command);
    const assignments = program === '' ? command.assignments : DECLARATION.test(program) ? operands : [];
    for (const word of assignments) this.#assign(word, isOptional || this.isConditional);
    if (/^(for|select|read|unset)$/.test(program)) for (const { text } of operands) this.variables.set(text, undefined);
    const frame = this.#frames.at(-1);
    if (!frame || !MOVE.test(program)) return;
    if (program === 'pushd') this.#pushed.push(frame.folder);
    const target = operands[0] && placeOf(evaluate(operands[0], this), frame.folder);
    frame.folder = program === 'popd' ? this.#pushed.pop() : target;
    frame.hasMoved = true;
  }

  #open(frame: Frame): void {
    if (this.#frames.length < MAX_FRAMES) this.#frames.push(frame);
  }

  #close(): void {
    const [outer, inner] = this.#frames.slice(-2);
    if (!outer || !inner || inner.subshell !== undefined) return;
    this.#frames.pop();
    if (inner.hasMoved && !isSame(inner.folder, outer.folder))
      Object.assign(outer, { folder: undefined, hasMoved: true });
  }

  #assign({ parts: [first, ...rest], offset }: ShellWord, isConditional: boolean): void {
    const [, name, plus, text] = (first?.kind === 'text' && /^(\w+)(\+?)=([\s\S]*)/.exec(first.text)) || [];
    if (name === undefined || text === undefined) return;
    const value = plus
      ? undefined
      : (this.#defaultIn(text, rest) ?? evaluate({ parts: [{ kind: 'text', text }, ...rest], offset }, this));
    const mayDiffer = isConditional && this.variables.has(name) && !isSame(value, this.variables.get(name));
    this.variables.set(name, mayDiffer ? undefined : value);
  }

  /** `ROOT=${ROOT:-$(git rev-parse --show-toplevel)}` works as its default unless the caller says otherwise. */
  #defaultIn(text: string, [part, ...rest]: ShellWord['parts']): Value | undefined {
    if (text !== '' || rest.length > 0 || part?.kind !== 'variable' || this.variables.has(part.name)) return undefined;
    const fallback = /^:?[-=]([\s\S]+)/.exec(part.modifier)?.[1];
    const [word] =
      parseShell(`: ${fallback ?? ''}`)
        .at(-1)
        ?.words.slice(1) ?? [];
    const value = word && evaluate(word, this);
    return value?.base && { ...value, climbsAt: undefined };
  }
}

function isSame(left: Value | undefined, right: Value | undefined): boolean {
  return left?.base === right?.base && left?.text === right?.text;
}
