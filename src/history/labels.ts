import type { Doc } from '../engine/doc.js';
import { isSkipped } from '../engine/fact-store.js';
import type { Project } from '../engine/project.js';
import { foldName } from '../facts/rst/names.js';
import { isFile, type TreeEntry } from '../repo/tree.js';
import type { Site } from '../sites/site.js';
import { getOrCreate } from '../util/collections.js';
import { formatOf } from '../util/doc-formats.js';
import { latestChanges, type Scope } from './trace.js';

/** A page that once had a label, and a commit in which it still did. With none, it went in the latest change. */
export interface FormerLabel {
  readonly path: string;
  readonly commit?: string;
}

type Labels = ReadonlyMap<string, FormerLabel>;

/** A site is looked at as it was this many of its commits ago. Reading every version would cost too much. */
const LOOKS_BACK = [1, 4, 16, 64, 256, 1024];
const MAX_READS = { local: 2000, remote: 200 };

/** Where a site had a label that it now lacks. A change is asked only about what it took away itself. */
export async function findFormerLabel(scope: Scope, { site }: Doc, label: string): Promise<FormerLabel | undefined> {
  const { project, change } = scope;
  const { latest, older } = project.derive(memories);
  const key = foldName(label);
  const recent = await getOrCreate(latest, site, async () => {
    const before = (await latestChanges(scope)).flatMap((file) => file.before ?? []);
    return labelsIn(project, site, before);
  });
  if (recent.has(key) || change) return recent.get(key);
  return (await getOrCreate(older, site, () => olderLabels(project, site))).get(key);
}

function memories(): Record<'latest' | 'older', Map<Site, Promise<Labels>>> {
  return { latest: new Map(), older: new Map() };
}

async function olderLabels(project: Project, site: Site): Promise<Labels> {
  const { repository } = project.workspace;
  const log = (await project.history.commits(site.root, { limit: repository.isRemote ? 64 : 1024 })) ?? [];
  const commits = new Set(LOOKS_BACK.flatMap((back) => log[Math.min(back, log.length) - 1] ?? []));
  const seen = new Set(project.docs.map(({ entry }) => entry.sha));
  const labels = new Map<string, FormerLabel>();
  let reads = repository.isRemote ? MAX_READS.remote : MAX_READS.local;
  for (const { sha, parent = sha } of commits) {
    const tree = reads > 0 ? await repository.tree(parent).catch(() => undefined) : undefined;
    const entries =
      tree?.entries.filter((entry) => isPageOf(site, entry) && !seen.has(entry.sha)).slice(0, reads) ?? [];
    reads -= entries.length;
    for (const entry of entries) seen.add(entry.sha);
    for (const [key, { path }] of await labelsIn(project, site, entries))
      getOrCreate(labels, key, () => ({ path, commit: parent }));
  }
  return labels;
}

async function labelsIn({ workspace, sites }: Project, site: Site, entries: readonly TreeEntry[]): Promise<Labels> {
  const pairs = entries
    .filter((entry) => isPageOf(site, entry))
    .map(async (entry) => {
      const facts = await workspace.facts.doc(entry, site.syntax(entry.path));
      if (isSkipped(facts)) return [];
      const { labels = [], anchors } = facts;
      const ids = (): string[] =>
        sites
          .get(site)
          ?.anchors({ path: entry.path, facts })
          .map(({ id }) => id) ?? [];
      const names =
        formatOf(entry.path) === 'asciidoc' ? ids() : [...labels, ...anchors.filter((id) => id.startsWith('term-'))];
      return names.map((name) => [foldName(name), { path: entry.path }] as const);
    });
  return new Map((await Promise.all(pairs)).flat());
}

function isPageOf(site: Site, entry: TreeEntry): boolean {
  return isFile(entry) && site.owns(entry.path);
}
