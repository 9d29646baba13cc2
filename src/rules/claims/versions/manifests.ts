import type { Extractor } from '../../../engine/fact-store.js';
import type { Project } from '../../../engine/project.js';
import {
  type Requirement,
  readGemRequirements,
  readJsonRequirements,
  readNodeVersion,
  readPipRequirements,
  readTomlRequirements,
  readToolVersions,
} from '../../../facts/claims/dependencies.js';
import type { StatedVersion } from '../../../facts/claims/stated-versions.js';
import { isFile, type Tree, type TreeEntry } from '../../../repo/tree.js';
import { getOrCreate, groupBy } from '../../../util/collections.js';
import { ancestorsOf, joinPath, nameOf } from '../../../util/paths.js';

/** What one manifest asks of a dependency. */
export interface Demand {
  readonly path: string;
  readonly name: string;
  readonly range: string;
}

type DemandIndex = ReadonlyMap<string, readonly Demand[]>;
type Reader = Extractor<Requirement[]>['extract'];

const READERS: ReadonlyMap<string, Reader> = new Map<string, Reader>([
  ['package.json', readJsonRequirements],
  ['composer.json', readJsonRequirements],
  ['pyproject.toml', readTomlRequirements],
  ['Cargo.toml', readTomlRequirements],
  ['requirements.txt', readPipRequirements],
  ['Gemfile', readGemRequirements],
  ['.tool-versions', readToolVersions],
  ['.nvmrc', readNodeVersion],
  ['.node-version', readNodeVersion],
]);
/** A package of this name stands for its whole scope, as `@angular/core` does. */
const MAIN_PACKAGE = /^@?([\w-]+)\/(core|client|framework|framework-bundle|test)$/;

export function isManifest(entry: TreeEntry): boolean {
  return READERS.has(nameOf(entry.path)) && isFile(entry);
}

export function manifestsOf({ tree, roles }: Project): TreeEntry[] {
  return [...READERS.keys()]
    .flatMap((name) => tree.named(name))
    .filter((entry) => isFile(entry) && !roles.isIgnored(entry.path));
}

export async function requirementsIn({ workspace }: Project, entry: TreeEntry): Promise<readonly Requirement[]> {
  const name = nameOf(entry.path);
  const extract = READERS.get(name);
  return (extract && (await workspace.facts.extract({ name: `requirements-${name}`, extract }, entry))) ?? [];
}

/** What some manifests ask of the dependency that a doc names. */
export async function demandsOn(
  project: Project,
  entries: readonly TreeEntry[],
  stated: StatedVersion,
): Promise<Demand[]> {
  const indexes = await Promise.all(entries.map((entry) => indexOf(project, entry)));
  const named = (words: string): Demand[] => indexes.flatMap((index) => index.get(keyOf(words)) ?? []);
  const qualified = stated.qualifier === undefined ? [] : named(`${stated.qualifier} ${stated.name}`);
  return qualified.length > 0 ? qualified : named(stated.name);
}

/** The demands of the nearest folder, from a doc upwards, whose manifests know the dependency. */
export async function nearestDemands(
  project: Project,
  tree: Tree,
  docPath: string,
  stated: StatedVersion,
): Promise<Demand[]> {
  const byFolder = ancestorsOf(docPath).map((folder) => {
    const entries = [...READERS.keys()].flatMap((name) => tree.get(joinPath(folder, name) ?? '') ?? []);
    return demandsOn(project, entries.filter(isFile), stated);
  });
  return (await Promise.all(byFolder)).find((demands) => demands.length > 0) ?? [];
}

/** The same for "Next.js" and `next`, or "Tailwind" and `tailwindcss`. */
export function keyOf(name: string): string {
  const key = name
    .toLowerCase()
    .replace(MAIN_PACKAGE, '$1')
    .replace(/[^a-z\d]/g, '');
  return key.replace(/(?<=.{3})(js|css)$|(?<=router)dom$|(?<=drizzle)orm$/, '');
}

function indexOf(project: Project, entry: TreeEntry): Promise<DemandIndex> {
  return getOrCreate(project.derive(demandIndexes), `${entry.sha}:${entry.path}`, async () => {
    const demands = (await requirementsIn(project, entry)).map(([name, range]) => ({ path: entry.path, name, range }));
    return groupBy(demands, ({ name }) => keyOf(name));
  });
}

function demandIndexes(): Map<string, Promise<DemandIndex>> {
  return new Map();
}
