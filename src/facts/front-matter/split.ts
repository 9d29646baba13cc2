export interface FrontMatterBlock {
  readonly format: 'yaml' | 'toml';
  /** The text between the fences. */
  readonly text: string;
  /** The offset of that text in the doc, and of the end of the closing fence. */
  readonly start: number;
  readonly end: number;
}

/** A block that is never closed is a horizontal rule. One that names a language, like `---js`, is never read. */
export function splitFrontMatter(doc: string): FrontMatterBlock | undefined {
  const opening = /^(---|\+\+\+)[ \t]*\n/.exec(doc);
  if (!opening) return undefined;
  const isToml = opening[1] === '+++';
  const fence = isToml ? /^\+\+\+[ \t]*$/gm : /^(---|\.\.\.)[ \t]*$/gm;
  fence.lastIndex = opening[0].length;
  const closing = fence.exec(doc);
  if (!closing) return undefined;
  const start = opening[0].length;
  return { format: isToml ? 'toml' : 'yaml', text: doc.slice(start, closing.index), start, end: fence.lastIndex };
}
