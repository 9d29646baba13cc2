import { quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { traceRemoval } from '../../history/moves.js';
import { removalEvidence } from '../../history/removed.js';
import { isAmongTests, isBrokenOnPurpose } from '../../standing/on-purpose.js';
import { folderOf, relativePath } from '../../util/paths.js';

export const brokenSymlink: Rule = {
  id: 'broken-symlink',
  severity: 'error',
  description: 'A symlink leads to nothing in the repository, or back to itself.',
  advice: 'Point it at where the file is now, or remove it.',
  example: '`CLAUDE.md` links to `AGENTS.md`, which moved to `docs/`.',
  whenToDisable: 'When links are meant to resolve only after a build or an install.',
  runsIn: 'change',
  async check(context) {
    const links = [...context.project.snapshot.symlinks].filter(
      ([path]) => context.includes(path) && !isBrokenOnPurpose(path),
    );
    return (await Promise.all(links.map(([path, target]) => judge(context, path, target)))).flat();
  },
};

async function judge(context: RuleContext, path: string, target: string): Promise<Problem[]> {
  const { snapshot } = context.project;
  const destination = snapshot.locate(path);
  const isBuilt =
    destination.kind === 'missing' &&
    (snapshot.isGitIgnored(destination.path) ||
      snapshot.isGitIgnored(`${destination.path}/`) ||
      /(^|\/)(node_modules|\.git)\//.test(destination.path));
  (isBuilt || destination.kind === 'outside' || destination.kind === 'submodule'
    ? context.unverifiable
    : context.checked)(path);
  const problem = { path, line: 1, column: 1, target };
  if (destination.kind === 'loop')
    return [{ ...problem, message: `The symlink to ${quote(target)} leads round in a loop.` }];
  if (destination.kind !== 'missing' || isBuilt) return [];
  // Among tests, a link that never led anywhere was most likely made so.
  if (isAmongTests(path) && !(await traceRemoval(context, [destination.path]))) return [];
  const explain: Problem['explain'] = async () => {
    const trace = await traceRemoval(context, [destination.path]);
    return {
      evidence: removalEvidence(trace),
      suggestion: trace?.target && relativePath(folderOf(path), trace.target.path),
    };
  };
  return [{ ...problem, message: `The symlink leads to ${quote(destination.path)}, which does not exist.`, explain }];
}
