import { once } from '../repo/collections.js';
import { isLfsPointer, readableText } from '../repo/text.js';
import { messageOf } from '../repo/usage-error.js';
import type { DocParser } from './doc-parser.js';
import type { MarkdownParser } from './markdown/syntax-tree.js';
import { readDoc } from './read-doc.js';

export const MAX_NESTING: number = 200;

/** Block quotes and lists opened on one line. Parsers recurse on them, and native code cannot survive that. */
const DEEP_NESTING = new RegExp(`^(?:[ \\t]{0,4}(?:>|[-+*][ \\t]|\\d{1,9}[.)][ \\t])){${MAX_NESTING}}`, 'm');

/** Parses on the calling thread. */
export function createInlineParser(): DocParser {
  const loadMarkdownParser = once(loadFastestParser);
  return {
    async parse(bytes, syntax) {
      const parse = await loadMarkdownParser();
      const text = readableText(bytes);
      if (text === undefined) return { skipped: 'it is a binary file' };
      if (isLfsPointer(text)) return { skipped: 'it is a Git LFS pointer' };
      if (DEEP_NESTING.test(text)) return { skipped: `it nests blocks more than ${MAX_NESTING} deep` };
      try {
        return await readDoc(text, syntax, parse);
      } catch (error) {
        return { skipped: `the parser failed on it: ${messageOf(error)}` };
      }
    },
  };
}

async function loadFastestParser(): Promise<MarkdownParser> {
  try {
    return (await import('./markdown/satteri-parser.js')).parseWithSatteri;
  } catch {
    return (await import('./markdown/remark-parser.js')).parseWithRemark;
  }
}
