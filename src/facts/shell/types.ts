export type WordPart =
  | { readonly kind: 'text'; readonly text: string }
  /** `${name%/*}` has the modifier `%/*`. */
  | { readonly kind: 'variable'; readonly name: string; readonly modifier: string }
  | { readonly kind: 'output'; readonly commands: readonly ShellCommand[] }
  /** Arithmetic, an array, or something else that only a shell can work out. */
  | { readonly kind: 'opaque' };

export interface ShellWord {
  /** With quotes and escapes removed. `$x` and `$(…)` stay as written. */
  readonly text: string;
  /** Where it starts and ends in the input, quotes included. */
  readonly offset: number;
  readonly end: number;
  readonly parts: readonly WordPart[];
}

/** A simple command. */
export interface ShellCommand {
  /** The reserved words before it, such as `then`, `!` or `{`. `()` stands for the start of a function. */
  readonly keywords: readonly string[];
  /** The `NAME=value` words before it. */
  readonly assignments: readonly ShellWord[];
  /** The program and its arguments. Empty when there are only keywords or assignments. */
  readonly words: readonly ShellWord[];
  /** The files that it is redirected from or to. */
  readonly redirects: readonly ShellWord[];
  /** What ends it: `&&`, `||`, `|`, `&`, `;`, a line end or `)`. */
  readonly terminator: string;
  /** The offsets at which the subshells around it open, outermost first. */
  readonly subshells: readonly number[];
}
