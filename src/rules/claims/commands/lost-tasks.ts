import type { Change } from '../../../engine/change.js';
import type { Project } from '../../../engine/project.js';
import type { RuleContext } from '../../../engine/rule.js';
import type { TaskKind } from '../../../facts/claims/task-calls.js';
import { docsToJudge, factsBefore, latestChange, wasWrittenBefore } from '../../../history/latest-change.js';
import type { Loss } from '../../../history/loss.js';
import { findLosingCommit, logLength, SHORT_LOG, type VersionTest } from '../../../history/versions.js';
import type { Tree } from '../../../repo/tree.js';
import { isMostlyKnown } from '../../../standing/audience.js';
import { getOrCreate, groupBy, isDefined } from '../../../util/collections.js';
import { folderOf, joinPath } from '../../../util/paths.js';
import { type CallSite, callSitesIn, formerFiles, locateCall, type Whereabouts } from './call-sites.js';
import { definerOf, defines, mayOffer, RUNNERS, readCatalog, type TaskSource } from './catalog.js';

/** A call of a task that a file had and lost. */
export interface LostTask extends CallSite {
  readonly path: string;
  readonly holds: VersionTest;
  readonly loss: Loss;
  /** Whether another file that the doc may mean has a task of this name. */
  readonly hasNamesake: boolean;
  /** Whether the doc's other calls mostly are, or were, this repository's. If not, it tells of another project. */
  readonly isAtHome: boolean;
}

const TASK_FILE = /(^|\/)(package\.json|[^/]*(make|just|task)file[^/]*|[^/]*\.(mk|make|just)|[^/]*tasks?\b.*\.ya?ml)$/i;
/** A call for any workspace is not looked up in the past of them all. */
const MAX_FILES_TRACED = 6;

/** In a change, only the calls that it answers for. */
export async function findLostTasks(context: RuleContext): Promise<LostTask[]> {
  const touchesTasks = ({ files }: Change): boolean =>
    files.some(({ before }) => before && TASK_FILE.test(before.path));
  const finder = new LostTaskFinder(context);
  const sites = docsToJudge(context, touchesTasks).flatMap((doc) => callSitesIn(context.project, doc));
  const lost = (await Promise.all(sites.map((site) => finder.judge(site)))).filter(isDefined);
  const judged = [...groupBy(lost, ({ doc, call }) => `${call.kind} ${doc.path}`).values()].map(async (group) => {
    const isAtHome = await finder.isAtHome(group);
    return group.map((one) => ({ ...one, isAtHome }));
  });
  return (await Promise.all(judged)).flat();
}

class LostTaskFinder {
  readonly #project: Project;
  readonly #catalogs = new Map<Tree, Map<string, Promise<TaskSource[]>>>();
  readonly #losses = new Map<string, ReturnType<typeof findLosingCommit>>();

  constructor(private readonly context: RuleContext) {
    this.#project = context.project;
  }

  async judge(site: CallSite): Promise<Omit<LostTask, 'isAtHome'> | undefined> {
    const { tree } = this.#project;
    const { call, doc } = site;
    const place = await locateCall(this.#project, tree, site);
    const [meant = [], ...others] = await this.#read(tree, call.kind, place?.files ?? []);
    const hinted = await this.#read(tree, call.kind, place?.hinted ?? []);
    if ([meant, ...hinted].some((catalog) => definerOf(catalog, call.name))) return void this.context.checked(doc.path);
    const isFile = call.kind === 'make' && tree.has(joinPath(folderOf(meant[0]?.path ?? ''), call.name) ?? '');
    if (isFile || mayOffer(meant, call) || (call.mayBeProgram && mayOffer(others.flat(), call))) return undefined;
    const namesake = others.findIndex((catalog) => definerOf(catalog, call.name) || mayOffer(catalog, call));
    const nearer = [meant, ...(namesake < 0 ? others : others.slice(0, namesake))].flat();
    const lost = (await this.#inLatestChange(site)) ?? (place && (await this.#inHistory(site, place, nearer)));
    if (lost || namesake >= 0) this.context.checked(doc.path);
    return lost && { ...site, ...lost, hasNamesake: namesake >= 0 };
  }

  /** `lost` has the lost calls of one doc and one runner. */
  async isAtHome(lost: readonly CallSite[]): Promise<boolean> {
    const {
      doc,
      call: { kind },
    } = lost[0] as CallSite;
    const lostNames = new Set(lost.map(({ call }) => call.name));
    const { tree } = this.#project;
    const sites = callSitesIn(this.#project, doc).filter(({ call }) => call.kind === kind && !call.mayBeProgram);
    const found = [...new Map(sites.map((site) => [site.call.name, site]))].map(async ([name, site]) => {
      if (lostNames.has(name)) return true;
      const catalogs = await this.#read(tree, kind, (await locateCall(this.#project, tree, site))?.files ?? []);
      return catalogs.some((catalog) => definerOf(catalog, name));
    });
    return isMostlyKnown((await Promise.all(found)).filter(Boolean).length, found.length);
  }

  async #inLatestChange(site: CallSite): Promise<Pick<LostTask, 'path' | 'holds' | 'loss'> | undefined> {
    const change = await latestChange(this.context);
    const place = change && (await locateCall(this.#project, change.baseTree, site));
    if (!place) return undefined;
    const before = await this.#read(change.baseTree, site.call.kind, place.files);
    const index = before.findIndex((catalog) => definerOf(catalog, site.call.name));
    const source = definerOf(before[index] ?? [], site.call.name);
    const [now = []] = await this.#read(this.#project.tree, site.call.kind, place.files.slice(index, index + 1));
    if (!source || definerOf(now, site.call.name) || mayOffer(now, site.call)) return undefined;
    return { path: source.path, holds: this.#testFor(site, source.prefix), loss: { change } };
  }

  async #inHistory(
    site: CallSite,
    place: Whereabouts,
    sources: readonly TaskSource[],
  ): Promise<Pick<LostTask, 'path' | 'holds' | 'loss'> | undefined> {
    const { change, unverifiable } = this.context;
    if (change && !(await this.#isNew(change, site))) return undefined;
    const { name } = site.call;
    const former = place.files.length === 0 ? formerFiles(site).map((path) => ({ path, prefix: '' })) : [];
    const traced = [...sources, ...former].filter(({ prefix }) => name.startsWith(prefix)).slice(0, MAX_FILES_TRACED);
    const limit = change ? SHORT_LOG : logLength(this.#project);
    const answers = traced.map(async ({ path, prefix }) => {
      const holds = this.#testFor(site, prefix);
      const find = (): ReturnType<typeof findLosingCommit> => findLosingCommit(this.#project, path, holds, limit);
      const loss = await getOrCreate(this.#losses, `${path}\0${name}`, find);
      return loss && { path, holds, loss };
    });
    const losses = await Promise.all(answers);
    const lost = losses.find(isDefined);
    if (!lost && losses.includes(undefined)) unverifiable(site.doc.path);
    return lost;
  }

  async #isNew(change: Change, { doc, call, excerpt }: CallSite): Promise<boolean> {
    if (await wasWrittenBefore(change, doc, excerpt.text)) return false;
    const facts = await factsBefore(this.#project, change, doc);
    return !facts || !callSitesIn(this.#project, { ...doc, facts }).some((site) => site.call.name === call.name);
  }

  #testFor({ call }: CallSite, prefix: string): VersionTest {
    return async (entry) => {
      const tasks = await this.#project.workspace.facts.extract(RUNNERS[call.kind].extractor, entry);
      return tasks !== undefined && defines(tasks, prefix, call.name);
    };
  }

  #read(tree: Tree, kind: TaskKind, paths: readonly string[]): Promise<TaskSource[][]> {
    const byPath = getOrCreate(this.#catalogs, tree, () => new Map<string, Promise<TaskSource[]>>());
    const { workspace } = this.#project;
    return Promise.all(paths.map((path) => getOrCreate(byPath, path, () => readCatalog(workspace, tree, kind, path))));
  }
}
