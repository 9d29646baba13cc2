import type { Doc } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { isKeptOffMenus } from '../facts/front-matter/fields.js';
import { docAt, waysOn } from '../rules/audit/ways-on.js';
import { groupBy } from '../util/collections.js';

/** How much a file is read, where an ordinary one has 1. */
export type Readership = (path: string) => number;

const FRONT_PAGE = /^(\.github\/)?(readme|contributing)\.\w+$/i;
/** By how many links it takes to get to a doc from the front page. */
const BY_DISTANCE = [4, 2, 1.2, 0.7];
const OUT_OF_THE_WAY = 0.4;
const PUBLISHED = 1.5;
const LOADED_ON_DEMAND = 1.5;
const NOT_KEPT_UP = 0.02;
const MOST_READ = 12;

/** Judges by the way to each doc. `agentFiles` are those that an agent loads always, and on demand. */
export function estimateReadership(
  project: Project,
  agentFiles: Record<'always' | 'onDemand', readonly { readonly path: string }[]>,
): Readership {
  const [always, onDemand] = [agentFiles.always, agentFiles.onDemand].map(
    (some) => new Set(some.map(({ path }) => path)),
  );
  const read = project.docs.filter(isRead);
  // An agent follows these blindly, and every newcomer starts at the others.
  const distances = new Map(
    read.filter(({ path }) => FRONT_PAGE.test(path) || always?.has(path)).map((doc) => [doc, 0]),
  );
  for (const [doc, distance] of distances) {
    for (const next of [...waysOn(project, doc), ...listedBy(project, doc)])
      if (isRead(next) && !distances.has(next)) distances.set(next, distance + 1);
  }
  const inbound = groupBy(
    read.flatMap((doc) => waysOn(project, doc)),
    (doc) => doc,
  );
  const readersOf = (doc: Doc): number =>
    Math.max(
      BY_DISTANCE[distances.get(doc) ?? Infinity] ?? OUT_OF_THE_WAY,
      project.sites.get(doc.site)?.navigation?.reaches(doc.path) && !isKeptOffMenus(doc.facts) ? PUBLISHED : 0,
      onDemand?.has(doc.path) ? LOADED_ON_DEMAND : 0,
    ) +
    Math.log2(1 + (inbound.get(doc)?.length ?? 0)) / 4;
  const known = new Map(read.map((doc) => [doc.path, readersOf(doc) / (doc.isDoubtful ? 2 : 1)]));
  return (path) => known.get(path) ?? (project.doc(path) ? NOT_KEPT_UP : 1);
}

/** Puts counted reads ahead of the estimate: the file that is read most outranks an unread README. */
export function withReads(estimate: Readership, reads: ReadonlyMap<string, number> | undefined): Readership {
  const most = [...(reads?.values() ?? [])].reduce((left, right) => Math.max(left, right), 0);
  if (!reads || most === 0) return estimate;
  return (path) => estimate(path) + (MOST_READ * Math.log1p(reads.get(path) ?? 0)) / Math.log1p(most);
}

/** The docs in the folders that a doc links to, where no page stands for the folder. */
function listedBy(project: Project, doc: Doc): Doc[] {
  const links = project
    .references()
    .from(doc)
    .filter(({ kind }) => kind === 'link');
  return [...new Set(links.map(({ path }) => path))]
    .filter((path) => project.tree.isFolder(path) && !docAt(project, path))
    .flatMap((folder) => project.tree.filesIn(folder).flatMap(({ path }) => project.doc(path) ?? []));
}

function isRead({ standing }: Doc): boolean {
  return standing === 'living' || standing === 'generated';
}
