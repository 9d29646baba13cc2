import { once } from '../util/collections.js';
import { isLfsPointer, readableText } from '../util/text.js';
import { messageOf } from '../util/usage-error.js';
import type { DocParser } from './doc-parser.js';
import type { MarkdownParser } from './markdown/syntax-tree.js';
import { readDoc } from './read-doc.js';
import type { DocFacts, Skipped, Syntax } from './types.js';

const MAX_NESTING = 200;
/** A pause lets the thread empty the pipes of a git that works meanwhile, and show progress. */
const BYTES_BETWEEN_PAUSES = 128 * 1024;

/** Block quotes and lists opened on one line. Parsers recurse on them, and native code cannot survive that. */
const DEEP_NESTING = new RegExp(`^(?:[ \\t]{0,4}(?:>|[-+*][ \\t]|\\d{1,9}[.)][ \\t])){${MAX_NESTING}}`);

/** Parses on the calling thread. */
export function createInlineParser(): DocParser {
  const loadMarkdownParser = once(loadFastestParser);
  let previous: Promise<unknown> = Promise.resolve();
  let bytesSincePause = 0;
  const pauseAtTimes = ({ length }: Uint8Array): Promise<void> | undefined => {
    bytesSincePause += length;
    if (bytesSincePause < BYTES_BETWEEN_PAUSES) return undefined;
    bytesSincePause = 0;
    return new Promise((resolve) => setImmediate(resolve));
  };
  return {
    parse(bytes, syntax) {
      // One doc at a time, so that its text and tree are garbage before the next are made.
      const facts = previous.then(() => parseDoc(bytes, syntax, loadMarkdownParser));
      previous = facts.then(() => pauseAtTimes(bytes));
      return facts;
    },
  };
}

async function parseDoc(
  bytes: Uint8Array,
  syntax: Syntax,
  loadParser: () => Promise<MarkdownParser>,
): Promise<DocFacts | Skipped> {
  const text = readableText(bytes);
  if (text === undefined) return { skipped: 'it is a binary file' };
  if (isLfsPointer(text)) return { skipped: 'it is a Git LFS pointer' };
  if (nestsTooDeep(text)) return { skipped: `it nests blocks more than ${MAX_NESTING} deep` };
  try {
    return await readDoc(text, syntax, loadParser);
  } catch (error) {
    return { skipped: `the parser failed on it: ${messageOf(error)}` };
  }
}

function nestsTooDeep(text: string): boolean {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = text.indexOf('\n', start) + 1 || text.length;
    if (end - start >= MAX_NESTING && DEEP_NESTING.test(text.slice(start, end))) return true;
  }
  return false;
}

async function loadFastestParser(): Promise<MarkdownParser> {
  try {
    return (await import('./markdown/satteri-parser.js')).parseWithSatteri;
  } catch {
    return (await import('./markdown/remark-parser.js')).parseWithRemark;
  }
}
