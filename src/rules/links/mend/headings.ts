import type { Doc } from '../../../engine/doc.js';
import { isSkipped } from '../../../engine/fact-store.js';
import { findMove } from '../../../history/moves.js';
import { latestChanges, type Scope, type Trace } from '../../../history/trace.js';
import { readText } from '../../../history/versions.js';
import type { Commit } from '../../../repo/repository.js';
import type { TreeEntry } from '../../../repo/tree.js';
import type { Anchor } from '../../../sites/site.js';
import { successorOf, type Version } from './heading-pairs.js';

/** An edit to the page, with the anchors that it had before. */
interface Edit {
  readonly before: TreeEntry;
  readonly anchors: readonly Anchor[];
  after(): Promise<TreeEntry | null | undefined>;
  readonly commit?: Commit;
}

/** Most anchors break in a recent commit, and each older one that is looked at costs a read. */
const LOG_LENGTHS = [4, 16, 64];
const MAX_MOVES = 3;

/** What became of an anchor that a page does not have. */
export async function traceAnchor(scope: Scope, page: Doc, fragment: string): Promise<Trace | undefined> {
  const current = scope.project.sites.get(page.site)?.anchors(page) ?? [];
  const isWanted = ({ id }: Anchor): boolean => id.toLowerCase() === fragment.toLowerCase();
  const [inOtherCase, another] = current.filter(isWanted);
  if (inOtherCase && !another) return { why: 'case', target: { path: page.path, fragment: inOtherCase.id } };
  const later: Edit[] = [];
  for await (const edit of editsTo(scope, page)) {
    later.unshift(edit);
    const lost = edit.anchors.find(isWanted);
    if (!lost) continue;
    const cause = { was: lost.heading?.text, commit: edit.commit, inChange: !edit.commit && !!scope.change };
    const id = await followId(scope, page, lost.id, later, current);
    return id === undefined
      ? { why: 'removed', ...cause }
      : { why: 'heading-renamed', target: { path: page.path, fragment: id }, ...cause };
  }
  return undefined;
}

/** `edits` are oldest first. */
async function followId(
  scope: Scope,
  page: Doc,
  start: string,
  edits: readonly Edit[],
  current: readonly Anchor[],
): Promise<string | undefined> {
  let id: string | undefined = start;
  const has = (anchors: readonly Anchor[]): boolean => anchors.some((anchor) => anchor.id === id);
  for (const [index, edit] of edits.entries()) {
    if (id === undefined) return undefined;
    if (!has(edit.anchors) || has(edits[index + 1]?.anchors ?? current)) continue;
    const [before, after] = await Promise.all(
      [edit.before, await edit.after()].map((entry) => entry && versionOf(scope, page, entry)),
    );
    if (!before || !after) return undefined;
    if (!has(after.anchors)) id = successorOf(id, before, after);
  }
  return has(current) ? id : undefined;
}

/** Newest first, through renames. */
async function* editsTo(scope: Scope, page: Doc): AsyncGenerator<Edit> {
  const { history } = scope.project;
  const toEdit = async (before: TreeEntry, after: Edit['after'], commit?: Commit): Promise<Edit> => {
    return { before, anchors: await anchorsIn(scope, page, before), after, commit };
  };
  const latest = (await latestChanges(scope)).find(({ path }) => path === page.path)?.before;
  if (latest) yield toEdit(latest, async () => page.entry);
  let path: string | undefined = latest?.path ?? page.path;
  for (let moves = 0; path !== undefined && moves <= MAX_MOVES; moves++) {
    const name: string = path;
    const entryAfter = (commit: Commit) => (): ReturnType<Edit['after']> => history.entryAt(commit.sha, name);
    let seen = 0;
    for (const limit of LOG_LENGTHS) {
      const log = (await history.commits(name, { limit })) ?? [];
      const edits = log.slice(seen).map(async (commit) => {
        const before = commit.parent && (await history.entryAt(commit.parent, name));
        return before ? [await toEdit(before, entryAfter(commit), commit)] : [];
      });
      yield* (await Promise.all(edits)).flat();
      seen = log.length;
      if (seen < limit) break;
    }
    const move = seen === LOG_LENGTHS.at(-1) ? undefined : await findMove(history, name);
    if (move?.commit) yield toEdit(move.before, entryAfter(move.commit), move.commit);
    path = move?.before.path;
  }
}

async function anchorsIn({ project }: Scope, { path, site }: Doc, entry: TreeEntry): Promise<readonly Anchor[]> {
  const facts = await project.workspace.facts.doc(entry, site.syntax(path));
  return isSkipped(facts) ? [] : (project.sites.get(site)?.anchors({ path, facts }) ?? []);
}

async function versionOf(scope: Scope, page: Doc, entry: TreeEntry): Promise<Version | undefined> {
  const text = await readText(scope.project, entry);
  return text === undefined ? undefined : { anchors: await anchorsIn(scope, page, entry), text };
}
