import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import { describeWhen } from '../../history/evidence.js';
import { findMove } from '../../history/moves.js';
import { latestChanges, type Scope, traceRemoval } from '../../history/trace.js';
import { folderOf, joinPath, nameOf } from '../../util/paths.js';
import { closestWord } from '../../util/similar.js';

export interface Rename {
  /** The missing path that was meant. */
  readonly missing: string;
  readonly now: string;
  readonly proof: string;
}

/**
 * Where git shows that a missing file is now: either it was renamed, or the file that names it was. `placesFrom` gives
 * the paths that the name stands for when that file lies at a path.
 */
export async function followRename(
  scope: Scope,
  holder: string,
  placesFrom: (holder: string) => readonly string[],
): Promise<Rename | undefined> {
  const { tree, history } = scope.project;
  const places = placesFrom(holder);
  const trace = await traceRemoval(scope, places);
  if (trace?.was !== undefined) {
    const when = describeWhen(trace.commit?.sha, trace.inChange === true);
    const now = trace.target?.path;
    return now === undefined ? now : { missing: trace.was, now, proof: renamed(trace.was, now, when) };
  }
  const latest = (await latestChanges(scope)).find(({ status, path }) => status === 'renamed' && path === holder);
  const move = latest?.before ? { before: latest.before, commit: undefined } : await findMove(history, holder);
  const [former] = move ? placesFrom(move.before.path) : [];
  const [missing] = places;
  if (!move || former === undefined || missing === undefined || places.includes(former)) return undefined;
  const now = tree.has(former) ? former : (await traceRemoval(scope, [former]))?.target?.path;
  const when = describeWhen(move.commit?.sha, scope.change !== undefined);
  const proof = `${renamed(move.before.path, holder, when)} From there the path led to ${quote(former)}.`;
  return now === undefined ? now : { missing, now, proof };
}

/** The file that a missing one was most likely meant to be: a near name beside it, or its only namesake. */
export function similarFile({ tree }: Project, missing: string): string | undefined {
  const folder = folderOf(missing);
  const names = tree.filesIn(folder).map(({ path }) => nameOf(path));
  const namesakes = tree.named(nameOf(missing));
  if (namesakes.length === 1) return namesakes[0]?.path;
  const stemOf = (name: string): string => name.replace(/(?<=.)\.\w+$/, '');
  const stem = closestWord(stemOf(nameOf(missing)), names.map(stemOf));
  const near = names.find((name) => stemOf(name) === stem);
  return near && joinPath(folder, near);
}

function renamed(from: string, to: string, when: string): string {
  return `${quote(from)} was renamed to ${quote(to)} in ${when}.`;
}
