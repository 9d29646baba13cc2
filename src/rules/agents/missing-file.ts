import type { Project } from '../../engine/project.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { removalEvidence } from '../../history/evidence.js';
import { traceRemoval } from '../../history/trace.js';

const MADE_UP =
  /(^|\/)(path\/to\/|(your|my|some)[-_]|(example|foo|bar|file|script|(file|script)?[-_]?name|x+)(\/|\.\w+$))|\.local\./i;

/** Whether a path stands for any file, or for a person's own. */
export function isMadeUpPath(path: string): boolean {
  return MADE_UP.test(path);
}

/** Whether none of these paths exists, nor could where git does not look. */
export function areAllMissing({ snapshot }: Project, places: readonly string[]): boolean {
  return (
    places.length > 0 &&
    places.every((place) => snapshot.locate(place).kind === 'missing' && !snapshot.isGitIgnored(place))
  );
}

/**
 * Completes a problem with a file that is at none of its places. Unless it `isSure` to mean a file of this repository,
 * it stands only if history shows that the file was here.
 */
export async function missingFile(
  context: RuleContext,
  problem: Problem,
  places: readonly string[],
  isSure: boolean,
): Promise<Problem[]> {
  const { change } = context;
  const isTakenAway = places.some((place) => change?.baseTree.has(place));
  const mayAskHistory = !change || isTakenAway || change.file(problem.path) !== undefined;
  if (!isSure && !(mayAskHistory && (await traceRemoval(context, places)))) {
    context.unverifiable(problem.path);
    return [];
  }
  context.checked(problem.path);
  const explain: Problem['explain'] = async () => ({ evidence: removalEvidence(await traceRemoval(context, places)) });
  return [{ severity: isTakenAway ? 'error' : 'warning', ...problem, explain }];
}
