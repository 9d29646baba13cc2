import { readTexts } from '../engine/change.js';
import type { Doc, Section } from '../engine/doc.js';
import type { Project } from '../engine/project.js';
import { isOwnCommit } from '../history/own-commits.js';
import type { Commit } from '../repo/repository.js';
import { diffLines, followLine } from '../util/line-diff.js';

/** The commit that last wrote in a section. `null` for one with edits on disk, `undefined` when history cannot say. */
export type Written = Commit | null | undefined;

export async function readWritingTimes(project: Project, doc: Doc): Promise<(section: Section) => Written> {
  const { history, tree, workspace } = project;
  const committed = tree.commit === undefined ? undefined : await history.entryAt(tree.commit, doc.path);
  if (!committed) return () => committed;
  const [blame, texts] = await Promise.all([
    history.blame(doc.path),
    readTexts(workspace.repository, { before: committed, after: doc.entry }),
  ]);
  const backwards = texts ? await diffLines(texts.after, texts.before) : [];
  const lines = texts?.after.split('\n') ?? [];
  return ({ startLine, endLine }) => {
    let newest: Commit | undefined;
    for (let line = startLine; line <= Math.min(endLine, lines.length); line++) {
      // A blank line is often written along with the next section.
      if (lines[line - 1]?.trim() === '') continue;
      const then = followLine(backwards, line);
      if (then === undefined) return null;
      const commit = blame?.find((range) => range.startLine <= then && then <= range.endLine)?.commit;
      if (commit && !isOwnCommit(commit) && (!newest || Date.parse(commit.date) > Date.parse(newest.date)))
        newest = commit;
    }
    return newest;
  };
}
