import { type Document, isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type Scalar } from 'yaml';
import { messageOf } from '../../util/usage-error.js';
import type { LineIndex } from '../line-index.js';
import type { FrontMatterField, FrontMatterItem } from '../types.js';

/** A piece of YAML, and its offset in the doc. */
export interface Source {
  readonly text: string;
  readonly start: number;
}

export interface YamlError {
  /** In the source. */
  readonly offset: number;
  readonly message: string;
}

const MAX_ALIASES = 100;

/** The fields of a source that should be one mapping, and the first thing that is wrong with it. */
export function readFields(source: Source, lines: LineIndex): { fields: FrontMatterField[]; error?: YamlError } {
  const document = parseDocument(source.text, { prettyErrors: false, logLevel: 'error' });
  const [first] = document.errors;
  if (first) return { fields: [], error: { offset: first.pos[0], message: first.message } };
  const { contents } = document;
  if (!isMap(contents)) {
    const isEmpty = !contents || (isScalar(contents) && contents.value === null);
    const message = 'It is not a list of keys, each followed by a colon and a space';
    return { fields: [], error: isEmpty ? undefined : { offset: contents.range[0], message } };
  }
  const fields: FrontMatterField[] = [];
  for (const { key, value } of contents.items) {
    if (!isScalar(key)) continue;
    try {
      fields.push(toField(document, key, value, source, lines));
    } catch (error) {
      return { fields, error: { offset: key.range[0], message: messageOf(error) } };
    }
  }
  return { fields };
}

function toField(
  document: Document,
  key: Scalar.Parsed,
  node: unknown,
  { text, start }: Source,
  lines: LineIndex,
): FrontMatterField {
  const itemAt = (from: number, to: number, value: string): FrontMatterItem => {
    return { ...lines.positionAt(start + from), text: value, written: text.slice(from, to) };
  };
  const itemsOf = (item: unknown): FrontMatterItem[] => {
    const scalar = isAlias(item) ? item.resolve(document) : item;
    if (!isScalar(scalar) || scalar.value === null || !isNode(item) || !item.range) return [];
    return [itemAt(item.range[0], item.range[1], scalar.source ?? String(scalar.value))];
  };
  const [from = key.range[1], to = from] = (isNode(node) && node.range) || [];
  // The round trip leaves what the cache would give back.
  const value: unknown = isNode(node)
    ? JSON.parse(JSON.stringify(node.toJS(document, { maxAliasCount: MAX_ALIASES })))
    : null;
  const afterColon = text.indexOf(':', key.range[1]) + 1;
  const isEmpty = isScalar(node) && node.value === null;
  return {
    ...lines.positionAt(start + key.range[0]),
    key: String(key.value),
    ...(key.type?.startsWith('QUOTE') && { isKeyQuoted: true }),
    value,
    items: isSeq(node) ? node.items.flatMap(itemsOf) : itemsOf(node),
    endLine: lines.lineAt(start + key.range[0] + text.slice(key.range[0], to).trimEnd().length),
    ...(isEmpty && { gap: from < to ? itemAt(from, to, '') : itemAt(afterColon, afterColon, '') }),
  };
}
