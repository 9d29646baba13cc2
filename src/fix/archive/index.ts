import { listed, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import { moveFiles } from '../../rules/housekeeping/move-files.js';
import { isWithin } from '../../util/paths.js';
import { type Candidate, fixId } from '../fix.js';
import { findHolds } from './holders.js';
import { archiveFolder, findUnits, type Unit } from './units.js';
import { judgeUnit, type Verdict } from './verdict.js';

export interface Archival {
  readonly verdict: Verdict;
  /** Present when the verdict is to archive. Units that move together share it. */
  readonly candidate?: Candidate;
}

/** A verdict for each plan that looks finished, with the move for those that can go. */
export async function planArchiving(project: Project): Promise<Archival[]> {
  const units = findUnits(project);
  const judged = await Promise.all(units.map((unit) => judgeUnit(project, unit)));
  const verdicts = new Map(units.flatMap((unit, at) => (judged[at] ? [[unit, judged[at]] as const] : [])));
  const { held, groups } = findHolds(
    project,
    units.filter((unit) => verdicts.get(unit)?.verdict === 'archive'),
  );
  const run = `${archiveFolder(project)}/${project.workspace.now.toISOString().slice(0, 10)}`;
  const candidates = new Map<Unit, Candidate>();
  for (const group of groups) {
    const candidate = await moveAway(project, group, run, group.map((unit) => verdicts.get(unit)?.reason).join(' '));
    for (const unit of group) candidates.set(unit, candidate);
  }
  return [...verdicts].map(([unit, verdict]): Archival => {
    const [holder, candidate] = [held.get(unit), candidates.get(unit)];
    if (holder)
      return { verdict: { ...verdict, verdict: 'held', reason: `${quote(holder.path)} is active and references it.` } };
    return candidate ? { verdict: { ...verdict, destination: `${run}/${unit.path}` }, candidate } : { verdict };
  });
}

async function moveAway(project: Project, group: readonly Unit[], run: string, proof: string): Promise<Candidate> {
  const paths = group.map(({ path }) => path).sort();
  const [path = ''] = paths;
  // The day is left out, so that an approval still holds on another.
  const summary = `Archive ${listed(paths.map(quote))} under ${quote(`${archiveFolder(project)}/`)}`;
  const placeOf = (one: string): string => (paths.some((unit) => isWithin(one, unit)) ? `${run}/${one}` : one);
  const files = group.flatMap((unit) => unit.files.map((entry) => entry.path));
  const repair = { summary, proof, ...(await moveFiles(project, files, placeOf)) };
  const id = fixId(`archive\0${paths.join('\0')}`, repair);
  return { fix: { id, rule: 'archive', path, line: 1, fingerprints: [], summary, proof }, repair, findings: [] };
}
