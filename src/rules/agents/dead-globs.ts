import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { removalEvidence } from '../../history/evidence.js';
import { traceRemoval } from '../../history/trace.js';
import type { Tree } from '../../repo/tree.js';
import { projectFolderOf } from '../../standing/agent-files.js';
import { fixedStartOf, isTooComplex, matchPattern } from '../../util/glob.js';
import { joinPath } from '../../util/paths.js';
import { type RuleGlob, ruleGlobs } from './rule-globs.js';

/** As many rules for files or folders that are not here are meant for other projects, or for one yet to be built. */
const MIN_RULES_IN_A_COLLECTION = 5;

export function deadGlobs(context: RuleContext, rules: readonly Doc[]): Problem[] {
  // A person's own rules apply to whichever project is open.
  if (context.project.workspace.machine?.personal) return [];
  const judged = rules
    .filter(({ facts }) => fieldText(facts, 'alwaysApply') !== 'true')
    .map((doc) => judge(context, doc));
  const isMany = (kind: 'misplaced' | 'unmatched'): boolean =>
    judged.filter((one) => one[kind].length > 0).length >= MIN_RULES_IN_A_COLLECTION;
  const [isTemplate, isCollection] = [isMany('misplaced'), isMany('unmatched')];
  return judged.flatMap(({ misplaced, unmatched }) => [
    ...misplaced.map((one): Problem => (isTemplate && one.severity !== 'error' ? { ...one, severity: 'notice' } : one)),
    ...(isCollection ? [] : unmatched),
  ]);
}

/** A rule for `*.ts, *.tsx` is not wrong for want of a `.tsx` file, so a glob whose folder is there counts only if none matches. */
function judge(context: RuleContext, doc: Doc): { misplaced: Problem[]; unmatched: Problem[] } {
  const { project, change, checked } = context;
  const globs = ruleGlobs(doc)
    .filter(({ glob }) => !/^[!~]|\.\.\//.test(glob) && !isTooComplex(glob))
    .map((one) => ({ ...one, place: joinPath(projectFolderOf(doc.path), fixedStartOf(one.glob)) ?? '' }));
  checked(doc.path, globs.length);
  const dead = globs.filter(({ glob, place }) => !matchesAny(project.tree, glob) && !isOutOfSight(project, place));
  const consequence = dead.length === globs.length ? ', so this rule is never applied by path' : '';
  const toProblem = ({ line, column, glob }: RuleGlob): Problem => {
    const message = `The glob ${quote(glob)} matches no file${consequence}.`;
    return { path: doc.path, line, column, target: glob, message, severity: 'warning' };
  };
  const misplaced = dead
    .filter(({ glob, place }) => glob.includes('/') && !project.tree.has(place))
    .map(
      (glob): Problem => ({
        ...toProblem(glob),
        severity: change?.baseTree.has(glob.place) ? 'error' : 'warning',
        explain: async () => ({ evidence: removalEvidence(await traceRemoval(context, [glob.place])) }),
      }),
    );
  const isIdle = dead.length === globs.length && misplaced.length === 0;
  return { misplaced, unmatched: isIdle ? dead.slice(0, 1).map(toProblem) : [] };
}

/** Agents differ on whether a glob starts at the root, so one that matches at any depth will do. */
function matchesAny(tree: Tree, glob: string): boolean {
  const bare = glob.replace(/^\.?\/|^(\*\*\/)+/, '').replace(/\*\*(?=[^/])/g, '**/*');
  // The other forms of pattern are beyond our matcher, and so beyond judging.
  if (/\[|[@!+]\(|\{[^,]*\}/.test(bare) || isTooComplex(`**/${bare}`)) return true;
  const matches = matchPattern(`**/${bare}`);
  return tree.entries.some(({ path }) => matches(path));
}

function isOutOfSight({ snapshot, tree }: Project, place: string): boolean {
  if (tree.isFolder(place)) return false;
  return (
    snapshot.locate(place).kind !== 'missing' || snapshot.isGitIgnored(place) || snapshot.isGitIgnored(`${place}/`)
  );
}
