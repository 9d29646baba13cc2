import { parse } from 'yaml';
import type { LineIndex } from '../line-index.js';
import type { FrontMatterFault, FrontMatterField } from '../types.js';
import type { Contents } from './read.js';
import { readFields, type Source, type YamlError } from './yaml-fields.js';
import { needsOnlyQuotes, quoteNestedValues } from './yaml-quotes.js';

/** A top-level key with all lines up to the next one. */
interface Entry extends Source {
  readonly key?: string;
  /** The key, its colon and the spaces after it. */
  readonly lead: string;
}

const KEY_LINE = /^("[^"\n]*"|'[^'\n]*'|[\p{L}\p{N}_$][^\n:#"']{0,200}):(?:[ \t]+|$)/gmu;
/** Plain text that wraps onto indented lines. A parser blames the line on which it starts. */
const UP_TO_A_WRAPPED_COLON = /^\s*[\p{L}\p{N}](?:[^:\n]|:\S)*\n +(?=\S)(?:[^:\n]|:\S|\n +(?=\S))*(?=:(\s|$))/u;

const PLAIN_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^Implicit (map )?keys need/, 'This line is not a key followed by a colon and a space, nor indented below one'],
  [/^Alias cannot be an empty/, 'A list item starts with a dash, not a star'],
  [
    /^Nested mappings are not allowed/,
    'The value holds a colon and needs quotes, or the next line is indented too far',
  ],
  [/^Unexpected scalar at node end/, 'Text follows the closing quote or bracket, so the whole value needs quotes'],
];

export function readYaml(block: Source, lines: LineIndex): Contents {
  const whole = readFields(block, lines);
  if (!whole.error) return { fields: whole.fields, faults: [] };
  // After a fault a parser loses its way, and blames later lines. So each key is read by itself.
  const entries = splitEntries(block);
  const fields: FrontMatterField[] = [];
  const faults: FrontMatterFault[] = [];
  const firstByKey = new Map<string, Entry>();
  for (const entry of entries) {
    const first = entry.key === undefined ? undefined : firstByKey.get(entry.key);
    if (first) {
      faults.push(repeatedKey(first, entry, lines));
      continue;
    }
    if (entry.key !== undefined) firstByKey.set(entry.key, entry);
    const contents = readEntry(entry, block, lines);
    fields.push(...contents.fields);
    faults.push(...contents.faults);
  }
  const isMisaligned = fields.some(({ column }) => column !== fields[0]?.column);
  if (faults.length === 0 && (isMisaligned || /alias count/.test(whole.error.message))) {
    faults.push(faultIn(block, whole.error, lines));
  }
  return { fields, faults };
}

function splitEntries({ text, start }: Source): Entry[] {
  const keys = [...text.matchAll(KEY_LINE)];
  const entries = keys.map(({ 0: lead, 1: key = '', index }, at) => ({
    key: key.trimEnd().replace(/^["']|["']$/g, ''),
    lead,
    text: text.slice(index, keys[at + 1]?.index),
    start: start + index,
  }));
  return [{ lead: '', text: text.slice(0, keys[0]?.index), start }, ...entries];
}

function readEntry(entry: Entry, block: Source, lines: LineIndex): Contents {
  const { fields, error } = readFields(entry, lines);
  if (!error) return { fields, faults: [] };
  const { key, lead, text, start } = entry;
  if (key === undefined) return { fields, faults: [faultIn(entry, error, lines)] };
  const written = withoutTrailingComments(text).slice(lead.length);
  const at = lines.positionAt(start + lead.length);
  const field = { ...lines.positionAt(start), key, endLine: lines.lineAt(start + lead.length + written.length) };
  const holding = (value: unknown): FrontMatterField[] => [
    { ...field, value, items: typeof value === 'string' ? [{ ...at, text: value, written }] : [] },
  ];
  const anchor = /^Unresolved alias.*: (\S+)$/.exec(error.message)?.[1];
  if (anchor !== undefined && block.text.includes(`&${anchor}`)) return { fields: holding({}), faults: [] };
  const unindented = readUnindented(written);
  if (unindented !== undefined) return { fields: holding(unindented), faults: [] };
  if (!needsOnlyQuotes(written)) {
    const isUnclosed = /^Missing closing|end with a [\]}]/.test(error.message) && /^["'[{]/.test(written);
    const colon = UP_TO_A_WRAPPED_COLON.exec(written)?.[0].length;
    const cause = colon
      ? { offset: lead.length + colon, message: 'The value holds a colon, so it needs quotes' }
      : error;
    const fault = faultIn(entry, isUnclosed ? { ...error, offset: lead.length } : cause, lines);
    const newText = quoteNestedValues(lead + written)?.slice(lead.length);
    const mend = newText && ({ ...at, kind: 'quote', oldText: written, newText } as const);
    // Mended, it holds something, but where its items will stand is not known yet.
    const value = mend ? (readFields({ text: lead + newText, start }, lines).fields[0]?.value ?? {}) : {};
    return { fields: holding(value), faults: [{ ...fault, key, ...(mend && { mend }) }] };
  }
  const cause = /:(\s|$)/.test(written) ? 'holds a colon' : 'starts with a character that has a meaning in YAML';
  const mend = { ...at, kind: 'quote', oldText: written, newText: JSON.stringify(written) } as const;
  return {
    fields: holding(written),
    faults: [{ ...at, key, message: `The value ${cause}, so it needs quotes`, mend }],
  };
}

/** The specification wants the later lines of a quoted or bracketed value indented. The parsers of sites do not. */
function readUnindented(written: string): unknown {
  if (!/^["'[{]/.test(written) || !written.includes('\n')) return undefined;
  try {
    return JSON.parse(JSON.stringify(parse(written, { logLevel: 'error' })));
  } catch {
    return undefined;
  }
}

function repeatedKey(first: Entry, entry: Entry, lines: LineIndex): FrontMatterFault {
  const at = lines.positionAt(entry.start);
  const oldText = entry.text.slice(0, entry.text.indexOf('\n', withoutTrailingComments(entry.text).length) + 1);
  const isIdentical = withoutTrailingComments(first.text) === oldText.trimEnd();
  return {
    ...at,
    key: entry.key,
    message: `The key is already set on line ${lines.lineAt(first.start)}`,
    ...(isIdentical && { mend: { ...at, kind: 'drop', oldText, newText: '' } }),
  };
}

function faultIn({ text, start }: Source, { offset, message }: YamlError, lines: LineIndex): FrontMatterFault {
  const last = Math.max(withoutTrailingComments(text).length - 1, 0);
  const plainWords = PLAIN_WORDS.find(([pattern]) => pattern.test(message))?.[1];
  return { ...lines.positionAt(start + Math.min(offset, last)), message: plainWords ?? message };
}

function withoutTrailingComments(text: string): string {
  const lines = text.split('\n');
  const count = lines.findLastIndex((line) => line.trim() !== '' && !line.startsWith('#')) + 1;
  return lines.slice(0, count).join('\n').trimEnd();
}
