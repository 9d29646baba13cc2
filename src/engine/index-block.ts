import { formatOf } from '../util/doc-formats.js';
import { extensionOf } from '../util/paths.js';

const OPENING = /^(<!--|\{\/\*|\.\.|\/\/) docsteward-index-start( -->| \*\/\})?[ \t]*$/m;
const CLOSING = /^(<!--|\{\/\*|\.\.|\/\/) docsteward-index-end( -->| \*\/\})?[ \t]*$/m;

/** The offsets of what stands between the two comments that mark a generated index. */
export function findIndexBlock(text: string): { start: number; end: number } | undefined {
  const opening = OPENING.exec(text);
  const start = opening ? opening.index + opening[0].length : text.length;
  const closing = CLOSING.exec(text.slice(start));
  return closing ? { start, end: start + closing.index } : undefined;
}

export function markIndexBlock(content: string, path: string): string {
  const comment = (text: string): string => {
    const markdown = extensionOf(path) === '.mdx' ? `{/* ${text} */}` : `<!-- ${text} -->`;
    return { markdown, rst: `.. ${text}`, asciidoc: `// ${text}` }[formatOf(path)];
  };
  return `${comment('docsteward-index-start')}${content}${comment('docsteward-index-end')}\n`;
}
