import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { fixedStartOf, isTooComplex, matchPattern } from '../../repo/glob.js';
import { joinPath } from '../../repo/paths.js';
import type { Tree } from '../../repo/tree.js';
import { traceRemoval } from '../links/mend/moves.js';
import { removalEvidence } from '../removed.js';
import { projectFolderOf } from './agent-files.js';
import { ruleGlobs } from './rule-globs.js';

/** A rule for `*.ts, *.tsx` is not wrong for want of a `.tsx` file, so a glob with no folder counts only when none matches. */
export function deadGlobs(context: RuleContext, doc: Doc): Problem[] {
  const { project, change, checked } = context;
  if (fieldText(doc.facts, 'alwaysApply') === 'true') return [];
  const globs = ruleGlobs(doc).filter(({ glob }) => !/^[!~]|\.\.\//.test(glob) && !isTooComplex(glob));
  checked(doc.path, globs.length);
  const placeOf = (glob: string): string => joinPath(projectFolderOf(doc.path), fixedStartOf(glob)) ?? '';
  const dead = globs.filter(({ glob }) => !matchesAny(project.tree, glob) && !isOutOfSight(project, placeOf(glob)));
  return dead
    .filter(({ glob }) => dead.length === globs.length || (glob.includes('/') && !project.tree.has(placeOf(glob))))
    .map(({ line, column, glob }) => ({
      path: doc.path,
      line,
      column,
      target: glob,
      message: `The glob ${quote(glob)} matches no file${dead.length === globs.length ? ', so this rule is never applied by path' : ''}.`,
      severity: change?.baseTree.has(placeOf(glob)) && !project.tree.has(placeOf(glob)) ? 'error' : 'warning',
      explain: async () => ({
        evidence: project.tree.has(placeOf(glob)) ? [] : removalEvidence(await traceRemoval(context, [placeOf(glob)])),
      }),
    }));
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
