import { isRecord, once } from '../repo/collections.js';
import { parseJson } from '../repo/json.js';
import { linkedNames } from './linked-names.js';
import type { DocFacts, Link } from './types.js';

// Links are most of a doc's facts, and a change looks at those of few docs. So they are stored on a line of their
// own, and read when first asked for.

type PackedLink = [line: number, column: number, atLine: number, atColumn: number, url: string, rest?: Partial<Link>];

export function packFacts({ links, ...rest }: DocFacts): string {
  return `${toAsciiJson({ ...rest, linkedNames: linkedNames(links) })}\n${toAsciiJson(links.map(packLink))}`;
}

/** `undefined` for text that `packFacts` did not write. */
export function unpackFacts(text: string): DocFacts | undefined {
  const newline = text.indexOf('\n');
  const facts = newline > 0 && text.endsWith(']') ? parseJson(text.slice(0, newline)) : undefined;
  if (!isRecord(facts)) return undefined;
  const get = once((): Link[] => JSON.parse(text.slice(newline)).map(unpackLink));
  return Object.defineProperty(facts, 'links', { get, enumerable: true }) as unknown as DocFacts;
}

function packLink({ line, column, writtenAt, url, ...rest }: Link): PackedLink {
  const { form, isImage, written, tag } = rest;
  const isUsual = form === 'inline' && !isImage && written === url && tag === undefined;
  const packed: PackedLink = [line, column, writtenAt.line, writtenAt.column, url];
  if (!isUsual) packed.push(rest);
  return packed;
}

function unpackLink([line, column, atLine, atColumn, url, rest]: PackedLink): Link {
  const writtenAt = { line: atLine, column: atColumn };
  const link: Link = { line, column, form: 'inline', isImage: false, url, written: url, writtenAt };
  return rest ? { ...link, ...rest } : link;
}

/** One other character would make the whole text slow to decode, and twice as large in memory. */
function toAsciiJson(value: unknown): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[\x80-\uffff]/g, escaped);
}
