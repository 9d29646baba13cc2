import type { TextEdit } from '../../engine/repair.js';
import { findField } from '../../facts/front-matter/fields.js';
import { ISO_DAY, isPlainText } from '../../facts/front-matter/scalars.js';
import type { FrontMatter, FrontMatterItem } from '../../facts/types.js';
import type { Page } from '../../sites/site.js';

type Scalar = string | number | boolean;

export type FieldValue = Scalar | readonly Scalar[];

/**
 * Sets a key that holds one value or none, in its own spelling and quotes, or adds it. `undefined` when it holds more,
 * which no edit should overwrite.
 */
export function setField(doc: Page, key: string, value: FieldValue): TextEdit | undefined {
  const field = findField(doc.facts, key);
  if (!field) return addFields(doc, [[key, value]]);
  const { gap, items } = field;
  if (gap) {
    const newText = `${gap.written === '' ? ' ' : ''}${writeValue(value, 'yaml')}`;
    return { path: doc.path, line: gap.line, column: gap.column, oldText: gap.written, newText };
  }
  const [item] = items;
  return item && typeof field.value !== 'object' ? replaceItem(doc, item, value) : undefined;
}

/** Replaces a key's value or one item of its list, and keeps its quotes. `undefined` for a block of lines. */
export function replaceItem(doc: Page, item: FrontMatterItem, value: FieldValue): TextEdit | undefined {
  if (/^[|>]|\n/.test(item.written)) return undefined;
  const isInList = doc.facts.frontMatter?.fields.some(
    (field) => Array.isArray(field.value) && field.items.includes(item),
  );
  // A field of reStructuredText or AsciiDoc knows no quotes.
  const format = doc.facts.frontMatter?.format;
  const newText = format ? writeValue(value, format, item.written[0], isInList) : String(value);
  return { path: doc.path, line: item.line, column: item.column, oldText: item.written, newText };
}

/** Adds keys at the end of the block, or makes the block. */
export function addFields(
  { path, facts: { frontMatter } }: Page,
  entries: readonly (readonly [key: string, value: FieldValue])[],
  newFormat: FrontMatter['format'] = 'yaml',
): TextEdit {
  const format = frontMatter?.format ?? newFormat;
  const indent = ' '.repeat(format === 'yaml' ? (frontMatter?.fields[0]?.column ?? 1) - 1 : 0);
  const lines = entries.map(([key, value]) => {
    const name = /^[\w-]+$/.test(key) ? key : writeValue(key, format);
    return `${indent}${name}${format === 'yaml' ? ':' : ' ='} ${writeValue(value, format)}\n`;
  });
  const fence = format === 'yaml' ? '---\n' : '+++\n';
  const newText = frontMatter ? lines.join('') : `${fence}${lines.join('')}${fence}\n`;
  return { path, line: frontMatter ? lineForNewKey(frontMatter) : 1, column: 1, oldText: '', newText };
}

function lineForNewKey({ fields, endLine }: FrontMatter): number {
  const firstTable = fields.findIndex(({ isTable }) => isTable);
  return firstTable < 0 ? endLine : (fields[firstTable - 1]?.endLine ?? 1) + 1;
}

function writeValue(value: FieldValue, format: FrontMatter['format'], quote?: string, isInList?: boolean): string {
  if (typeof value === 'object') return `[${value.map((item) => writeValue(item, format, quote, true)).join(', ')}]`;
  if (typeof value !== 'string') return String(value);
  if (quote === "'" && !/['\p{C}]/u.test(value)) return `'${value}'`;
  const mayBeBare = ISO_DAY.test(value) || (format === 'yaml' && isPlainText(value, isInList));
  return mayBeBare && quote !== '"' ? value : JSON.stringify(value);
}
