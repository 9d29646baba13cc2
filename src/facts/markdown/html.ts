import { Parser } from 'htmlparser2';
import type { LineIndex } from '../line-index.js';
import { type Comment, type Heading, type Link, MAX_COMMENT_LENGTH } from '../types.js';

export interface HtmlFacts {
  readonly links: Link[];
  readonly headings: Heading[];
  readonly anchors: string[];
  readonly comments: Comment[];
}

const LINK_ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  a: ['href'],
  img: ['src', 'srcset'],
  source: ['src', 'srcset'],
  video: ['src', 'poster'],
  audio: ['src'],
};

/** Adds what a piece of raw HTML holds. `offset` is where it stands in the doc. */
export function readHtml(html: string, offset: number, lines: LineIndex, facts: HtmlFacts): void {
  let tag = { name: '', start: 0 };
  let heading: { line: number; depth: number; text: string } | undefined;
  const addLink = (url: string, written: string, at: number): void => {
    const writtenAt = lines.positionAt(offset + at);
    const position = lines.positionAt(offset + tag.start);
    facts.links.push({ ...position, form: 'html', isImage: tag.name !== 'a', url, written, writtenAt });
  };
  const parser: Parser = new Parser({
    onopentagname(name) {
      tag = { name, start: parser.startIndex };
      if (/^h[1-6]$/.test(name)) heading = { line: lines.lineAt(offset + tag.start), depth: Number(name[1]), text: '' };
    },
    onattribute(name, value) {
      if (name === 'id' || (name === 'name' && tag.name === 'a')) facts.anchors.push(value);
      if (!Object.hasOwn(LINK_ATTRIBUTES, tag.name) || !LINK_ATTRIBUTES[tag.name]?.includes(name)) return;
      const attribute = html.slice(parser.startIndex, parser.endIndex);
      const written = attribute.replace(/^[^=]*=\s*["']?\s*/, '');
      const at = parser.startIndex + attribute.length - written.length;
      if (name !== 'srcset') addLink(value.trim(), written.replace(/["']$/, '').trimEnd(), at);
      else for (const url of sourceSetUrls(value)) addLink(url, url, Math.max(html.indexOf(url, at), at));
    },
    ontext(text) {
      if (heading) heading.text += text;
    },
    onclosetag(name) {
      if (!heading || name !== `h${heading.depth}`) return;
      facts.headings.push({ ...heading, isHtml: true });
      heading = undefined;
    },
    oncomment(text) {
      const [line, endLine] = [lines.lineAt(offset + parser.startIndex), lines.lineAt(offset + parser.endIndex)];
      facts.comments.push({ line, endLine, text: text.trim().slice(0, MAX_COMMENT_LENGTH) });
    },
  });
  parser.end(html);
}

function sourceSetUrls(sourceSet: string): string[] {
  if (sourceSet.includes('data:')) return [];
  return sourceSet.split(/,\s+/).map((candidate) => candidate.trim().split(/\s/)[0] ?? '');
}
