/** A `key = value` with all its lines, or a table's header. */
export interface Statement {
  readonly start: number;
  readonly end: number;
  /** The first part of a dotted key. */
  readonly key: string;
  readonly isTable: boolean;
  /** Set when the next key starts before its list has ended. */
  readonly isUnclosed: boolean;
  /** The key's value, or the values directly in its list. */
  readonly scalars: readonly RegExpExecArray[];
}

const TOKEN =
  /"""[\s\S]*?(?:(?<!\\)"{3,5}|$)|'''[\s\S]*?(?:'{3,5}|$)|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|#.*|\d{4}-\d\d-\d\d \d[^\s,\]}#]*|[^\s"'#=,[\]{}]+|[\n=[\]{}]/g;
const NEXT_KEY = /^\n([\w.-]+ *=|\s*$)/;

/** Finds where things stand, which the library does not tell. It judges nothing. */
export function splitStatements(text: string): Statement[] {
  const statements: Statement[] = [];
  let [tokens, scalars, open]: [RegExpExecArray[], RegExpExecArray[], string[]] = [[], [], []];
  let isInValue = false;
  for (const token of text.matchAll(TOKEN)) {
    const [written] = token;
    if (written.startsWith('#')) continue;
    if (written !== '\n') {
      if (written === '[' || written === '{') open.push(written);
      else if (written === ']' || written === '}') open.pop();
      else if (isInValue && (open.length === 0 || (open.length === 1 && open[0] === '['))) scalars.push(token);
      isInValue ||= written === '=';
      tokens.push(token);
      continue;
    }
    const isUnclosed = isInValue && open.length > 0;
    if (isUnclosed && (open.at(-1) === '{' || !NEXT_KEY.test(text.slice(token.index, token.index + 200)))) continue;
    const [first, last] = [tokens[0], tokens.at(-1)];
    const name = tokens.find(([one]) => one !== '[')?.[0] ?? '';
    const key = /^["']/.test(name) ? name.slice(1, -1) : (name.split('.')[0] ?? '');
    if (first && last) {
      statements.push({
        start: first.index,
        end: last.index + last[0].length,
        key,
        isTable: first[0] === '[',
        isUnclosed,
        scalars,
      });
    }
    [tokens, scalars, open, isInValue] = [[], [], [], false];
  }
  return statements;
}
