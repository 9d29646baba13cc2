import type { Change } from '../../../engine/change.js';
import type { Doc } from '../../../engine/doc.js';
import type { Project } from '../../../engine/project.js';
import { placesFrom, startingFolders } from '../../../engine/quoted-paths.js';
import type { RuleContext } from '../../../engine/rule.js';
import { isDefined, once } from '../../../repo/collections.js';
import { agentFileKind } from '../../agents/agent-files.js';
import { isForContributors, isMostlyKnown } from '../audience.js';
import { docsToJudge, factsBefore, latestChange } from '../past/latest-change.js';
import { hasFolder, isTelling } from './common-names.js';
import type { PathMention } from './mentions.js';
import { PathIndex, withFolders } from './path-index.js';
import { type LostPath, lostInChange, lostInHistory, removedAmong, removedBy, removedEver } from './removed-paths.js';

export type MentionReader = (project: Project, doc: Doc, exists: (path: string) => boolean) => PathMention[];

/** A mention that leads nowhere from the doc's folder, its package or the root. */
interface Suspect {
  readonly doc: Doc;
  readonly mention: PathMention;
  readonly places: readonly string[];
  /** Paths of the tree that end as it does. */
  readonly lookalikes: readonly string[];
  /** Whether the doc's other paths are mostly this repository's. If not, it tells of another project. */
  isAtHome(): boolean;
}

export interface LostMention extends Suspect, LostPath {
  /** False when only the end of the lost path was written. */
  readonly isExact: boolean;
}

/** With a folder and an extension, or with a last slash: no package's name, and no route. */
const PLAIN_PATH = /^[\w.-]+\/([\w./-]*(\/|\.\w+))?$/;
/** More files than this of one name, and a doc's mention of it may mean any or none. */
const MAX_NAMESAKES = 3;

/** The mentions whose file or folder the repository had and lost. In a change, only those that it answers for. */
export async function findLostMentions(context: RuleContext, read: MentionReader): Promise<LostMention[]> {
  const { project, change } = context;
  const removed = change && removedBy(change, project.tree);
  const suspects = docsToJudge(context, () => removed?.isEmpty === false).flatMap((doc) => {
    const isAtRisk = ({ path }: PathMention): boolean => !removed || !!change.file(doc.path) || removed.hasNameOf(path);
    return suspectsIn(context, doc, read, isAtRisk);
  });
  if (suspects.length === 0) return [];
  const latest = await latestChange(context);
  const lately = removed ?? removedBy(latest, project.tree);
  const recent = suspects.map((suspect) => latest && matchInChange(suspect, latest, lately));
  const rest = suspects.filter((suspect, index) => !recent[index] && mayBeLost(suspect));
  const older = await matchInHistory(context, change ? await newlyWritten(project, change, rest, read) : rest);
  const lost = [...recent, ...older]
    .filter(isDefined)
    .filter(({ mention, lookalikes, renamedTo = '' }) => needsExactPath(mention) || !lookalikes.includes(renamedTo));
  const lostMentions = new Set(lost.map(({ mention }) => mention));
  // What is drawn inside a lost folder is the same mistake.
  return lost.filter(({ mention: { parent } }) => !parent || !lostMentions.has(parent));
}

function presentPaths({ tree }: Project): PathIndex {
  return new PathIndex(withFolders(tree.entries.map(({ path }) => path)));
}

function suspectsIn(
  { project, checked }: RuleContext,
  doc: Doc,
  read: MentionReader,
  isAtRisk: (mention: PathMention) => boolean,
): Suspect[] {
  const { tree, snapshot } = project;
  const folders = startingFolders(tree, doc.path);
  const lookalikesOf = (path: string): string[] => project.derive(presentPaths).endingWith(path);
  const isInPlace = (place: string): boolean => tree.has(place) || snapshot.locate(place).kind !== 'missing';
  const exists = (path: string): boolean => placesFrom(folders, path).some(isInPlace) || lookalikesOf(path).length > 0;
  const mentions = read(project, doc, exists);
  const isAtHome = once(() => {
    if (agentFileKind(doc.path) === 'instructions') return true;
    const paths = [...new Set(mentions.map(({ path }) => path))].filter((path) => PLAIN_PATH.test(path));
    return isMostlyKnown(paths.filter(exists).length, paths.length);
  });
  return mentions.filter(isAtRisk).flatMap((mention) => {
    const places = placesFrom(folders, mention.path);
    const lookalikes = places.some(isInPlace) ? undefined : lookalikesOf(mention.path);
    if (lookalikes?.length !== 0) checked(doc.path);
    return lookalikes ? [{ doc, mention, places, lookalikes, isAtHome }] : [];
  });
}

/** A script must be exactly where its command says. Anything else may be named by an end that only it has. */
function mayBeLost({ mention, lookalikes }: Suspect): boolean {
  return lookalikes.length === 0 || needsExactPath(mention) || (lookalikes.length > 1 && hasFolder(mention.path));
}

function needsExactPath({ form }: PathMention): boolean {
  return form === 'script' || form === 'declared';
}

/** The removed paths that a mention may mean: the one that it names exactly, or else those that end with it. */
function candidatesFor(suspect: Suspect, removed: PathIndex): { paths: string[]; isExact: boolean } {
  const exact = suspect.places.map((place) => removed.find(place)).find(isDefined);
  if (exact !== undefined) return { paths: [exact], isExact: true };
  const { mention, lookalikes } = suspect;
  const paths = lookalikes.length === 0 && isTelling(mention.path) ? removed.endingWith(mention.path) : [];
  return { paths: paths.length > MAX_NAMESAKES ? [] : paths, isExact: false };
}

function matchInChange(suspect: Suspect, change: Change, removed: PathIndex): LostMention | undefined {
  const { paths, isExact } = candidatesFor(suspect, removed);
  if (paths.length !== 1 || paths[0] === undefined) return undefined;
  const { mention, lookalikes } = suspect;
  // A lookalike that was there all along is another file. A new one is this file, moved.
  const isOtherFile = hasFolder(mention.path) && lookalikes.every((path) => change.baseTree.has(path));
  return mayBeLost(suspect) || isOtherFile ? { ...suspect, ...lostInChange(change, paths[0]), isExact } : undefined;
}

/** The mentions that a change adds, where they are plainly paths. Others are not worth a request. */
async function newlyWritten(
  project: Project,
  change: Change,
  suspects: readonly Suspect[],
  read: MentionReader,
): Promise<Suspect[]> {
  const plain = suspects.filter(
    ({ doc, mention, lookalikes }) => change.file(doc.path) && hasFolder(mention.path) && lookalikes.length === 0,
  );
  const known = [...new Set(plain.map(({ doc }) => doc))].map(async (doc) => {
    const facts = await factsBefore(project, change, doc);
    const readings = facts ? [true, false].flatMap((exists) => read(project, { ...doc, facts }, () => exists)) : [];
    return [doc, new Set(readings.map(({ spelled }) => spelled))] as const;
  });
  const knownByDoc = new Map(await Promise.all(known));
  return plain.filter(({ doc, mention }) => !knownByDoc.get(doc)?.has(mention.spelled));
}

async function matchInHistory(
  context: RuleContext,
  suspects: readonly Suspect[],
): Promise<(LostMention | undefined)[]> {
  if (suspects.length === 0) return [];
  const { project, change } = context;
  // A change asks as the App must, so that both give the same findings.
  const removed = (change ? undefined : await project.derive(removedEver)) ?? (await askHistory(context, suspects));
  const isShallow = await project.history.isShallow();
  const matches = suspects.map(async (suspect) => {
    const { paths, isExact } = candidatesFor(suspect, removed);
    if (isShallow && paths.length === 0 && hasFolder(suspect.mention.path)) context.unverifiable(suspect.doc.path);
    const lost = await Promise.all(paths.map((path) => lostInHistory(context, path)));
    const when = ({ loss }: LostPath): number => Date.parse(loss.commit?.date ?? '');
    const last = lost.filter(isDefined).sort((left, right) => when(right) - when(left))[0];
    return last && { ...suspect, ...last, isExact };
  });
  return Promise.all(matches);
}

async function askHistory({ project, unverifiable }: RuleContext, suspects: readonly Suspect[]): Promise<PathIndex> {
  const rank = ({ doc, mention }: Suspect): number =>
    2 * Number(hasFolder(mention.path)) + Number(isForContributors(doc));
  const asked = suspects
    .filter(({ mention: { path } }) => !path.includes(' ') && /\/|[a-z\d]\.[a-z]{1,5}$|^\.\w+$|file$/i.test(path))
    .sort((left, right) => rank(right) - rank(left));
  const { removed, unknown } = await removedAmong(
    project,
    asked.flatMap(({ places }) => places),
  );
  for (const { doc, places } of asked) if (places.some((place) => unknown.has(place))) unverifiable(doc.path);
  return removed;
}
