import { groupBy } from '../util/collections.js';
import { compareText } from '../util/paths.js';

const MAX_DEPTH = 2;
const MAX_ROWS_IN_FOLDER = 25;
/** Any other name could end the code block, or be read as a path and a comment. */
const PLAIN_NAME = /^[\p{L}\p{N}_@][\p{L}\p{M}\p{N}_.@+-]*$/u;

/** The top of a tree as `tree` draws it, without hidden files. Folders come first. */
export function drawTree(paths: readonly string[], depth: number = 1): string[] {
  const groups = groupBy(paths, (path) => path.slice(0, path.indexOf('/') + 1) || path);
  const names = [...groups.keys()]
    .filter((name) => PLAIN_NAME.test(name.replace(/\/$/, '')))
    .sort((left, right) => Number(right.endsWith('/')) - Number(left.endsWith('/')) || compareText(left, right));
  const left = names.length - MAX_ROWS_IN_FOLDER;
  const rows = [...names.slice(0, MAX_ROWS_IN_FOLDER), ...(left > 0 ? [`… ${left} more`] : [])];
  return rows.flatMap((name, index) => {
    const isLast = index === rows.length - 1;
    const inside = name.endsWith('/') && depth < MAX_DEPTH ? (groups.get(name) ?? []) : [];
    const below = drawTree(
      inside.map((path) => path.slice(name.length)),
      depth + 1,
    );
    return [`${isLast ? '└──' : '├──'} ${name}`, ...below.map((row) => `${isLast ? '    ' : '│   '}${row}`)];
  });
}
