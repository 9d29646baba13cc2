import type { Doc } from '../../../engine/doc.js';
import type { Project } from '../../../engine/project.js';
import { placesFrom, startingFolders } from '../../../engine/quoted-paths.js';
import type { RuleContext } from '../../../engine/rule.js';
import { isDefined, once } from '../../../util/collections.js';
import { hasFolder, isTelling, isUsualModule } from './common-names.js';
import type { PathMention } from './mentions.js';
import { PathIndex, withFolders } from './path-index.js';
import type { LostPath } from './removed-paths.js';

export type MentionReader = (project: Project, doc: Doc, exists: (path: string) => boolean) => PathMention[];

/** A mention that leads nowhere from the doc's folder, its package or the root. */
export interface Suspect {
  readonly doc: Doc;
  readonly mention: PathMention;
  readonly places: readonly string[];
  /** Paths of the tree that end as it does. */
  readonly lookalikes: readonly string[];
  /** All that is plainly a path in the doc, and whether it exists. */
  plainPaths(): ReadonlyMap<string, boolean>;
}

export interface LostMention extends Suspect, LostPath {
  /** False when only the end of the lost path was written. */
  readonly isExact: boolean;
}

/** With a folder and an extension, or with a last slash: no package's name, and no route. */
const PLAIN_PATH = /^[\w.-]+\/([\w./-]*(\/|\.\w+))?$/;
/** More files than this of one name, and a doc's mention of it may mean any or none. */
const MAX_NAMESAKES = 3;

function presentPaths({ tree }: Project): PathIndex {
  return new PathIndex(withFolders(tree.entries.map(({ path }) => path)));
}

export function suspectsIn(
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
  const plainPaths = once(() => {
    const paths = new Set(mentions.map(({ path }) => path).filter((path) => PLAIN_PATH.test(path)));
    return new Map([...paths].map((path) => [path, exists(path)]));
  });
  return mentions.filter(isAtRisk).flatMap((mention) => {
    const places = placesFrom(folders, mention.path);
    const lookalikes = places.some(isInPlace) ? undefined : lookalikesOf(mention.path);
    if (lookalikes?.length !== 0) checked(doc.path);
    return lookalikes ? [{ doc, mention, places, lookalikes, plainPaths }] : [];
  });
}

/** A script must be exactly where its command says. Anything else may be named by an end that only it has. */
export function mayBeLost({ mention, lookalikes }: Suspect): boolean {
  return lookalikes.length === 0 || needsExactPath(mention) || (lookalikes.length > 1 && hasFolder(mention.path));
}

export function needsExactPath({ form }: PathMention): boolean {
  return form === 'script' || form === 'declared';
}

/** The removed paths that a mention may mean: the one that it names exactly, or else those that end with it. */
export function candidatesFor(suspect: Suspect, removed: PathIndex): { paths: string[]; isExact: boolean } {
  const exact = suspect.places.map((place) => removed.find(place)).find(isDefined);
  if (exact !== undefined) return { paths: [exact], isExact: true };
  const { mention, lookalikes } = suspect;
  const paths = lookalikes.length === 0 ? removed.endingWith(mention.path) : [];
  const most = isTelling(mention.path) ? MAX_NAMESAKES : Number(isUsualModule(mention.path));
  return { paths: paths.length > most ? [] : paths, isExact: false };
}
