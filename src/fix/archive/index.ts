import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Repair, TextEdit } from '../../engine/repair.js';
import { openSnapshot } from '../../repo/snapshot.js';
import { Tree } from '../../repo/tree.js';
import { GITHUB } from '../../sites/github.js';
import { relink } from '../../sites/relink.js';
import { isWithin } from '../../util/paths.js';
import { type Candidate, fixId } from '../fix.js';
import { archiveFolder, finishedUnits, type Unit } from './units.js';
import { judgeUnit, type Verdict } from './verdict.js';

export interface Archival {
  readonly verdict: Verdict;
  /** Present when the verdict is to archive. */
  readonly candidate?: Candidate;
}

/** A verdict for each plan that looks finished, with the move for those that can go. */
export async function planArchiving(project: Project): Promise<Archival[]> {
  const archivals = (await finishedUnits(project)).map(async (unit): Promise<Archival> => {
    const verdict = await judgeUnit(project, unit);
    if (verdict.verdict !== 'archive') return { verdict };
    const repair = await moveAway(project, unit, verdict.reason);
    const { summary, proof } = repair;
    const id = fixId(`archive\0${unit.path}`, repair);
    const fix = { id, rule: 'archive', path: unit.path, line: 1, fingerprints: [], summary, proof } as const;
    return { verdict, candidate: { fix, repair, findings: [] } };
  });
  return Promise.all(archivals);
}

async function moveAway(project: Project, unit: Unit, proof: string): Promise<Repair> {
  const { workspace, tree } = project;
  const run = `${archiveFolder(project)}/${workspace.now.toISOString().slice(0, 10)}`;
  const placeOf = (path: string): string => (isWithin(path, unit.path) ? `${run}/${path}` : path);
  const moved = tree.entries.map((entry) =>
    isWithin(entry.path, unit.path) ? { ...entry, path: placeOf(entry.path) } : entry,
  );
  const snapshot = await openSnapshot(workspace.repository, new Tree(moved));
  const publication = await GITHUB.publish({ snapshot, pages: new Map() });
  const editsIn = (doc: Doc): TextEdit[] =>
    project.links(doc).flatMap(({ link, resolution }) => {
      const leadsToFile = 'path' in resolution && (resolution.status === 'resolved' || resolution.missing === 'anchor');
      if (!leadsToFile || ![doc.path, resolution.path].some((path) => isWithin(path, unit.path))) return [];
      const newText = relink(publication, { ...doc, path: placeOf(doc.path) }, link, {
        path: placeOf(resolution.path),
      });
      const isChanged = newText !== undefined && newText !== link.written;
      return isChanged ? [{ path: doc.path, ...link.writtenAt, oldText: link.written, newText }] : [];
    });
  return {
    // The day is left out, so that an approval still holds on another.
    summary: `Archive ${quote(unit.path)} under ${quote(`${archiveFolder(project)}/`)}`,
    proof,
    // A link on a site's page is mended in the next round, like any other to a renamed file.
    edits: project.docs.filter(({ site }) => site === GITHUB).flatMap(editsIn),
    moves: unit.files.map(({ path }) => ({ from: path, to: placeOf(path) })),
    needsApproval: true,
  };
}
