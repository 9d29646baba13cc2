import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import type { Link } from '../../facts/types.js';
import { docsToJudge, latestChange } from '../../history/latest-change.js';
import { findGainingCommit, readText, versionAt } from '../../history/versions.js';
import type { TreeEntry } from '../../repo/tree.js';
import { isDefined, once } from '../../util/collections.js';
import { followRange } from '../claims/lines/follow-range.js';
import type { LineRange } from '../claims/lines/line-links.js';

/** The lines that an include takes from its file, or highlights in it. */
interface Selection {
  readonly line: number;
  readonly column: number;
  readonly written: string;
  /** From there to the include, as the doc has it. */
  readonly source: string;
  readonly ranges: readonly LineRange[];
}

/** After the path: `:3:9`, `{3-9}`, `#L3-L9`, `[lines=3..9]`. */
const AFTER_PATH =
  /(?<=\w):(\d+(?::\d+)?(?:,\d+:\d+)*)(?=["'\s}]|$)|\{([\d,-]+)[ }]|#(L\d+(?:-L?\d+)?)|lines="?([\d.;,]+)/;
const OPTION = /^\s*:(?:lines|emphasize-lines): +([\d, -]+)/;
const HIGHLIGHT = /^\s*(?:```|~~~).*\bhl_lines="([\d -]+)"/;

/** Includes whose chosen lines have moved in their file. Lines that changed where they stand are meant to show. */
export async function shiftedIncludes(context: RuleContext): Promise<Problem[]> {
  const { project, change } = context;
  const isInclude = ({ form }: Link): boolean => form === 'include' || form === 'listing';
  const found = docsToJudge(context, () => true)
    .filter(({ facts }) => facts.links.some(isInclude))
    .flatMap((doc) => {
      const lines = once(async () => ((await project.snapshot.text(doc.path)) ?? '').split('\n'));
      return project.links(doc).map(async ({ link, resolution }) => {
        const target = isInclude(link) && 'path' in resolution ? project.tree.get(resolution.path) : undefined;
        const selection =
          target && (!change || change.file(target.path)) ? selectionOf(await lines(), link) : undefined;
        return target && selection && judge(context, doc, selection, target);
      });
    });
  return (await Promise.all(found)).filter(isDefined);
}

function selectionOf(lines: readonly string[], { line }: Link): Selection | undefined {
  const options = lines.slice(line, line + 8);
  const count = options.findIndex((row) => !/^\s*:[\w-]+:/.test(row));
  const own = options
    .slice(0, count < 0 ? undefined : count)
    .map((row, index): [number, RegExp, string] => [line + 1 + index, OPTION, row]);
  const isAlone = /^\s*(```|~~~)\s*$/.test(lines[line] ?? '') && !/\w:[\w:]/.test(lines[line - 1] ?? '');
  // Highlights count from the first included line, so they are the file's own only where it is taken whole.
  const isWhole = !own.some(([, , row]) => /:(start-|pyobject|lines:)/.test(row));
  const places: [number, RegExp, string?][] = [
    [line, AFTER_PATH],
    ...own.filter(([, , row]) => isWhole || row.includes(':lines:')),
    ...(isAlone ? [[line - 1, HIGHLIGHT] as [number, RegExp]] : []),
  ];
  for (const [at, pattern] of places) {
    const match = pattern.exec(lines[at - 1] ?? '');
    const written = match?.slice(1).find(Boolean)?.trim();
    if (!match || !written) continue;
    const ranges = [...written.matchAll(/(\d+)(?:(?:[-:]|\.\.)L?(\d+))?/g)].map(([, start, end = start]) => ({
      start: Number(start),
      end: Number(end),
    }));
    const source = lines.slice(Math.min(at, line) - 1, Math.max(at, line)).join('\n');
    return { line: at, column: match.index + match[0].lastIndexOf(written) + 1, written, source, ranges };
  }
  return undefined;
}

async function judge(
  context: RuleContext,
  doc: Doc,
  selection: Selection,
  target: TreeEntry,
): Promise<Problem | undefined> {
  const { project, change } = context;
  const { line, column, written, ranges } = selection;
  const origin = await versionWhenChosen(context, doc, selection, target);
  if (!origin) return undefined;
  context.checked(doc.path);
  if (origin.sha === target.sha) return undefined;
  const [before = '', after = ''] = await Promise.all([readText(project, origin), readText(project, target)]);
  const fates = await Promise.all(ranges.map((range) => followRange(before, after, range)));
  const index = fates.findIndex(({ kind }) => kind === 'moved' || kind === 'removed');
  const [fate, range] = [fates[index], ranges[index]];
  if (!fate || !range) return undefined;
  const span = ({ start, end }: LineRange): string => (end > start ? `lines ${start}-${end}` : `line ${start}`);
  const outcome = fate.kind === 'moved' ? `moved to ${span(fate.range)}` : 'went';
  const message = `This include picks ${span(range)} of ${quote(target.path)}, which ${outcome} ${change ? 'in this change' : 'after it was written'}.`;
  return { path: doc.path, line, column, target: written, key: `${target.path} ${written}`, message };
}

async function versionWhenChosen(
  context: RuleContext,
  doc: Doc,
  { source }: Selection,
  target: TreeEntry,
): Promise<TreeEntry | null | undefined> {
  const { project, change } = context;
  const hasIt = async (entry: TreeEntry | undefined): Promise<boolean> =>
    entry !== undefined && (await readText(project, entry))?.includes(source) === true;
  const edit = (await latestChange(context))?.file(doc.path);
  if (edit && !(await hasIt(edit.before))) return undefined;
  if (change) return change.baseTree.get(change.pathBefore(target.path));
  const commit = await findGainingCommit(project, doc.path, hasIt);
  return commit && versionAt(project, target.path, commit.sha);
}
