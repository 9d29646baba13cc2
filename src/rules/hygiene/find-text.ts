import type { Position } from '../../facts/types.js';

export interface Search {
  readonly pattern: string;
  readonly replacement?: string;
  readonly unless?: readonly string[];
}

const MAX_HITS = 100;
const LETTER = /[\p{L}\p{N}]/u;
const PART_OF_NAME = /[\p{L}\p{N}_-]/u;

/** The first place in each line where plain text stands as a whole name: `npm` is not found in `pnpm`. */
export function findText(source: string, { pattern, replacement = '', unless = [] }: Search): Position[] {
  const spellings = [...new Set([pattern, pattern.normalize('NFC'), pattern.normalize('NFD')])].filter((one) =>
    source.includes(one),
  );
  if (spellings.length === 0) return [];
  const hits: Position[] = [];
  for (const [index, line] of source.split('\n').entries()) {
    const at = spellings.map((spelling) => indexOfName(line, spelling, replacement)).find((found) => found >= 0);
    if (at === undefined || unless.some((phrase) => line.includes(phrase))) continue;
    if (hits.push({ line: index + 1, column: at + 1 }) === MAX_HITS) break;
  }
  return hits;
}

function indexOfName(line: string, name: string, replacement: string): number {
  const continues = (edge: string, neighbour: string): boolean => LETTER.test(edge) && PART_OF_NAME.test(neighbour);
  // `lib/a.sh` is still there to be read in its replacement `src/lib/a.sh`.
  const inReplacement = replacement.indexOf(name);
  for (let at = line.indexOf(name); at >= 0; at = line.indexOf(name, at + name.length)) {
    if (continues(name.charAt(0), line.charAt(at - 1)) || continues(name.slice(-1), line.charAt(at + name.length)))
      continue;
    if (inReplacement < 0 || at < inReplacement || !line.startsWith(replacement, at - inReplacement)) return at;
  }
  return -1;
}
