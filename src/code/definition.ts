export type DefinitionKind =
  | 'function'
  | 'type'
  /** A constant, a variable or a field. */
  | 'value'
  /** One of an enum, a union of strings or a constant list. Its `owner` names the set. */
  | 'member'
  /** Of a data file, an object literal or a struct tag. */
  | 'key'
  /** A variable of the environment. */
  | 'variable'
  /** Named with its dashes. */
  | 'flag'
  /** Named by its path. Its `owner` is the method in capitals, where the code gives one. */
  | 'route'
  /** A string that the code registers or tells apart, such as a tool's name or a `case`. Its `owner` is what takes it. */
  | 'string'
  /** What the code falls back on where a setting has no value. */
  | 'default';

export interface Parameter {
  /** `...` stands for any further ones. */
  readonly name: string;
  /** Its default, as written. */
  readonly value?: string;
  readonly isOptional?: true;
  /** Set for a key of an object that is taken apart. */
  readonly isKey?: true;
}

/** One thing that a file defines, exports or registers. */
export interface Definition {
  readonly name: string;
  readonly kind: DefinitionKind;
  readonly line: number;
  /** The type, function, object or key that it stands in. */
  readonly owner?: string;
  readonly isExported?: true;
  /** Set inside a function's body. */
  readonly isLocal?: true;
  /** Set for a string that the code merely holds, in a list or a constant. It may be another program's word. */
  readonly isHeld?: true;
  /** Its value or default as written, where that is short and holds a literal. */
  readonly value?: string;
  readonly parameters?: readonly Parameter[];
  /** The first type that a type extends. */
  readonly base?: string;
  /** The line that marks it as deprecated. */
  readonly deprecation?: string;
}

export const MAX_VALUE_LENGTH: number = 160;
const LITERAL = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|`([^`]*)`|(?<![\w.]|\$\{\w+:)(-?\d[\w.]*|[Tt]rue|[Ff]alse)\b/g;

/** The numbers, truth values and strings of an expression, without their quotes. */
export function literalsIn(value: string): string[] {
  return [...value.matchAll(LITERAL)].map(([, double, single, tick, bare]) => double ?? single ?? tick ?? bare ?? '');
}

/** An expression as a definition's `value`. */
export function asValue(text: string | undefined): string | undefined {
  if (text === undefined || text.length > 2 * MAX_VALUE_LENGTH) return undefined;
  const value = text.replace(/\s+/g, ' ').trim();
  return value.length <= MAX_VALUE_LENGTH && literalsIn(value).length > 0 ? value : undefined;
}

/** The same for `round-prices`, `round_prices`, `--round-prices` and `roundPrices`. */
export function foldName(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase();
}

/** How code may spell a setting that a doc names. */
export function respellings(name: string): string[] {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .split(/[-_]+/)
    .filter(Boolean);
  const capitalised = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  const [snake, kebab] = [words.join('_'), words.join('-')];
  const camel = [words[0], ...capitalised.slice(1)].join('');
  return [...new Set([name, snake, snake.toUpperCase(), kebab, `--${kebab}`, camel, capitalised.join('')])];
}
