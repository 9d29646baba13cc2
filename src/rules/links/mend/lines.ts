import type { Doc } from '../../../engine/doc.js';
import { isSkipped } from '../../../engine/fact-store.js';
import type { Link } from '../../../facts/types.js';
import type { Scope, Trace } from '../../../history/trace.js';
import { findGainingCommit, readText } from '../../../history/versions.js';
import { diffLines, followLine } from '../../../util/line-diff.js';

const LINES = /#L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/;

/**
 * The trace with a fragment such as `#L10-L20` moved along with its lines. `undefined` when they changed: a rewritten
 * link looks freshly checked, so mending its path alone would hide that for good.
 */
export async function withLinesFollowed(
  { project }: Scope,
  doc: Doc,
  link: Link,
  trace: Trace,
): Promise<Trace | undefined> {
  const [fragment, first, last = first] = LINES.exec(link.url) ?? [];
  const { why, was, target } = trace;
  if (!fragment || !target) return trace;
  const commit = await findGainingCommit(project, (why === 'doc-moved' && was) || doc.path, async (entry) => {
    const facts = await project.workspace.facts.doc(entry, doc.site.syntax(doc.path));
    return !isSkipped(facts) && facts.links.some(({ url }) => url === link.url);
  });
  // A misspelt link that is not committed yet was written for the file as it is.
  if (!commit) return was === undefined ? trace : undefined;
  const entries = [
    await project.history.entryAt(commit.sha, (why !== 'doc-moved' && was) || target.path),
    project.tree.get(target.path),
  ];
  const [before, after] = await Promise.all(entries.map((entry) => entry && readText(project, entry)));
  if (typeof before !== 'string' || typeof after !== 'string') return undefined;
  const hunks = await diffLines(before, after);
  const [start, end] = [Number(first), Number(last)];
  const isEdited = hunks.some(({ oldStart, oldLines }) => oldStart <= end && oldStart + oldLines.length > start);
  if (isEdited) return undefined;
  const shift = (followLine(hunks, start) ?? start) - start;
  const moved = fragment.slice(1).replace(/(?<=^L|-L?)\d+/g, (line) => String(Number(line) + shift));
  return { ...trace, target: { ...target, fragment: moved } };
}
