import type { Doc } from '../../../engine/doc.js';
import { isSkipped } from '../../../engine/fact-store.js';
import type { Project } from '../../../engine/project.js';
import { findMove } from '../../../history/moves.js';
import { latestChanges, type Scope, type Trace } from '../../../history/trace.js';
import { readText } from '../../../history/versions.js';
import type { Commit } from '../../../repo/repository.js';
import type { TreeEntry } from '../../../repo/tree.js';
import type { Anchor } from '../../../sites/site.js';
import { getOrCreate, groupBy } from '../../../util/collections.js';
import { memoize } from '../memoize.js';
import { successorsIn, type Version } from './heading-pairs.js';

/** A page's anchors, by their ids in lower case. */
type Anchors = ReadonlyMap<string, readonly Anchor[]>;

/** An edit to the page, with the anchors that it had before. */
interface Edit {
  readonly before: TreeEntry;
  readonly anchors: Anchors;
  after(): Promise<TreeEntry | null | undefined>;
  readonly commit?: Commit;
}

/** Most anchors break in a recent commit, and each older one that is looked at costs a read. */
const LOG_LENGTHS = [4, 16, 64];
const MAX_MOVES = 3;

/** What became of an anchor that a page does not have. */
export async function traceAnchor(scope: Scope, page: Doc, fragment: string): Promise<Trace | undefined> {
  const versions = scope.project.derive(versionsByPage)(page);
  const current = await versions.anchorsIn(page.entry);
  const [inOtherCase, another] = current.get(fragment.toLowerCase()) ?? [];
  if (inOtherCase && !another) return { why: 'case', target: { path: page.path, fragment: inOtherCase.id } };
  const later: Edit[] = [];
  for await (const edit of editsTo(scope, page, versions)) {
    later.unshift(edit);
    const [lost] = edit.anchors.get(fragment.toLowerCase()) ?? [];
    if (!lost) continue;
    const cause = { was: lost.heading?.text, commit: edit.commit, inChange: !edit.commit && !!scope.change };
    const id = await followId(versions, lost.id, later, current);
    return id === undefined
      ? { why: 'removed', ...cause }
      : { why: 'heading-renamed', target: { path: page.path, fragment: id }, ...cause };
  }
  return undefined;
}

/** `edits` are oldest first. */
async function followId(
  versions: Versions,
  start: string,
  edits: readonly Edit[],
  current: Anchors,
): Promise<string | undefined> {
  let id: string | undefined = start;
  const has = (anchors: Anchors): boolean =>
    anchors.get(id?.toLowerCase() ?? '')?.some((anchor) => anchor.id === id) ?? false;
  for (const [index, edit] of edits.entries()) {
    if (id === undefined) return undefined;
    if (!has(edit.anchors) || has(edits[index + 1]?.anchors ?? current)) continue;
    const after = await edit.after();
    if (!after) return undefined;
    if (!has(await versions.anchorsIn(after))) id = (await versions.successors(edit.before, after))?.get(id);
  }
  return has(current) ? id : undefined;
}

/** Newest first, through renames. */
async function* editsTo(scope: Scope, page: Doc, versions: Versions): AsyncGenerator<Edit> {
  const { history } = scope.project;
  const toEdit = async (before: TreeEntry, after: Edit['after'], commit?: Commit): Promise<Edit> => {
    return { before, anchors: await versions.anchorsIn(before), after, commit };
  };
  const latest = (await latestChanges(scope)).find(({ path }) => path === page.path)?.before;
  if (latest) yield toEdit(latest, async () => page.entry);
  // A link that a change writes seldom means a heading of long ago, and the search for one would double its requests.
  if (latest && scope.change) return;
  const limits = scope.change ? LOG_LENGTHS.slice(0, 1) : LOG_LENGTHS;
  let path: string | undefined = latest?.path ?? page.path;
  for (let moves = 0; path !== undefined && moves <= MAX_MOVES; moves++) {
    const name: string = path;
    const entryAfter = (commit: Commit) => (): ReturnType<Edit['after']> => history.entryAt(commit.sha, name);
    let seen = 0;
    for (const limit of limits) {
      const log = (await history.commits(name, { limit })) ?? [];
      const edits = log.slice(seen).map(async (commit) => {
        const before = commit.parent && (await history.entryAt(commit.parent, name));
        return before ? [await toEdit(before, entryAfter(commit), commit)] : [];
      });
      yield* (await Promise.all(edits)).flat();
      seen = log.length;
      if (seen < limit) break;
    }
    const move = seen === limits.at(-1) ? undefined : await findMove(history, name);
    if (move?.commit) yield toEdit(move.before, entryAfter(move.commit), move.commit);
    path = move?.before.path;
  }
}

function versionsByPage(project: Project): (page: Doc) => Versions {
  return memoize((page: Doc) => new Versions(project, page));
}

/** The states of one page, each read once for all the links that miss it. */
class Versions {
  readonly #anchors = new Map<string, Promise<Anchors>>();
  readonly #successors = new Map<string, Promise<ReturnType<typeof successorsIn> | undefined>>();

  constructor(
    private readonly project: Project,
    private readonly page: Doc,
  ) {}

  anchorsIn(entry: TreeEntry): Promise<Anchors> {
    return getOrCreate(this.#anchors, entry.sha, async () =>
      groupBy(await this.#list(entry), ({ id }) => id.toLowerCase()),
    );
  }

  successors(before: TreeEntry, after: TreeEntry): Promise<ReturnType<typeof successorsIn> | undefined> {
    return getOrCreate(this.#successors, before.sha + after.sha, async () => {
      const [older, newer] = await Promise.all([this.#version(before), this.#version(after)]);
      return older && newer && successorsIn(older, newer);
    });
  }

  async #list(entry: TreeEntry): Promise<readonly Anchor[]> {
    const { path, site } = this.page;
    const facts = await this.project.workspace.facts.doc(entry, site.syntax(path));
    return isSkipped(facts) ? [] : (this.project.sites.get(site)?.anchors({ path, facts }) ?? []);
  }

  async #version(entry: TreeEntry): Promise<Version | undefined> {
    const text = await readText(this.project, entry);
    return text === undefined ? undefined : { anchors: await this.#list(entry), text };
  }
}
