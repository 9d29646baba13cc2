import type { LineIndex } from '../line-index.js';
import type { FrontMatterField, FrontMatterItem, Position } from '../types.js';
import type { Contents } from './read.js';
import { isPlainText } from './scalars.js';
import type { FrontMatterBlock } from './split.js';

type Scalar = { readonly value: unknown; readonly item: FrontMatterItem };

const KEY = /^([A-Za-z][\w-]{0,200}):(?: +|$)/;
const LIST_ITEM = /^ *- +/;
const QUOTED = /^("[^"\\\p{C}]*"|'[^'\p{C}]*')$/u;
const DATE = /^\d{4}-\d\d-\d\d([T ][\d:.]*\d(Z| ?[+-][\d:]*\d)?)?$/;

/**
 * Reads the plainest YAML: one-line values and flat lists. Most blocks are that, and the library takes longer to load
 * than a small repository does to check. `undefined` for anything else, faults included.
 */
export function readPlainYaml({ text, start }: FrontMatterBlock, index: LineIndex): Contents | undefined {
  const firstLine = index.lineAt(start);
  const lines = text.split('\n');
  const fields = new Map<string, FrontMatterField>();
  for (let at = 0; at < lines.length; at++) {
    const source = lines[at] ?? '';
    if (source === '' || source.startsWith('#')) continue;
    const [lead, key] = KEY.exec(source) ?? [];
    if (!lead || !key || !isPlainText(key) || fields.has(key)) return undefined;
    const line = firstLine + at;
    const rest = source.slice(lead.length);
    const place = { line, column: lead.length + 1 };
    const isList = rest === '' || rest.startsWith('[');
    const scalars = isList && rest !== '' ? readBracketed(rest, place) : isList ? [] : [readScalar(rest, place)];
    const marker = rest === '' ? LIST_ITEM.exec(lines[at + 1] ?? '')?.[0] : undefined;
    if (rest === '' && !marker) return undefined;
    while (marker && lines[at + 1]?.startsWith(marker)) {
      at++;
      scalars.push(
        readScalar(lines[at]?.slice(marker.length) ?? '', { line: firstLine + at, column: marker.length + 1 }),
      );
    }
    if (!scalars.every((scalar) => scalar !== undefined)) return undefined;
    const values = scalars.map(({ value }) => value);
    const items = scalars.map(({ item }) => item);
    fields.set(key, { line, column: 1, key, value: isList ? values : values[0], items, endLine: firstLine + at });
  }
  return { fields: [...fields.values()], faults: [] };
}

function readBracketed(written: string, { line, column }: Position): (Scalar | undefined)[] {
  if (written === '[]') return [];
  if (!written.endsWith(']')) return [undefined];
  let next = column + 1;
  return written
    .slice(1, -1)
    .split(',')
    .map((padded) => {
      const item = padded.replace(/^ +/, '');
      next += padded.length + 1;
      return readScalar(item, { line, column: next - 1 - item.length }, true);
    });
}

function readScalar(written: string, place: Position, inBrackets: boolean = false): Scalar | undefined {
  const scalar = (value: unknown, text: string = written): Scalar => ({ value, item: { ...place, text, written } });
  if (QUOTED.test(written)) return scalar(written.slice(1, -1), written.slice(1, -1));
  if (written === 'true' || written === 'false') return scalar(written === 'true');
  if (/^\d{1,9}$/.test(written)) return scalar(Number(written));
  return DATE.test(written) || isPlainText(written, inBrackets) ? scalar(written) : undefined;
}
