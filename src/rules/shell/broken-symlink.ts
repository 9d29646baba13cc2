import { quote } from '../../engine/finding.js';
import type { Repair } from '../../engine/repair.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { removalEvidence } from '../../history/evidence.js';
import { traceRemoval } from '../../history/trace.js';
import { isAmongTests, isBrokenOnPurpose } from '../../standing/on-purpose.js';
import { folderOf, joinPath, relativePath } from '../../util/paths.js';
import { fileInClone } from '../links/mend/disk-paths.js';
import { brokenDazzlelinks } from './dazzlelinks.js';
import { followRename, similarFile } from './follow-rename.js';

export const brokenSymlink: Rule = {
  id: 'broken-symlink',
  severity: 'error',
  description: "A symlink or `.dazzlelink` leads to nothing, back to itself, or into one person's checkout.",
  advice: 'Point it at where the file is now, by a relative path, or remove it.',
  example: '`CLAUDE.md` links to `AGENTS.md`, which moved to `docs/`.',
  whenToDisable: 'When links are meant to resolve only after a build or an install.',
  runsIn: 'change',
  async check(context) {
    const links = [...context.project.snapshot.symlinks].filter(
      ([path]) => context.includes(path) && !isBrokenOnPurpose(path),
    );
    const judged = links.map(([path, target]) => judge(context, path, target));
    return (await Promise.all([...judged, brokenDazzlelinks(context)])).flat();
  },
};

async function judge(context: RuleContext, path: string, target: string): Promise<Problem[]> {
  const { project } = context;
  const { snapshot } = project;
  const destination = snapshot.locate(path);
  const problem = { path, line: 1, column: 1, target };
  const own = destination.kind === 'outside' ? fileInClone(snapshot, target) : undefined;
  if (own !== undefined && own !== path) {
    context.checked(path);
    const message = `The symlink leads to ${quote(own)} by an absolute path, which works in one checkout only.`;
    const proof = `The path ends in ${quote(own)}, which is in this repository.`;
    const suggestion = relativePath(folderOf(path), own);
    return [
      { ...problem, message, severity: 'warning', suggestion, repair: async () => point(path, target, own, proof) },
    ];
  }
  const isBuilt =
    destination.kind === 'missing' &&
    (snapshot.isGitIgnored(destination.path) ||
      snapshot.isGitIgnored(`${destination.path}/`) ||
      /(^|\/)(node_modules|\.git)\//.test(destination.path));
  (isBuilt || destination.kind === 'outside' || destination.kind === 'submodule'
    ? context.unverifiable
    : context.checked)(path);
  if (destination.kind === 'loop')
    return [{ ...problem, message: `The symlink to ${quote(target)} leads round in a loop.` }];
  if (destination.kind !== 'missing' || isBuilt) return [];
  // Among tests, a link that never led anywhere was most likely made so.
  if (isAmongTests(path) && !(await traceRemoval(context, [destination.path]))) return [];
  // In a chain of links, only the last one is wrong.
  const isLast = joinPath(folderOf(path), target) === destination.path;
  const rename = async (): ReturnType<typeof followRename> =>
    isLast ? followRename(context, path, (from) => [joinPath(folderOf(from), target) ?? []].flat()) : undefined;
  return [
    {
      ...problem,
      message: `The symlink leads to ${quote(destination.path)}, which does not exist.`,
      async explain() {
        const [trace, found] = await Promise.all([traceRemoval(context, [destination.path]), rename()]);
        const now = found?.now ?? (trace ? trace.target?.path : similarFile(project, destination.path));
        const suggestion = now === undefined || now === path ? undefined : relativePath(folderOf(path), now);
        return { evidence: removalEvidence(trace), suggestion };
      },
      async repair() {
        const found = await rename();
        return found && point(path, target, found.now, found.proof);
      },
    },
  ];
}

/** A symlink's text is its target. */
function point(path: string, oldText: string, file: string, proof: string): Repair {
  const newText = relativePath(folderOf(path), file);
  const edits = [{ path, line: 1, column: 1, oldText, newText }];
  return { summary: `Point the symlink at ${quote(newText)}`, proof, edits };
}
