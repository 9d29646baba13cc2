import type { FileRoles } from '../config/file-roles.js';
import type { Config } from '../config/schema.js';
import { FEW_NAMES, foldName } from '../facts/named-files.js';
import type { Link } from '../facts/types.js';
import type { History } from '../repo/repository.js';
import type { Snapshot } from '../repo/snapshot.js';
import type { Tree, TreeEntry } from '../repo/tree.js';
import { GITHUB } from '../sites/github.js';
import { publishSites } from '../sites/publish.js';
import type { Publication, Resolution, Site } from '../sites/site.js';
import { splitUrl } from '../sites/url.js';
import { judgeDocs } from '../standing/judge.js';
import { SELF_REPORT } from '../standing/self-report.js';
import { openSources, type Unjudged } from '../standing/sources.js';
import { getOrCreate, once } from '../util/collections.js';
import { compareText, nameOf } from '../util/paths.js';
import type { Doc } from './doc.js';
import { isSkipped } from './fact-store.js';
import { ReferenceGraph } from './references.js';
import { type Survey, surveyProject } from './survey.js';
import { readUpdateTables, type UpdateRow } from './update-tables.js';
import { type ManifestEntry, readVdocsManifest } from './vdocs-manifest.js';
import type { Workspace } from './workspace.js';

export interface SkippedFile {
  readonly path: string;
  readonly reason: string;
}

export interface ResolvedLink {
  readonly link: Link;
  readonly resolution: Resolution;
}

/** One state of a repository, with its docs read. */
export interface Project {
  readonly workspace: Workspace;
  readonly config: Config;
  readonly tree: Tree;
  readonly snapshot: Snapshot;
  readonly history: History;
  readonly roles: FileRoles;
  readonly sites: ReadonlyMap<Site, Publication>;
  /** By path. Ignored and skipped docs are not among them. */
  readonly docs: readonly Doc[];
  readonly skipped: readonly SkippedFile[];
  /** What `vdocs/_manifest.json` says of each doc. */
  readonly manifest: ReadonlyMap<string, ManifestEntry>;
  /** What the "Update when" tables of living agent files declare. */
  readonly updateRows: readonly UpdateRow[];
  doc(path: string): Doc | undefined;
  links(doc: Doc): readonly ResolvedLink[];
  references(): ReferenceGraph;
  /** What `compute` gives for this project, worked out once however many rules ask. */
  derive<Value>(compute: (project: Project) => Value): Value;
}

export async function openProject(workspace: Workspace, tree: Tree, isForChange: boolean = false): Promise<Project> {
  return readProject(workspace, await surveyProject(workspace, tree), isForChange);
}

export async function readProject(
  workspace: Workspace,
  survey: Survey,
  isForChange: boolean = false,
): Promise<Project> {
  const { config } = workspace.settings;
  const { roles, snapshot, sites, docs: entries, ignoredDocs: ignored } = survey;
  const { tree } = snapshot;
  workspace.onProgress?.(`Reading ${entries.length} docs`);
  const { repository, cache, facts } = workspace;
  const [{ pages, skipped }, manifest, updateRows, sources] = await Promise.all([
    readPages(workspace, entries, sites),
    readVdocsManifest(snapshot),
    readUpdateTables(facts, tree, entries),
    openSources({ config, snapshot, repository, cache, facts, isForChange }),
  ]);
  const docs: Doc[] = await judgeDocs(sources, pages);
  // An ignored page of a site still has a route, which its front matter may set.
  const onSites = ignored.filter(({ path }) =>
    sites.some((site) => !/^(github|other)$/.test(site.renderer) && site.owns(path)),
  );
  const targets = await readPages(workspace, [...new Set([...onSites, ...anchorTargets(docs, ignored)])], sites);
  const library = { snapshot, pages: new Map([...docs, ...targets.pages].map((doc) => [doc.path, doc])) };
  const publications = await publishSites(
    sites.filter((site) => site === GITHUB || docs.some((doc) => doc.site === site)),
    library,
  );
  const docsByPath = new Map(docs.map((doc) => [doc.path, doc]));
  const linksByDoc = new Map<Doc, readonly ResolvedLink[]>();
  const resolveLinks = (doc: Doc): ResolvedLink[] => {
    const publication = publications.get(doc.site);
    return publication ? doc.facts.links.map((link) => ({ link, resolution: publication.resolve(doc, link) })) : [];
  };
  const derived = new Map<unknown, unknown>();
  const project: Project = {
    workspace,
    config,
    tree,
    snapshot,
    history: workspace.repository.history(tree.commit),
    roles,
    sites: publications,
    docs,
    skipped,
    manifest,
    updateRows: updateRows.filter(({ agentFile }) => docsByPath.get(agentFile)?.standing === 'living'),
    doc: (path) => docsByPath.get(path),
    links: (doc) => getOrCreate(linksByDoc, doc, () => resolveLinks(doc)),
    references: once(() => new ReferenceGraph(project)),
    derive: <Value>(compute: (project: Project) => Value): Value =>
      getOrCreate(derived, compute, () => compute(project)) as Value,
  };
  return project;
}

async function readPages(
  workspace: Workspace,
  entries: readonly TreeEntry[],
  sites: readonly Site[],
): Promise<{ pages: Unjudged[]; skipped: SkippedFile[] }> {
  const read = entries
    .toSorted((left, right) => compareText(left.path, right.path))
    .map(async (entry) => {
      const site = sites.find((candidate) => candidate.owns(entry.path)) ?? GITHUB;
      // Asked side by side, so that one read of the file serves both.
      const [facts, report] = await Promise.all([
        workspace.facts.doc(entry, site.syntax(entry.path)),
        workspace.facts.extract(SELF_REPORT, entry),
      ]);
      return { entry, site, facts, report };
    });
  const pages: Unjudged[] = [];
  const skipped: SkippedFile[] = [];
  for (const { entry, site, facts, report } of await Promise.all(read)) {
    const { path } = entry;
    if (isSkipped(facts)) skipped.push({ path, reason: facts.skipped });
    else pages.push({ path, entry, site, facts, report });
  }
  return { pages, skipped };
}

/** The ignored docs whose headings a link may need. */
function anchorTargets(docs: readonly Doc[], ignored: readonly TreeEntry[]): TreeEntry[] {
  if (ignored.length === 0) return [];
  const tail = (path: string): string => path.split('/').slice(-2).join('/');
  const linked = new Set<string>();
  const names = [...new Set(ignored.map(({ path }) => `/${foldName(nameOf(path))}/`))];
  for (const { facts } of docs) {
    if (names.length <= FEW_NAMES && names.every((name) => facts.namedFiles?.includes(name) === false)) continue;
    for (const { url } of facts.links) {
      const path = url.indexOf('#') > 0 ? splitUrl(url)?.path : undefined;
      if (path) linked.add(tail(path.replace(/^(\.{0,2}\/)+/, '')));
    }
  }
  return ignored.filter(({ path }) => linked.has(tail(path)) || (linked.has(nameOf(path)) && !/readme/i.test(path)));
}
