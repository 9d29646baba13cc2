import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import { resolveQuotedPath } from '../../engine/quoted-paths.js';
import { pathIn } from '../../facts/path-shape.js';
import { findIndexes } from '../../rules/housekeeping/find-indexes.js';
import { isPlanDoc } from '../../rules/housekeeping/plans.js';
import { appendTo } from '../../util/collections.js';
import { ancestorsOf } from '../../util/paths.js';
import { progressOf } from './progress.js';
import { isFiled, type Unit } from './units.js';

export interface Holds {
  /** The units that must stay, each with an active doc that references it. */
  readonly held: ReadonlyMap<Unit, Doc>;
  /** The others. Those that would hold each other are in one group. */
  readonly groups: readonly (readonly Unit[])[];
}

/** Which of some finished units are still referenced. What leaves with them holds nothing. */
export function findHolds(project: Project, finished: readonly Unit[]): Holds {
  const byPath = new Map(finished.map((unit) => [unit.path, unit]));
  const unitAt = (path: string): Unit | undefined =>
    [path, ...ancestorsOf(path)].map((one) => byPath.get(one)).find(Boolean);
  const indexes = new Set(project.derive(findIndexes).map(({ path }) => path));
  // By the unit that references; `undefined` for the docs outside all of them.
  const links = new Map<Unit | undefined, { doc: Doc; to: Unit; holds: boolean }[]>();
  for (const doc of finished.length > 0 ? project.docs : []) {
    const [from, holds] = [unitAt(doc.path), isActive(project, doc) && !indexes.has(doc.path)];
    for (const to of from || holds ? new Set(referencedBy(project, doc).map(unitAt)) : [])
      if (to && to !== from) appendTo(links, from, { doc, to, holds });
  }
  const held = new Map<Unit, Doc>();
  const staying: (Unit | undefined)[] = [undefined];
  for (const from of staying) {
    for (const { doc, to, holds } of links.get(from) ?? []) {
      if (!holds || held.has(to)) continue;
      held.set(to, doc);
      staying.push(to);
    }
  }
  const groupOf = new Map(finished.filter((unit) => !held.has(unit)).map((unit) => [unit, [unit]]));
  for (const from of groupOf.keys()) {
    for (const { to, holds } of links.get(from) ?? []) {
      const [own, other] = [groupOf.get(from), groupOf.get(to)];
      if (!own || !other || own === other || !(holds || links.get(to)?.some((back) => back.to === from))) continue;
      own.push(...other);
      for (const unit of other) groupOf.set(unit, own);
    }
  }
  return { held, groups: [...new Set(groupOf.values())] };
}

/** A plan counts as a record by its name or its date, but may be under way until it says otherwise. */
function isActive(project: Project, doc: Doc): boolean {
  const { isFinished } = progressOf(doc);
  return isPlanDoc(doc) ? !isFinished && !isFiled(project, doc) : doc.standing === 'living';
}

function referencedBy(project: Project, doc: Doc): string[] {
  const inFrontMatter = (doc.facts.frontMatter?.fields ?? [])
    .flatMap(({ items }) => items.map(({ text }) => pathIn(text)))
    .flatMap((written) => (written && resolveQuotedPath(project.tree, doc.path, written)) || []);
  return [
    ...project
      .references()
      .from(doc)
      .map(({ path }) => path),
    ...inFrontMatter,
  ];
}
