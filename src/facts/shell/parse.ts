import { Cursor } from './cursor.js';
import type { ShellCommand, ShellWord } from './types.js';
import { readWord } from './words.js';

const MAX_NESTING = 50;
const KEYWORD = /^(if|then|elif|else|fi|while|until|do|done|esac|time|[!{}])$/;
const BLANK = /[^\S\n]+|\\\n|#[^\n]*/y;
const TERMINATOR = /;;&?|;&|&&|\|\||\|&|[;|\n]|&(?!>)/y;
const REDIRECTION = /\d{0,3}(?:<<<|<<-?|&>>?|>>|[<>]&|>\||[<>](?!\())/y;

/**
 * The simple commands of a script in the order in which they run, those in `$(…)` included. Comments, here-documents
 * and `case` patterns are left out. Text that is no valid shell gives what can be made of it.
 *
 * Docs are full of such text, which is why no library does this: tree-sitter's Bash reads the line after
 * `tool add <name>` as the target of a redirection, and so loses its command.
 */
export function parseShell(text: string): ShellCommand[] {
  const parser = new ShellParser(new Cursor(text));
  parser.readList([]);
  return parser.commands;
}

class ShellParser {
  readonly commands: ShellCommand[] = [];
  /** The delimiters of here-documents whose bodies start on the next line. */
  readonly #delimiters: string[] = [];

  constructor(private readonly cursor: Cursor) {}

  /** Reads up to and past `closer`, and gives the commands that stand directly in the list. */
  readList(subshells: readonly number[], closer?: ')' | '`'): ShellCommand[] {
    const { cursor } = this;
    const list: ShellCommand[] = [];
    let [keywords, assignments, words]: [string[], ShellWord[], ShellWord[]] = [[], [], []];
    const pendingRedirects: ShellWord[] = [];
    let expectsPattern = false;
    const finish = (terminator: string): void => {
      const redirects = pendingRedirects.splice(0);
      if (keywords.length + assignments.length + words.length === 0) return;
      const command = { keywords, assignments, words, redirects, terminator, subshells };
      list.push(command);
      this.commands.push(command);
      [keywords, assignments, words] = [[], [], []];
    };
    const readNested = (end: ')' | '`'): ShellCommand[] => this.readList([...subshells, cursor.at], end);
    const nextWord = (): ShellWord => readWord(cursor, readNested, closer === '`');
    if (subshells.length > MAX_NESTING) cursor.at = cursor.text.length;
    while (!cursor.isDone) {
      if (cursor.take(BLANK)) continue;
      if (expectsPattern && cursor.take(/[()|]/y)) {
        expectsPattern = cursor.text[cursor.at - 1] !== ')';
        continue;
      }
      if (closer !== undefined && cursor.take(closer === ')' ? /\)/y : /`/y)) break;
      const terminator = cursor.take(TERMINATOR) ?? cursor.take(/\)/y);
      if (terminator !== undefined) {
        finish(terminator);
        if (terminator === '\n') this.#skipHereDocuments();
        if (/^;./.test(terminator)) expectsPattern = true;
      } else if (this.#readRedirection(nextWord, pendingRedirects)) continue;
      else if (cursor.take(/\([ \t]*\)/y)) [keywords, words] = [[...keywords, '()'], []];
      else if (cursor.text.startsWith('((', cursor.at)) cursor.takeBracketed(')');
      else if (cursor.take(/\(/y)) {
        if (words.length === 0) finish(';');
        readNested(')');
      } else {
        const word = nextWord();
        const written = cursor.text.slice(word.offset, word.end);
        if (written === '') cursor.at++;
        else if (expectsPattern && written !== 'esac') continue;
        else if (words[0]?.text === 'function' && words.length === 1) [keywords, words] = [[...keywords, '()'], []];
        else if (words.length > 0) words.push(word);
        else if (KEYWORD.test(written)) keywords.push(written);
        else (/^[A-Za-z_]\w*\+?=/.test(written) ? assignments : words).push(word);
        expectsPattern = words.length === 3 && words[0]?.text === 'case' && written === 'in';
        if (expectsPattern) finish(';');
      }
    }
    finish(closer === undefined ? '\n' : ')');
    return list;
  }

  #readRedirection(nextWord: () => ShellWord, redirects: ShellWord[]): boolean {
    const operator = this.cursor.take(REDIRECTION);
    if (operator === undefined) return false;
    this.cursor.take(/[ \t]+/y);
    const word = nextWord();
    if (!operator.includes('<<')) redirects.push(word);
    else if (!operator.includes('<<<') && word.text !== '') this.#delimiters.push(word.text);
    return true;
  }

  #skipHereDocuments(): void {
    for (const delimiter of this.#delimiters.splice(0)) {
      let line: string | undefined;
      while (!this.cursor.isDone && line !== delimiter) line = this.cursor.takeUntil('\n').trim();
    }
  }
}
