import type { Doc } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import type { Repair, TextEdit } from '../../engine/repair.js';
import { openSnapshot } from '../../repo/snapshot.js';
import { Tree } from '../../repo/tree.js';
import { GITHUB } from '../../sites/github.js';
import { relink } from '../../sites/relink.js';

/** Moves files, and rewrites the links into them and out of them. A person must agree to a move. */
export async function moveFiles(
  project: Project,
  paths: readonly string[],
  placeOf: (path: string) => string,
): Promise<Pick<Repair, 'edits' | 'moves' | 'needsApproval'>> {
  const { workspace, tree } = project;
  const moving = new Set(paths);
  const moved = tree.entries.map((entry) => (moving.has(entry.path) ? { ...entry, path: placeOf(entry.path) } : entry));
  const snapshot = await openSnapshot(workspace.repository, new Tree(moved));
  const publication = await GITHUB.publish({ snapshot, pages: new Map() });
  const editsIn = (doc: Doc): TextEdit[] =>
    project.links(doc).flatMap(({ link, resolution }) => {
      const leadsToFile = 'path' in resolution && (resolution.status === 'resolved' || resolution.missing === 'anchor');
      if (!leadsToFile || [doc.path, resolution.path].every((path) => placeOf(path) === path)) return [];
      const newText = relink(publication, { ...doc, path: placeOf(doc.path) }, link, {
        path: placeOf(resolution.path),
      });
      const isChanged = newText !== undefined && newText !== link.written;
      return isChanged ? [{ path: doc.path, ...link.writtenAt, oldText: link.written, newText }] : [];
    });
  return {
    // A link on a site's page is mended in the next round, like any other to a renamed file.
    edits: project.docs.filter(({ site }) => site === GITHUB).flatMap(editsIn),
    moves: paths.map((from) => ({ from, to: placeOf(from) })),
    needsApproval: true,
  };
}

export function renameFile(project: Project, from: string, to: string): ReturnType<typeof moveFiles> {
  return moveFiles(project, [from], (path) => (path === from ? to : path));
}
