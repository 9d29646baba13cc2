import type { Cursor } from './cursor.js';
import type { ShellCommand, ShellWord, WordPart } from './types.js';

/** Reads the commands of a substitution, up to and past the character that closes it. */
export type ReadNested = (closer: ')' | '`') => readonly ShellCommand[];

/** Reads the word at the cursor. Between backticks, the next backtick ends it. */
export function readWord(cursor: Cursor, readNested: ReadNested, isInBackticks: boolean): ShellWord {
  const offset = cursor.at;
  const parts: WordPart[] = [];
  let [text, isQuoted] = ['', false];
  const addText = (literal: string): void => {
    const last = parts.at(-1);
    if (last?.kind === 'text') parts[parts.length - 1] = { kind: 'text', text: last.text + literal };
    else if (literal !== '') parts.push({ kind: 'text', text: literal });
    text += literal;
  };
  while (!cursor.isDone && !(isInBackticks && cursor.next === '`')) {
    const start = cursor.at;
    const literal = cursor.take(isQuoted ? /[^"$`\\]+/y : /[^\s"'$`\\;&|<>()]+/y) ?? readEscape(cursor, isQuoted);
    if (literal !== undefined) addText(literal);
    else if (cursor.take(/"/y)) isQuoted = !isQuoted;
    else {
      // An array, as in `names=(a b)`, or a pattern, as in `@(a|b)`.
      const opensList = cursor.next === '(' && start > offset && /[=@!?*+]/.test(cursor.text.charAt(start - 1));
      const part = readExpansion(cursor, readNested, opensList);
      if (part) {
        parts.push(part);
        text += cursor.text.slice(start, cursor.at);
      } else if (cursor.take(/\$/y)) addText('$');
      else break;
    }
  }
  return { text, offset, end: cursor.at, parts };
}

function readEscape(cursor: Cursor, isQuoted: boolean): string | undefined {
  if (!isQuoted && cursor.take(/'/y)) return cursor.takeUntil("'");
  if (!isQuoted && cursor.take(/\$'/y)) {
    let text = '';
    while (!cursor.isDone && !cursor.take(/'/y)) text += cursor.take(/[^'\\]+|\\[\s\S]?/y);
    return text;
  }
  const escaped = cursor.take(/\\[\s\S]?/y);
  if (escaped === undefined || escaped === '\\\n') return escaped && '';
  return isQuoted && !/["$`\\]$/.test(escaped) ? escaped : escaped.slice(1);
}

function readExpansion(cursor: Cursor, readNested: ReadNested, opensList: boolean): WordPart | undefined {
  if (opensList || cursor.take(/\$(?=\(\()/y)) {
    cursor.takeBracketed(')');
    return { kind: 'opaque' };
  }
  if (cursor.take(/[$<>]\(/y)) return { kind: 'output', commands: readNested(')') };
  if (cursor.take(/`/y)) return { kind: 'output', commands: readNested('`') };
  const name = cursor.take(/\$([A-Za-z_]\w*|[\d@*#?$!-])/y)?.slice(1);
  if (name !== undefined) return { kind: 'variable', name, modifier: '' };
  if (!cursor.take(/\$(?=\{)/y)) return undefined;
  const inner = cursor.takeBracketed('}');
  const braced = /^\w*/.exec(inner)?.[0] ?? '';
  return { kind: 'variable', name: braced, modifier: inner.slice(braced.length) };
}
