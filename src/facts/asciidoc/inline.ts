import { type Gatherer, Passage, type Piece } from '../gatherer.js';

export const ID: string = String.raw`[\p{L}_:{][\p{L}\p{M}\p{N}_:.{}\-]{0,200}`;
const WORD = String.raw`[\p{L}\p{N}_]`;
/** Text that no markup applies to. */
const PASSTHROUGH = new RegExp(
  String.raw`(\+\+\+?|\$\$).{0,1000}?\1|(?:pass|stem|latexmath|asciimath):[a-z,]{0,50}\[.{0,1000}?(?<!\\)\]|(?<!${WORD}|[;:\\])\+(?!\s).{1,1000}?(?<!\s)\+(?!${WORD})`,
  'gsu',
);
const CODE = new RegExp(
  String.raw`\x60\x60(.{1,1000}?)\x60\x60|(?<!${WORD}|[;:"'\x60}\\])\x60(?!\s)(.{1,1000}?)(?<!\s)\x60(?!${WORD}|["'\x60])`,
  'gsu',
);
const MACRO = new RegExp(
  [
    String.raw`<<(?<id>[\p{L}\p{N}_#/.:{][^,<>]{0,500})(?:,.{0,500}?)?>>`,
    String.raw`(?<macro>xref|link|image):(?<target>[^\s:\[][^\s\[]{0,1000}|(?<=image:|xref:)[^\s:\[][^\n\[]{0,200})\[(?<text>.{0,1000}?)(?<!\\)\]`,
    String.raw`(?<=^|[\s<>()\[\];"'*_\x60])(?<url>(?:https?://|\{[\w\-]{1,99}\})[^\s\[\]<>\x60]{0,2000})(?:\[(?<title>.{0,1000}?)\])?`,
    String.raw`\[\[\[?(?<anchor>${ID})(?:, *(?<label>[^\]]{1,200}))?\]\]`,
    String.raw`anchor:(?<named>${ID})\[`,
    String.raw`\[(?:\.[\w\-]{1,50}){0,9}#(?<marked>[\p{L}\p{N}_:\-]{1,200})[^\]\n]{0,99}\](?=[#*_\x60])`,
  ].join('|'),
  'gsu',
);

/** Takes in the links, anchors and code of some lines. `expand` fills in the attributes that are known there. */
export function readInline(found: Gatherer, lines: readonly Piece[], expand: (text: string) => string): void {
  const passage = new Passage(lines);
  const { text } = passage;
  if (!/[`[<:{]/.test(text)) return;
  const masked = text.replace(PASSTHROUGH, (hidden: string, _marks, index: number) => {
    if (/^(\+\+\+|pass:).*=/s.test(hidden)) found.html([passage.piece(index, hidden)]);
    return '\u001a'.repeat(hidden.length);
  });
  /** 1 within the text of a link, and 2 within its destination. */
  const linked = new Uint8Array(text.length);
  for (const { 0: whole, index, groups = {} } of masked.matchAll(MACRO)) {
    if (masked[index - 1] === '\\') continue;
    const { id, macro, target, url, title, anchor, label, named, marked } = groups;
    const start = passage.piece(index, '').at;
    const pieceAt = (skip: number, { length }: string): Piece => {
      const written = text.slice(index + skip, index + skip + length).trimEnd();
      const marks = /^(\+{1,3}|\$\$).*\1$/.exec(written)?.[1]?.length ?? 0;
      linked.fill(1, index, index + whole.length).fill(2, index, index + skip + length);
      return passage.piece(index + skip + marks, written.slice(marks, written.length - marks));
    };
    if (id !== undefined) addReference(found, start, pieceAt(2, id), false);
    else if (macro === 'xref') addReference(found, start, pieceAt(5, target ?? ''), true);
    else if (macro) addMacro(found, macro, start, pieceAt(macro.length + 1, target ?? ''), expand);
    else if (url !== undefined) {
      const address = title === undefined ? url.replace(/[.,;:!?)"'*_]{1,9}$/, '') : url;
      if (/^https?:\/\/./.test(expand(address))) addMacro(found, 'link', start, pieceAt(0, address), expand);
    } else found.anchors.push(expand(anchor ?? named ?? marked ?? ''));
    if (label) found.labels.push(label);
  }
  for (const { 0: whole, 1: doubled, index } of masked.matchAll(CODE)) {
    const inner = text.slice(index, index + whole.length).slice(doubled ? 2 : 1, doubled ? -2 : -1);
    const [, opening = '', code = inner] =
      /^(\+{1,3}(?=.+\+$)|pass:[a-z,]*\[(?=.*\]$))(.+?)(?:\1|\])$/s.exec(inner) ?? [];
    const at = index + (doubled ? 2 : 1) + opening.length;
    if (linked[at] !== 2) found.code(passage.piece(at, code), linked[at] === 1);
  }
}

/** `link:` or `image:`. A URL is spelled out here, since rules that know no site look at it too. */
export function addMacro(
  found: Gatherer,
  macro: string,
  start: number,
  target: Piece,
  expand: (text: string) => string,
): void {
  const expanded = expand(target.text);
  const isUrl = /^[a-z][a-z+.-]+:\/\//.test(expanded);
  const image = macro === 'link' ? {} : { isImage: true, ...(!isUrl && { tag: 'image' }) };
  // With a name that only the build knows, it is no address to try.
  found.link('inline', start, target, { ...image, url: isUrl && !expanded.includes('{') ? expanded : target.text });
}

/** Without a `#`, only the macro can name a file, and only by an ending. */
function addReference(found: Gatherer, start: number, target: Piece, isMacro: boolean): void {
  const { text } = target;
  const isPath = text.includes('#') || (isMacro && /\.[^/]*$|\{/.test(text)) || text.endsWith('.adoc');
  found.link('inline', start, target, { tag: 'xref', url: isPath ? text : `#${text.replace(/\s+/g, ' ')}` });
}

/** A title as a reader sees it. */
export function plainText(title: string): string {
  return title
    .slice(0, 1000)
    .replace(/\[\[[^\]]*\]\]|(?:image|icon|anchor|footnote):[^\s[]*\[[^\]]*\]|\[[.#][^\]]*\](?=[#*_`])/g, '')
    .replace(/(?:(?:link|xref|pass|kbd|btn|https?):[^\s[]*)\[([^\]]*)\]|<<[^,>]*, *([^>]*)>>/g, '$1$2')
    .replace(/(?<![\p{L}\p{N}])([*_`+#]{1,3})(?=\S)(.+?)(?<=\S)[*_`+#]{1,3}(?![\p{L}\p{N}])/gu, '$2')
    .trim();
}
