import { getOrCreate } from '../../util/collections.js';
import { indentOf, type Passage, readPassages } from './passages.js';

/** A list, a table, a run of headings or a block of code, by what each of its entries names. */
export interface Listing {
  readonly kind: 'list' | 'table' | 'headings' | 'block';
  /** For a table, the line of its header. */
  readonly line: number;
  readonly entries: readonly Entry[];
}

/** The first words of an entry, and where its first link leads. */
export type Entry = readonly [line: number, name: string, link?: string];

export const MIN_ENTRIES: number = 3;
const LEAD =
  /^[\s|#=]*(?:(?:[-*+]|\d+[.)]) )?[^\w`*[|]{0,6}(?:[*[`"']{1,5}([^*\]`"|\n]{1,100})|([\w./@-][\w./@ -]{0,60}?)\s*(?:$|[|:(—–]| - ))/m;
/** A name alone on its line, or as the value of `name`. */
const CODE_ENTRY =
  /^[\s|*-]*(?:"?name"?: *)?["']?(-{0,2}[A-Za-z][\w./:-]*\w)["']?(?:,|=\S*| {2,}\S.*| +(?:#|\/\/).*)?$/;
const ELLIPSIS = /^[\W\d]*(\.\.\.|…|etc\b|and (many )?(more|others))/i;

export function readListings(text: string): Listing[] {
  const listings: (Listing & { entries: Entry[] })[] = [];
  const open = new Map<string, Entry[]>();
  const add = (kind: Listing['kind'], level: number, passage: Passage): void => {
    const entries = getOrCreate(open, `${kind} ${level}`, () => {
      listings.push({ kind, line: passage.line, entries: [] });
      return listings.at(-1)?.entries ?? [];
    });
    entries.push(entryOf(passage));
  };
  const close = (isClosed: (kind: string, level: number) => boolean): void => {
    for (const key of open.keys()) if (isClosed(key.split(' ')[0] ?? '', Number(key.split(' ')[1]))) open.delete(key);
  };
  for (const passage of readPassages(text)) {
    const { kind, line } = passage;
    const level = kind === 'heading' ? (/^[#=]+/.exec(passage.text)?.[0].length ?? 1) : indentOf(passage.text);
    if (kind === 'heading') {
      close((other, depth) => other !== 'headings' || depth > level);
      add('headings', level, passage);
    } else if (kind === 'row') add('table', 0, passage);
    else {
      close((other, depth) => other === 'table' || (other === 'list' && depth >= level + Number(kind === 'item')));
      if (kind === 'item') add('list', level, passage);
      if (kind === 'code') listings.push({ kind: 'block', line, entries: codeEntries(passage) });
    }
  }
  return listings
    .map((listing) => (listing.kind === 'table' ? { ...listing, entries: listing.entries.slice(1) } : listing))
    .filter(({ entries }) => entries.length >= MIN_ENTRIES && !entries.some(([, name]) => name === '…'));
}

function entryOf({ line, text }: Passage): Entry {
  if (ELLIPSIS.test(text)) return [line, '…'];
  const [, marked, bare] = LEAD.exec(text.slice(0, 200).split('\n', 1)[0] ?? '') ?? [];
  const name = (marked ?? bare ?? '').trim();
  const link = /^[^[]{0,20}\[[^\]]{1,200}\]\(([^()\s]{1,200})/.exec(text)?.[1];
  return link ? [line, name, link] : [line, name];
}

function codeEntries({ line, text }: Passage): Entry[] {
  // In a list of objects, the names are the entries.
  const hasNames = (text.match(/^[\s-]*"?name"?:/gm)?.length ?? 0) >= MIN_ENTRIES;
  return text.split('\n').flatMap((row, index): Entry[] => {
    const isEntry = row.length < 200 && (!hasNames || /name"?:/.test(row));
    const name = ELLIPSIS.test(row) ? '…' : isEntry && CODE_ENTRY.exec(row)?.[1];
    return name ? [[line + index, name]] : [];
  });
}
