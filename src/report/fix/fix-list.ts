import type { ListItem } from 'mdast';
import type { Fix } from '../../fix/fix.js';
import { groupBy } from '../../util/collections.js';
import { type Blocks, item, list } from '../markdown/blocks.js';
import { fileLink } from '../markdown/findings.js';
import { code, message } from '../markdown/inline.js';
import type { WebLinks } from '../web-links.js';

/** Leaves room in a body for the rest of its text and its hidden block. */
const MAX_LIST_BYTES = 52_000;
/** A line number, list marks and the fix's id. */
const BYTES_PER_FIX = 40;
/** The link to a file, apart from its path. */
const BYTES_PER_FILE = 140;

/** Each fix with its proof, by file. */
export function fixList(fixes: readonly Fix[], links: WebLinks): Blocks {
  const describe = ({ line, summary, proof }: Fix): ListItem =>
    item([line > 1 && `Line ${line}: `, message(summary.replace(/\.?$/, '.')), ' ', message(proof)]);
  const byPath = [...groupBy(fixes, ({ path }) => path)];
  return list(byPath.map(([path, own]) => item(fileLink(links, { path }, code(path)), list(own.map(describe)))));
}

/** The fixes that one body has no room to list. */
export function overflowOf(fixes: readonly Fix[]): Fix[] {
  let bytes = 0;
  return fixes.filter(({ path, summary, proof }, index) => {
    if (path !== fixes[index - 1]?.path) bytes += BYTES_PER_FILE + 2 * Buffer.byteLength(path);
    bytes += BYTES_PER_FIX + Buffer.byteLength(summary + proof);
    return bytes > MAX_LIST_BYTES;
  });
}
