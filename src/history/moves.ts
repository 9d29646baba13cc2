import { hasDocName } from '../config/file-roles.js';
import type { Doc } from '../engine/doc.js';
import { isSkipped } from '../engine/fact-store.js';
import type { Link } from '../facts/types.js';
import type { Commit, History } from '../repo/repository.js';
import type { Tree, TreeEntry } from '../repo/tree.js';
import { GITHUB } from '../sites/github.js';
import type { Resolution, Target } from '../sites/site.js';
import { nameOf } from '../util/paths.js';
import { latestChanges, type Scope, type Trace, traceRemoval } from './trace.js';

/** A file as it was before it moved. */
export interface Move {
  readonly before: TreeEntry;
  /** Absent for a move among the latest changes. */
  readonly commit?: Commit;
}

/** A file with a longer log is not followed to its start. */
const MAX_COMMITS = 300;
const MAX_MOVES = 5;

/** Where a link led from a place that its doc has left, if it stood in the doc then. */
export async function traceDocMove(scope: Scope, doc: Doc, link: Link, missing: string): Promise<Trace | undefined> {
  const { project, change } = scope;
  const latest = (await latestChanges(scope)).find(({ status, path }) => status === 'renamed' && path === doc.path);
  if (!latest && !mayHaveLedSomewhere(project.tree, missing)) return undefined;
  let move = latest?.before ? { before: latest.before } : await findMove(project.history, doc.path);
  for (let count = 0; move && count < MAX_MOVES; count++) {
    const { before, commit }: Move = move;
    const facts = await project.workspace.facts.doc(before, doc.site.syntax(doc.path));
    if (isSkipped(facts) || !facts.links.some(({ url }) => url === link.url)) return undefined;
    const then = resolveFrom(scope, { ...doc, path: before.path }, link);
    // A link from the root misses the same file from anywhere.
    if (then && 'path' in then && (then.status === 'resolved' || then.path !== missing)) {
      const isThere = then.status === 'resolved' || then.missing === 'anchor';
      const gone = isThere ? undefined : await traceRemoval(scope, [then.path, ...(then.alternatives ?? [])]);
      const target: Target | undefined = isThere ? { path: then.path } : gone?.target;
      if (target) return { why: 'doc-moved', target, was: before.path, commit, inChange: !commit && !!change };
      if (gone) return gone;
    }
    move = await findMove(project.history, before.path);
  }
  return undefined;
}

/** The rename that first brought a file to its path. */
export async function findMove(history: History, path: string): Promise<Move | undefined> {
  const log = (await history.commits(path, { limit: MAX_COMMITS })) ?? [];
  const commit = log.length < MAX_COMMITS ? log.at(-1) : undefined;
  const changes = commit?.parent === undefined ? undefined : await history.changes(commit.sha);
  const before = changes?.find((one) => one.status === 'renamed' && one.path === path)?.before;
  return before && { before, commit };
}

/** Following a doc's moves costs requests, and is in vain for a link such as `TBD` that never named a file. */
function mayHaveLedSomewhere(tree: Tree, missing: string): boolean {
  const name = nameOf(missing);
  return hasDocName(name) || tree.hasName(name);
}

function resolveFrom({ project }: Scope, former: Doc, link: Link): Resolution | undefined {
  const site = [...project.sites.keys()].find((candidate) => candidate.owns(former.path)) ?? GITHUB;
  return project.sites.get(site)?.resolve(former, link);
}
