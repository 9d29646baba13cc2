import { isObject } from '../util/collections.js';
import { parseJson } from '../util/json.js';
import { namedFiles } from './named-files.js';
import type { DocFacts, Heading, Link } from './types.js';

// Links and headings are most of a doc's facts, and a change looks at those of few docs. So each list is stored on a
// line of its own, and read when first asked for.

type PackedLink = [line: number, column: number, atLine: number, atColumn: number, url: string, rest?: Partial<Link>];

export function packFacts(facts: DocFacts): string {
  const { links, headings, ...rest } = facts;
  return [{ ...rest, namedFiles: namedFiles(facts) }, headings, links.map(packLink)].map(toAsciiJson).join('\n');
}

/** `undefined` for text that `packFacts` did not write. A spread of the result leaves out its links and headings. */
export function unpackFacts(text: string): DocFacts | undefined {
  const first = text.indexOf('\n');
  const second = text.indexOf('\n', first + 1);
  const facts = second > 0 && text.endsWith(']') ? parseJson(text.slice(0, first)) : undefined;
  if (!isObject(facts)) return undefined;
  return Object.assign(new PackedLists(text.slice(first, second), text.slice(second)), facts) as unknown as DocFacts;
}

/** Getters of a class, since those of an object would give each doc's facts a shape of its own, which is slow. */
class PackedLists {
  #headings: string | readonly Heading[];
  #links: string | readonly Link[];

  constructor(headings: string, links: string) {
    this.#headings = headings;
    this.#links = links;
  }

  get headings(): readonly Heading[] {
    if (typeof this.#headings === 'string') this.#headings = JSON.parse(this.#headings) as Heading[];
    return this.#headings;
  }

  get links(): readonly Link[] {
    if (typeof this.#links === 'string') this.#links = (JSON.parse(this.#links) as PackedLink[]).map(unpackLink);
    return this.#links;
  }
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
