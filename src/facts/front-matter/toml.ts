import { parse, TomlError } from 'smol-toml';
import { isObject } from '../../util/collections.js';
import { messageOf } from '../../util/usage-error.js';
import type { LineIndex } from '../line-index.js';
import type { FrontMatterFault, FrontMatterField } from '../types.js';
import type { Contents } from './read.js';
import type { FrontMatterBlock } from './split.js';
import { type Statement, splitStatements } from './toml-statements.js';

type Data = Record<string, unknown>;

const MAX_FAULTS = 20;

export function readToml(block: FrontMatterBlock, lines: LineIndex): Contents {
  const statements = splitStatements(block.text);
  const { data, faults } = parseAroundFaults(block, statements, lines);
  const fields = new Map<string, FrontMatterField>();
  let isBelowTable = false;
  for (const statement of statements) {
    isBelowTable ||= statement.isTable;
    if (fields.has(statement.key) || (isBelowTable && !statement.isTable)) continue;
    fields.set(statement.key, toField(statement, data, block, lines));
  }
  return { fields: [...fields.values()], faults };
}

/** The library stops at the first fault, so the statement at fault is blanked and the rest is read again. */
function parseAroundFaults(
  { text, start }: FrontMatterBlock,
  statements: readonly Statement[],
  lines: LineIndex,
): { data: Data; faults: FrontMatterFault[] } {
  const faults: FrontMatterFault[] = [];
  let [rest, left] = [text, statements];
  while (faults.length < MAX_FAULTS) {
    try {
      return { data: parse(rest, { integersAsBigInt: 'asNeeded' }), faults };
    } catch (error) {
      const { line, column } = error instanceof TomlError ? error : { line: 1, column: 1 };
      const offset = Math.min(lines.offsetAt({ line: lines.lineAt(start) + line - 1, column }) - start, text.length);
      const earlier = left.filter((one) => one.start <= offset);
      const statement = earlier.find(({ isUnclosed }) => isUnclosed) ?? earlier.at(-1);
      const position = lines.positionAt(start + (statement?.isUnclosed ? statement.start : offset));
      const reason = (messageOf(error).split('\n')[0] ?? '').replace('Invalid TOML document: ', '');
      const oldText = statement && repeatedLines(statement, statements, text);
      faults.push({
        ...position,
        message: statement?.isUnclosed ? 'Its list is never closed' : reason.charAt(0).toUpperCase() + reason.slice(1),
        key: statement?.key,
        ...(oldText && { mend: { line: position.line, column: 1, kind: 'drop', oldText, newText: '' } }),
      });
      if (!statement || statement.isTable) break;
      left = left.filter((one) => one !== statement);
      const blank = rest.slice(statement.start, statement.end).replace(/[^\n]/g, ' ');
      rest = rest.slice(0, statement.start) + blank + rest.slice(statement.end);
    }
  }
  return { data: {}, faults };
}

function toField(
  statement: Statement,
  data: Data,
  { text, start }: FrontMatterBlock,
  lines: LineIndex,
): FrontMatterField {
  const { key, isTable, scalars } = statement;
  const value = Object.hasOwn(data, key) ? data[key] : {};
  const values = (Array.isArray(value) ? value : [value]).filter(
    (one) => one instanceof Date || typeof one !== 'object',
  );
  const items = (values.length === scalars.length ? scalars : []).map(({ 0: written, index }, at) => {
    const one: unknown = values[at];
    return { ...lines.positionAt(start + index), text: typeof one === 'string' ? one : written, written };
  });
  return {
    ...lines.positionAt(start + statement.start),
    key,
    ...(/["']/.test(text.charAt(statement.start)) && { isKeyQuoted: true }),
    value: value instanceof Date ? items[0]?.text : toPlainData(value),
    items,
    endLine: lines.lineAt(start + statement.end),
    ...(isTable && { isTable }),
  };
}

/** The lines of a statement, if they repeat an earlier one of the same table to the letter. */
function repeatedLines(statement: Statement, statements: readonly Statement[], text: string): string | undefined {
  const linesOf = ({ start, end }: Statement): string => text.slice(start, text.indexOf('\n', end) + 1);
  const earlier = statements.slice(0, statements.indexOf(statement));
  const siblings = earlier.slice(earlier.findLastIndex(({ isTable }) => isTable) + 1);
  const own = linesOf(statement);
  return text[statement.start - 1] === '\n' && siblings.some((one) => linesOf(one) === own) ? own : undefined;
}

function toPlainData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toPlainData);
  if (value instanceof Date) return value.toISOString();
  if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, toPlainData(one)]));
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)) ? String(value) : value;
}
