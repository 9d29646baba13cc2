import { counted } from '../engine/finding.js';
import { STANDINGS, type Verdict } from '../standing/standing.js';
import { groupBy } from '../util/collections.js';
import { compareText, folderOf, nameOf } from '../util/paths.js';
import { printable } from './printable.js';
import { type Colors, styledMessage } from './terminal/style.js';

export interface JudgedDoc extends Verdict {
  readonly path: string;
}

const MAX_NAMED = 3;
const WIDTH = 'generated'.length;

/** Folder by folder, with a line for each standing and reason. */
export function standingAsText(docs: readonly JudgedDoc[], colors: Colors): string {
  if (docs.length === 0) return 'There are no docs here.\n';
  const folders = [...groupBy(docs, ({ path }) => folderOf(path))].sort(([left], [right]) => compareText(left, right));
  const blocks = folders.map(([folder, inFolder]) => {
    const lines = [...groupBy(inFolder, ({ standing, reason }) => `${standing} ${reason}`).values()].map((alike) => {
      const { standing, reason, isDoubtful } = alike[0] as JudgedDoc;
      const names =
        alike.length > MAX_NAMED ? counted(alike.length, 'doc') : alike.map(({ path }) => nameOf(path)).join(', ');
      const label = (standing === 'living' ? colors.green : colors.yellow)(standing.padEnd(WIDTH));
      return `  ${label}  ${printable(names)}: ${styledMessage(colors, reason)}${isDoubtful ? ' Fixes need approval.' : ''}\n`;
    });
    return `${colors.bold(printable(`${folder || '.'}/`))}\n${lines.join('')}`;
  });
  const byStanding = groupBy(docs, ({ standing }) => standing);
  const counts = STANDINGS.flatMap((one) => (byStanding.has(one) ? `${byStanding.get(one)?.length} ${one}` : []));
  return `${blocks.join('')}\n${counted(docs.length, 'doc')}: ${counts.join(', ')}.\n`;
}

export function standingAsJson(judged: readonly JudgedDoc[]): object {
  const docs = judged.map(({ path, standing, reason, source, isDoubtful }) => ({
    path,
    standing,
    reason,
    source,
    doubtful: isDoubtful,
  }));
  return { version: 1, docs };
}
