import { isSource } from '../../../code/source-files.js';
import type { Project } from '../../../engine/project.js';
import type { RuleContext } from '../../../engine/rule.js';
import { pastPaths, pathsWhenWritten } from '../../../history/past-paths.js';
import { isForContributors } from '../../../standing/audience.js';
import { groupBy, isDefined } from '../../../util/collections.js';
import { folderOf } from '../../../util/paths.js';
import { surroundingsOf } from '../surroundings.js';
import { saysItIsAbsent } from '../wording.js';
import { hasFolder } from './common-names.js';
import type { PathIndex } from './path-index.js';
import { absentFrom, type LostPath, lostPath } from './removed-paths.js';
import { candidatesFor, type LostMention, type Suspect } from './suspects.js';

/** For each suspect, what a commit removed that it names. */
export async function matchInHistory(
  context: RuleContext,
  suspects: readonly Suspect[],
): Promise<(LostMention | undefined)[]> {
  if (suspects.length === 0) return [];
  const { project } = context;
  const removed = await askHistory(context, suspects);
  const isShallow = await project.history.isShallow();
  const matches = suspects.map(async (suspect) => {
    const { paths, isExact } = candidatesFor(suspect, removed);
    if (isShallow && paths.length === 0 && hasFolder(suspect.mention.path)) context.unverifiable(suspect.doc.path);
    // Following a removal costs requests, and most docs that name a long-lost path say that it is gone.
    if (paths.length === 0 || (await isKnownGone(project, suspect))) return undefined;
    const lost = await Promise.all(paths.map((path) => lostPath(context, path)));
    const when = ({ loss }: LostPath): number => Date.parse(loss.commit?.date ?? '');
    const last = lost.filter(isDefined).sort((left, right) => when(right) - when(left))[0];
    return last && { ...suspect, ...last, isExact };
  });
  return Promise.all(matches);
}

async function isKnownGone(project: Project, { doc, mention }: Suspect): Promise<boolean> {
  return mention.form === 'quote' && saysItIsAbsent(await surroundingsOf(project, doc, mention));
}

async function askHistory(context: RuleContext, suspects: readonly Suspect[]): Promise<PathIndex> {
  const rank = ({ doc, mention }: Suspect): number =>
    2 * Number(hasFolder(mention.path)) + Number(isForContributors(doc));
  const asked = suspects
    .filter(({ mention: { path } }) => !path.includes(' ') && /\/|[a-z\d]\.[a-z]{1,5}$|^\.\w+$|file$/i.test(path))
    .filter((suspect) => rank(suspect) > 0 || isSource(suspect.mention.path))
    .sort((left, right) => rank(right) - rank(left));
  const { paths, unknown } = await pastPaths(
    context,
    asked.flatMap(({ places }) => places),
  );
  for (const { doc, places } of asked) if (places.some((place) => unknown.has(place))) context.unverifiable(doc.path);
  const { tree } = context.project;
  const removed = absentFrom(tree, paths);
  // A missing file in a folder that is here is seldom an example.
  const open = asked.filter(
    (suspect) =>
      candidatesFor(suspect, removed).paths.length === 0 &&
      isSource(suspect.mention.path) &&
      tree.isFolder(folderOf(suspect.mention.path)),
  );
  const docs = [...groupBy(open, ({ doc }) => doc.path)].sort(([, some], [, others]) => others.length - some.length);
  const more = await pathsWhenWritten(
    context,
    docs.map(([path]) => path),
  );
  return more.length > 0 ? absentFrom(tree, [...paths, ...more]) : removed;
}
