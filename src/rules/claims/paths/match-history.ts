import { isSource } from '../../../code/source-files.js';
import type { Project } from '../../../engine/project.js';
import type { RuleContext } from '../../../engine/rule.js';
import { pastPaths } from '../../../history/past-paths.js';
import { isDefined } from '../../../util/collections.js';
import { isForContributors } from '../audience.js';
import { surroundingsOf } from '../surroundings.js';
import { saysItIsAbsent } from '../wording.js';
import { hasFolder } from './common-names.js';
import type { PathIndex } from './path-index.js';
import { absentFrom, type LostPath, lostInHistory } from './removed-paths.js';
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
    const lost = await Promise.all(paths.map((path) => lostInHistory(context, path)));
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
  return absentFrom(context.project.tree, paths);
}
