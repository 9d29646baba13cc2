import type { Doc } from '../../../engine/doc.js';
import type { Project } from '../../../engine/project.js';
import type { Repair } from '../../../engine/repair.js';
import type { Link } from '../../../facts/types.js';
import { traceDocMove } from '../../../history/moves.js';
import { type Scope, type Trace, traceNamesake, traceRemoval } from '../../../history/trace.js';
import { relink } from '../../../sites/relink.js';
import type { Refutation } from '../../../sites/site.js';
import { nameOf } from '../../../util/paths.js';
import { unlessLeftBehind } from '../../claims/rename-doubts.js';
import type { LinkUse } from '../link-use.js';
import { memoize } from '../memoize.js';
import { isDiskPath, traceDiskPath } from './disk-paths.js';
import { filesFor } from './former-files.js';
import { traceAnchor } from './headings.js';
import { withLinesFollowed } from './lines.js';
import { retitle } from './link-text.js';
import { mendMenuEntry } from './menus.js';
import { inOtherCase, withForwardSlashes } from './spelling.js';
import { toRepair } from './to-repair.js';

/** Where a broken link's target went, as far as history or an exact rule shows. Likeness counts for nothing here. */
export async function traceTarget(
  scope: Scope,
  doc: Doc,
  link: Link,
  refutation: Refutation,
): Promise<Trace | undefined> {
  const { project } = scope;
  if (refutation.missing === 'anchor' || (refutation.label && project.doc(refutation.path))) {
    const page = project.doc(refutation.path);
    return page && traceAnchor(scope, page, refutation.fragment ?? '');
  }
  const slashed = withForwardSlashes(link);
  const onDisk = isDiskPath(slashed, link.written) ? await traceDiskPath(scope, slashed) : undefined;
  if (onDisk) return onDisk;
  const resolution = slashed === link ? refutation : project.sites.get(doc.site)?.resolve(doc, slashed);
  if (!resolution || !('path' in resolution)) return undefined;
  if (resolution.status === 'resolved' || resolution.missing === 'anchor') {
    return { why: 'backslashes', target: { path: resolution.path } };
  }
  // The file is there, so the link climbs too high or its site does not publish it. Only the doc can have moved.
  const isThere = [resolution.path, ...(resolution.alternatives ?? [])].some((path) => project.tree.get(path));
  if (isThere) return traceDocMove(scope, doc, link, resolution.path);
  const isBareName = resolution.isNamed && !link.url.replace(/#.*/s, '').includes('/');
  const traced =
    (isBareName ? await traceNamesake(scope, doc.site.root, nameOf(resolution.path)) : undefined) ??
    (await traceHistory(scope, doc, link, resolution));
  const path = traced?.target ? undefined : inOtherCase(project.tree, resolution);
  return path === undefined ? traced : { why: 'case', target: { path } };
}

export async function mendLink(scope: Scope, use: LinkUse): Promise<Repair | undefined> {
  const { path, link, refutation } = use;
  const doc = scope.project.doc(path);
  if (!doc) return mendMenuEntry(scope, use);
  const found = await traceTarget(scope, doc, link, refutation);
  const trace = found && (await withLinesFollowed(scope, doc, link, found));
  const newText = trace && writtenFor(scope, doc, link, trace);
  if (!trace || !newText || newText === link.written) return undefined;
  const line = (await scope.project.derive(linesByDoc)(path))[link.line - 1];
  const title = retitle(line ?? '', link, newText, trace);
  const plain = toRepair(path, link, newText, trace);
  const repair = title ? { ...plain, edits: [...plain.edits, { path, ...title }] } : plain;
  const at = { ...link.writtenAt, text: link.written };
  return trace.why === 'renamed' ? unlessLeftBehind(scope, doc, at, trace, repair) : repair;
}

function linesByDoc({ snapshot }: Project): (path: string) => Promise<readonly string[]> {
  return memoize(async (path: string) => (await snapshot.text(path))?.split('\n') ?? []);
}

/** The text to stand in place of `link.written`, in its author's style. */
export function writtenFor({ project }: Scope, doc: Doc, link: Link, { why, target }: Trace): string | undefined {
  const publication = project.sites.get(doc.site);
  const model = withForwardSlashes(link);
  // Of a path on a disk, only the file's name and the fragment show a style.
  const own = why === 'disk-path' ? model.written.replace(/^[^?#]*\//, '') : model.written;
  const isSilentOnDot = why === 'disk-path' || (own.startsWith('../') && (why === 'renamed' || why === 'doc-moved'));
  const written = isSilentOnDot && project.derive(habitsOfDots)(doc) ? `./${own}` : own;
  return publication && target && relink(publication, doc, { ...model, written }, target);
}

function habitsOfDots(): (doc: Doc) => boolean {
  return memoize(startsLinksWithDot);
}

/** Whether a doc mostly writes `./a.md`, and not `a.md`. */
function startsLinksWithDot({ facts: { links } }: Doc): boolean {
  const nearby = links.filter(({ written }) => !/^(\.\.|[/#\\]|[\w+.-]+:)/.test(written));
  return nearby.filter(({ written }) => written.startsWith('./')).length * 2 > nearby.length;
}

/** Both the target and the doc may have moved. Whichever happened last is what broke the link. */
async function traceHistory(scope: Scope, doc: Doc, link: Link, missing: Refutation): Promise<Trace | undefined> {
  const removal = await traceRemoval(scope, await filesFor(scope, missing));
  if (removal && !removal.commit) return removal;
  const move = await traceDocMove(scope, doc, link, missing.path);
  if (!removal || !move) return removal ?? move;
  const time = ({ commit }: Trace): number => (commit ? Date.parse(commit.date) : Infinity);
  return time(move) > time(removal) ? move : removal;
}
