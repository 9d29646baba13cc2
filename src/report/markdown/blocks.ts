import type { BlockContent, Heading, ListItem, Table, TableRow } from 'mdast';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import { printable } from '../printable.js';
import { type Inline, phrasing } from './inline.js';

/** `false` and `undefined` are left out. */
export type Blocks = BlockContent | false | undefined | readonly Blocks[];

const writer = remark().use(remarkGfm, { tablePipeAlign: false }).data('settings', { bullet: '-', rule: '-' }).freeze();

export function toMarkdown(...blocks: Blocks[]): string {
  return writer.stringify({ type: 'root', children: flatten(blocks) });
}

export function heading(depth: Heading['depth'], ...content: Inline[]): BlockContent {
  return { type: 'heading', depth, children: phrasing(content) };
}

export function paragraph(...content: Inline[]): BlockContent {
  return { type: 'paragraph', children: phrasing(content) };
}

/** A line of a list, with more blocks below it. */
export function item(content: Inline, ...below: Blocks[]): ListItem {
  return { type: 'listItem', spread: false, children: [paragraph(content), ...flatten(below)] };
}

/** Nothing when there are no items. */
export function list(items: readonly ListItem[], { ordered = false }: { ordered?: boolean } = {}): Blocks {
  return items.length > 0 && { type: 'list', ordered, spread: false, children: [...items] };
}

export function table(header: readonly Inline[], rows: readonly (readonly Inline[])[], align?: Table['align']): Blocks {
  const toRow = (cells: readonly Inline[]): TableRow => ({
    type: 'tableRow',
    children: cells.map((cell) => ({ type: 'tableCell', children: phrasing(cell) })),
  });
  return rows.length > 0 && { type: 'table', align, children: [header, ...rows].map(toRow) };
}

/** The text stays exactly as it is, inside a fence that it cannot close. */
export function codeBlock(language: string, text: string): BlockContent {
  return { type: 'code', lang: language, value: text };
}

/** A folded section. */
export function details(summary: string, ...content: Blocks[]): Blocks {
  const escaped = printable(summary)
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/@|(?<!&)#/g, '$&\u200b');
  return [
    { type: 'html', value: `<details><summary>${escaped}</summary>` },
    content,
    { type: 'html', value: '</details>' },
  ];
}

function flatten(blocks: Blocks): BlockContent[] {
  if (!blocks) return [];
  return 'type' in blocks ? [blocks] : blocks.flatMap(flatten);
}
