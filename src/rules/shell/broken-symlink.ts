import { quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { folderOf, relativePath } from '../../repo/paths.js';
import { traceRemoval } from '../links/mend/moves.js';
import { removalEvidence } from '../removed.js';

/** Tests of file handling keep links that are broken on purpose. */
const ON_PURPOSE =
  /(^|\/)_*(tests?|specs?)_*\/(.*[/_.-])?(broken|dangling|invalid|bad|loop|cycle|cyclic|circular|missing|non-?existent)/i;

export const brokenSymlink: Rule = {
  id: 'broken-symlink',
  severity: 'error',
  description: 'A symlink leads to nothing in the repository, or back to itself.',
  advice: 'Point it at where the file is now, or remove it.',
  example: '`CLAUDE.md` links to `AGENTS.md`, which moved to `docs/`.',
  whenToDisable: 'When links are meant to resolve only after a build or an install.',
  runsIn: 'change',
  check: (context) =>
    [...context.project.snapshot.symlinks]
      .filter(([path]) => context.includes(path) && !ON_PURPOSE.test(path))
      .flatMap(([path, target]) => judge(context, path, target)),
};

function judge(context: RuleContext, path: string, target: string): Problem[] {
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
  const explain: Problem['explain'] = async () => {
    const trace = await traceRemoval(context, [destination.path]);
    return {
      evidence: removalEvidence(trace),
      suggestion: trace?.target && relativePath(folderOf(path), trace.target.path),
    };
  };
  return [{ ...problem, message: `The symlink leads to ${quote(destination.path)}, which does not exist.`, explain }];
}
