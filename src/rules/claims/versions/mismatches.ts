import { isTest } from '../../../code/source-files.js';
import type { Change } from '../../../engine/change.js';
import type { Doc } from '../../../engine/doc.js';
import type { Extractor } from '../../../engine/fact-store.js';
import type { Project } from '../../../engine/project.js';
import type { RuleContext } from '../../../engine/rule.js';
import { allowsMajor } from '../../../facts/claims/dependencies.js';
import { readStatedVersions, type StatedVersion } from '../../../facts/claims/stated-versions.js';
import { docsToJudge, latestChange } from '../../../history/latest-change.js';
import type { Loss } from '../../../history/loss.js';
import { findLosingCommit, logLength, SHORT_LOG, type VersionTest } from '../../../history/versions.js';
import type { TreeEntry } from '../../../repo/tree.js';
import { isManual } from '../../../standing/audience.js';
import { isDefined } from '../../../util/collections.js';
import { folderOf, isWithin } from '../../../util/paths.js';
import { type Demand, demandsOn, isManifest, keyOf, manifestsOf, nearestDemands, requirementsIn } from './manifests.js';

/** A stated version that the nearest manifest does not accept. */
export interface Mismatch {
  readonly doc: Doc;
  readonly stated: StatedVersion;
  readonly demand: Demand;
  /** Whether a version of the manifest accepts it. */
  readonly accepts: VersionTest;
  /** When the manifest stopped accepting it, if it ever did. */
  readonly loss?: Loss;
}

const STATED_VERSIONS: Extractor<StatedVersion[]> = { name: 'stated-versions', extract: readStatedVersions };
const MAX_OTHER_MANIFESTS = 250;

/** In a change, only those that it answers for. */
export async function findMismatches(context: RuleContext): Promise<Mismatch[]> {
  const { project, change } = context;
  const manifests = manifestsOf(project);
  if (manifests.length === 0) return [];
  const movesMajor = change !== undefined && (await changesAMajor(project, change));
  const docs = docsToJudge(context, () => movesMajor).filter(
    (doc) => !isManual(doc) && manifests.some(({ path }) => isWithin(doc.path, folderOf(path))),
  );
  const found = docs.map(async (doc) => {
    const stated = (await project.workspace.facts.extract(STATED_VERSIONS, doc.entry)) ?? [];
    const distinct = new Map(stated.toReversed().map((one) => [`${one.line} ${one.name} ${one.major}`, one]));
    return Promise.all([...distinct.values()].map((one) => judge(context, doc, one, manifests)));
  });
  return (await Promise.all(found)).flat().filter(isDefined);
}

async function changesAMajor(project: Project, { files }: Change): Promise<boolean> {
  const majorsIn = async (entry: TreeEntry | undefined): Promise<string[]> =>
    (entry && isManifest(entry) ? await requirementsIn(project, entry) : []).map(
      ([name, range]) => `${name} ${range.replace(/\.[\w.*+-]+/g, '')}`,
    );
  const differences = files.map(async ({ before, after }) => {
    const [old, now] = await Promise.all([majorsIn(before), majorsIn(after)]);
    return now.some((requirement) => !old.includes(requirement));
  });
  return (await Promise.all(differences)).includes(true);
}

async function judge(
  context: RuleContext,
  doc: Doc,
  stated: StatedVersion,
  manifests: readonly TreeEntry[],
): Promise<Mismatch | undefined> {
  const { project, change } = context;
  const isMet = (demands: readonly Demand[]): boolean => demands.some(({ range }) => allowsMajor(range, stated.major));
  const demands = await nearestDemands(project, project.tree, doc.path, stated);
  const [demand] = demands;
  if (!demand) return undefined;
  // An example with a manifest of its own is not bound by those above it.
  const isNearer = ({ path }: TreeEntry): boolean =>
    isWithin(doc.path, folderOf(path)) && !isWithin(demand.path, folderOf(path));
  if (isTest(doc.path) && manifests.some(isNearer)) return undefined;
  context.checked(doc.path);
  if (isMet(demands)) return undefined;
  // A doc above several packages may speak of any of them.
  const below = manifests.filter(({ path }) => isWithin(path, folderOf(doc.path))).slice(0, MAX_OTHER_MANIFESTS);
  if (isMet((await demandsOn(project, below, stated)).filter(({ range }) => /^[\^~=]*\d/.test(range))))
    return undefined;
  // A range such as `*` allowed any version, and so never bore this one out.
  const wasMeant = (earlier: readonly Demand[]): boolean => isMet(earlier.filter(({ range }) => /\d/.test(range)));
  const accepts: VersionTest = async (entry) => wasMeant(await demandsOn(project, [entry], stated));
  const latest = await latestChange(context);
  const before = latest ? await nearestDemands(project, latest.baseTree, latest.pathBefore(doc.path), stated) : [];
  const moved = demands.find(({ path }) => isMet(before.filter((earlier) => earlier.path === path))) ?? demand;
  if (latest && wasMeant(before)) return { doc, stated, demand: moved, accepts, loss: { change: latest } };
  if (change && before.length > 0 && !(await isNew(project, change, doc, stated))) return undefined;
  const loss = await findLosingCommit(project, demand.path, accepts, change ? SHORT_LOG : logLength(project));
  return { doc, stated, demand, accepts, loss: loss ?? undefined };
}

async function isNew(
  { workspace }: Project,
  change: Change,
  doc: Doc,
  { name, major }: StatedVersion,
): Promise<boolean> {
  const file = change.file(doc.path);
  const earlier = file?.before && (await workspace.facts.extract(STATED_VERSIONS, file.before));
  return file !== undefined && !earlier?.some((one) => keyOf(one.name) === keyOf(name) && one.major === major);
}
