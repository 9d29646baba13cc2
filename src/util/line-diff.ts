/** Lines of the old text that became lines of the new one. Either side may be empty. Lines count from 1. */
export interface Hunk {
  readonly oldStart: number;
  readonly oldLines: readonly string[];
  readonly newStart: number;
  readonly newLines: readonly string[];
}

/** Diffing costs the square of this. Past it, all between the first and the last difference is one hunk. */
const MAX_EDITS = 2000;

/** Lines are equal when `keyOf` gives the same text for both. */
export async function diffLines(
  oldText: string,
  newText: string,
  keyOf: (line: string) => string = (line) => line,
): Promise<Hunk[]> {
  const { diffArrays } = await import('diff');
  const [oldLines, newLines] = [splitLines(oldText), splitLines(newText)];
  const [oldKeys, newKeys] = [oldLines.map(keyOf), newLines.map(keyOf)];
  // A line that the other side lacks can match nothing, and most changed lines are such.
  const [oldShared, newShared] = [sharedWith(oldKeys, newKeys), sharedWith(newKeys, oldKeys)];
  const parts =
    diffArrays(oldShared.keys, newShared.keys, { maxEditLength: MAX_EDITS }) ??
    outerDiff(oldShared.keys, newShared.keys);
  const hunks: Hunk[] = [];
  let [oldAt, newAt, oldFrom, newFrom] = [0, 0, 0, 0];
  const matchAt = (oldLine: number = oldLines.length, newLine: number = newLines.length): void => {
    if (oldLine > oldFrom || newLine > newFrom) {
      hunks.push({
        oldStart: oldFrom + 1,
        oldLines: oldLines.slice(oldFrom, oldLine),
        newStart: newFrom + 1,
        newLines: newLines.slice(newFrom, newLine),
      });
    }
    [oldFrom, newFrom] = [oldLine + 1, newLine + 1];
  };
  for (const { count, added, removed } of parts) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let left = count; left > 0; left--) matchAt(oldShared.lines[oldAt++], newShared.lines[newAt++]);
  }
  matchAt();
  return hunks;
}

/** The hunks that change more than indentation, spacing, blank lines or where lines break. */
export async function diffIgnoringWhitespace(oldText: string, newText: string): Promise<Hunk[]> {
  const squeeze = (text: string): string => text.replace(/\s+/g, '');
  if (squeeze(oldText) === squeeze(newText)) return [];
  const hunks = await diffLines(oldText, newText, squeeze);
  return hunks.filter((hunk) => squeeze(hunk.oldLines.join('')) !== squeeze(hunk.newLines.join('')));
}

/** Where a line of the old text is in the new one; `undefined` when it was changed or removed. */
export function followLine(hunks: readonly Hunk[], oldLine: number): number | undefined {
  const hunk = hunks.findLast(({ oldStart }) => oldStart <= oldLine);
  if (!hunk) return oldLine;
  const beyond = oldLine - hunk.oldStart - hunk.oldLines.length;
  return beyond < 0 ? undefined : hunk.newStart + hunk.newLines.length + beyond;
}

/** The keys that are also among `others`, and the index of each. */
function sharedWith(all: readonly string[], others: readonly string[]): { keys: string[]; lines: number[] } {
  const known = new Set(others);
  return { keys: all.filter((key) => known.has(key)), lines: all.flatMap((key, line) => (known.has(key) ? line : [])) };
}

function splitLines(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

function outerDiff(before: string[], after: string[]): { count: number; added: boolean; removed: boolean }[] {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return [
    { count: head, added: false, removed: false },
    { count: before.length - head - tail, added: false, removed: true },
    { count: after.length - head - tail, added: true, removed: false },
  ];
}
