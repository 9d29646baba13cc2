export interface FrontMatterBlock {
  readonly format: 'yaml' | 'toml';
  /** The text between the fences. */
  readonly text: string;
  /** The offset of that text in the doc, and of the end of the closing fence. */
  readonly start: number;
  readonly end: number;
}

const KEY_LIKE = /^[ \t]*(\{|["']?[\p{L}\p{N}_$][^\s:=]*( [^\s:=]+){0,3}[ \t]*[:=](?!\/\/))/u;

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
  const text = doc.slice(start, closing.index);
  if (!isToml && isProse(text)) return undefined;
  return { format: isToml ? 'toml' : 'yaml', text, start, end: fence.lastIndex };
}

/** Whether this is Markdown between two horizontal rules. */
function isProse(text: string): boolean {
  const lines = text.split('\n').filter((line) => !/^\s*(#|$)/.test(line));
  const firstKey = lines.findIndex((line) => KEY_LIKE.test(line.slice(0, 200)));
  return lines.length > 0 && (firstKey < 0 || (firstKey > 0 && /^[\n#]/.test(text)));
}
