import type { Doc } from '../../../engine/doc.js';
import type { Project } from '../../../engine/project.js';
import { placesFrom, startingFolders } from '../../../engine/quoted-paths.js';
import type { RuleContext } from '../../../engine/rule.js';
import { isDefined } from '../../../util/collections.js';
import { hasFolder, isTelling, isUsualModule } from './common-names.js';
import { type PathMention, pathMentions, scriptMentions } from './mentions.js';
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
}

export interface LostMention extends Suspect, LostPath {
  /** False when only the end of the lost path was written. */
  readonly isExact: boolean;
}

/** With a folder and an extension, or with a last slash: no package's name, and no route. */
const PLAIN_PATH = /^[\w.-]+\/([\w./-]*(\/|\.\w+))?$/;
/** More files than this of one name, and a doc's mention of it may mean any or none. */
const MAX_NAMESAKES = 3;
const MIN_STRANGERS = 3;

function presentPaths({ tree }: Project): PathIndex {
  return new PathIndex(withFolders(tree.entries.map(({ path }) => path)));
}

function finderFor(project: Project, doc: Doc) {
  const { tree, snapshot } = project;
  const folders = startingFolders(tree, doc.path);
  const lookalikesOf = (path: string): string[] => project.derive(presentPaths).endingWith(path);
  const isInPlace = (place: string): boolean => tree.has(place) || snapshot.locate(place).kind !== 'missing';
  const exists = (path: string): boolean => placesFrom(folders, path).some(isInPlace) || lookalikesOf(path).length > 0;
  return { folders, lookalikesOf, isInPlace, exists };
}

export function suspectsIn(
  { project, checked }: RuleContext,
  doc: Doc,
  read: MentionReader,
  isAtRisk: (mention: PathMention) => boolean,
): Suspect[] {
  const { folders, lookalikesOf, isInPlace, exists } = finderFor(project, doc);
  return read(project, doc, exists)
    .filter(isAtRisk)
    .flatMap((mention) => {
      const places = placesFrom(folders, mention.path);
      const lookalikes = places.some(isInPlace) ? undefined : lookalikesOf(mention.path);
      if (lookalikes?.length !== 0) checked(doc.path);
      return lookalikes ? [{ doc, mention, places, lookalikes }] : [];
    });
}

/** Whether the paths that a doc names mostly are not here, and are not known to have been. */
export function tellsOfAnotherProject(project: Project, doc: Doc, wereHere: ReadonlySet<string> = new Set()): boolean {
  const { exists } = finderFor(project, doc);
  const named = new Set(
    [...pathMentions(project, doc, exists), ...scriptMentions(project, doc)].map(({ path }) => path),
  );
  const plain = [...named].filter((path) => PLAIN_PATH.test(path));
  const known = plain.filter((path) => exists(path) || (wereHere.has(path) && isTelling(path)));
  const strangers = plain.filter((path) => !exists(path) && !wereHere.has(path));
  return strangers.length >= 2 * known.length + MIN_STRANGERS;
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
