import { parse, TomlError } from 'smol-toml';
import { isRecord } from '../../repo/collections.js';
import { messageOf } from '../../repo/usage-error.js';
import type { LineIndex } from '../line-index.js';
import type { FrontMatterFault, FrontMatterField, FrontMatterItem } from '../types.js';
import type { Contents } from './read.js';
import type { FrontMatterBlock } from './split.js';

/** A `key = value` with all its lines, or a table's header. Offsets are in the block. */
interface Statement {
  readonly start: number;
  readonly end: number;
  readonly key: string;
  readonly isTable: boolean;
  /** The key's value, or the values directly in its list. */
  readonly scalars: readonly RegExpExecArray[];
}

const TOKEN =
  /"""[\s\S]*?(?:(?<!\\)"{3,5}|$)|'''[\s\S]*?(?:'{3,5}|$)|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|#.*|\d{4}-\d\d-\d\d \d[^\s,\]}#]*|[^\s"'#=,[\]{}]+|[\n=[\]{}]/g;
const MAX_FAULTS = 20;

/** The library gives values but no positions, so those come from a scan of the tokens. */
export function readToml({ text, start }: FrontMatterBlock, lines: LineIndex): Contents {
  const statements = splitStatements(text);
  const faults: FrontMatterFault[] = [];
  const dropped = new Set<Statement>();
  let [rest, data]: [string, Record<string, unknown> | undefined] = [text, undefined];
  while (data === undefined && faults.length < MAX_FAULTS) {
    try {
      data = parse(rest, { integersAsBigInt: 'asNeeded' });
    } catch (error) {
      const { line, column } = error instanceof TomlError ? error : { line: 1, column: 1 };
      const offset = lines.offsetAt({ line: lines.lineAt(start) + line - 1, column }) - start;
      const statement = statements.findLast((one) => one.start <= offset && !dropped.has(one));
      const reason = (messageOf(error).split('\n')[0] ?? '').replace('Invalid TOML document: ', '');
      const at = statement && offset >= statement.end ? statement.start : Math.min(offset, text.length);
      const message = reason.charAt(0).toUpperCase() + reason.slice(1);
      const mend = statement && dropIfIdentical(statement, statements, text);
      const position = lines.positionAt(start + at);
      faults.push({
        ...position,
        message,
        key: statement?.key,
        ...(mend && { mend: { ...position, column: 1, ...mend } }),
      });
      if (!statement || statement.isTable) break;
      dropped.add(statement);
      const blank = rest.slice(statement.start, statement.end).replace(/[^\n]/g, ' ');
      rest = rest.slice(0, statement.start) + blank + rest.slice(statement.end);
    }
  }
  const fields = new Map<string, FrontMatterField>();
  let isBelowTable = false;
  for (const statement of statements) {
    const { key, isTable, scalars } = statement;
    isBelowTable ||= isTable;
    if (fields.has(key) || (isBelowTable && !isTable)) continue;
    const value = data && Object.hasOwn(data, key) ? data[key] : {};
    const values = (Array.isArray(value) ? value : [value]).filter(
      (one) => one instanceof Date || typeof one !== 'object',
    );
    const items = (values.length === scalars.length ? scalars : []).map(
      ({ 0: written, index }, at): FrontMatterItem => {
        return {
          ...lines.positionAt(start + index),
          text: typeof values[at] === 'string' ? values[at] : written,
          written,
        };
      },
    );
    fields.set(key, {
      ...lines.positionAt(start + statement.start),
      key,
      value: value instanceof Date ? items[0]?.text : toPlainData(value),
      items,
      endLine: lines.lineAt(start + statement.end),
      ...(isTable && { isTable }),
    });
  }
  return { fields: [...fields.values()], faults };
}

function splitStatements(text: string): Statement[] {
  const statements: Statement[] = [];
  let [tokens, scalars]: [RegExpExecArray[], RegExpExecArray[]] = [[], []];
  let [depth, isInValue, isList] = [0, false, false];
  for (const token of `${text}\n`.matchAll(TOKEN)) {
    const [written] = token;
    if (written.startsWith('#')) continue;
    if (written !== '\n') {
      if (isInValue && depth === 0) isList = written === '[';
      if (/^[[{]/.test(written)) depth++;
      else if (/^[\]}]/.test(written)) depth--;
      else if (isInValue && depth === Number(isList)) scalars.push(token);
      isInValue ||= written === '=';
      tokens.push(token);
    } else if (
      depth <= 0 ||
      !isInValue ||
      /^[\w.-]+ *= *[^\n]*[^,\n]\n/.test(text.slice(token.index + 1, token.index + 300))
    ) {
      const [first, last] = [tokens[0], tokens.at(-1)];
      const name = tokens.find(([one]) => one !== '[')?.[0] ?? '';
      const key = /^["']/.test(name) ? name.slice(1, -1) : (name.split('.')[0] ?? '');
      if (first && last) {
        statements.push({
          start: first.index,
          end: last.index + last[0].length,
          key,
          isTable: first[0] === '[',
          scalars,
        });
      }
      [tokens, scalars, depth, isInValue] = [[], [], 0, false];
    }
  }
  return statements;
}

function dropIfIdentical(
  statement: Statement,
  statements: readonly Statement[],
  text: string,
): { kind: 'drop'; oldText: string; newText: string } | undefined {
  const lineOf = ({ start, end }: Statement): string => text.slice(start, text.indexOf('\n', end) + 1);
  const earlier = statements.slice(0, statements.indexOf(statement));
  const siblings = earlier.slice(earlier.findLastIndex(({ isTable }) => isTable) + 1);
  const oldText = lineOf(statement);
  const isRepeat = text[statement.start - 1] === '\n' && siblings.some((one) => lineOf(one) === oldText);
  return isRepeat ? { kind: 'drop', oldText, newText: '' } : undefined;
}

function toPlainData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toPlainData);
  if (value instanceof Date) return value.toISOString();
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, toPlainData(one)]));
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;
}
