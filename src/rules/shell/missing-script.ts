import type { Project } from '../../engine/project.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { hasScriptExtension } from '../../facts/shell/invocation.js';
import type { ScriptUse } from '../../facts/shell/script-uses.js';
import { traceRemoval } from '../../history/trace.js';
import { isAmongTests } from '../../standing/on-purpose.js';
import { isTemplate } from '../../standing/templates.js';
import { isDefined } from '../../util/collections.js';
import { folderOf, nameOf, withoutExtension } from '../../util/paths.js';
import { describeUse, locateUse } from './locate-use.js';
import { mendUse } from './mend-use.js';
import { readScripts, type Script } from './scripts.js';

const MAX_DOCKERFILES = 20;

export const missingScript: Rule = {
  id: 'missing-script',
  severity: 'error',
  description: 'A shell script, a task runner or a workflow runs a file that is missing.',
  advice: 'Point it at where the file is now. If the file is optional, test for it first.',
  example: '`source "$SCRIPT_DIR/lib.sh"` after `lib.sh` moved to `lib/common.sh`.',
  whenToDisable: 'When scripts are copied into another layout before they run.',
  runsIn: 'change',
  async check(context) {
    const scripts = await readScripts(context);
    const problems = scripts.flatMap((script) => script.uses.map((use) => judge(context, script, use)));
    return (await Promise.all(problems)).filter(isDefined);
  },
};

async function judge(context: RuleContext, script: Script, use: ScriptUse): Promise<Problem | undefined> {
  const { project, checked, unverifiable } = context;
  const verdict = locateUse(project, script, use);
  if (verdict.status === 'found') return void checked(script.path);
  if (verdict.status === 'unverifiable' || use.isGuarded || use.mayFail || hasFallback(project, script, use))
    return void unverifiable(script.path);
  const isSure =
    !verdict.mayBeMadeLater &&
    !isUnprovenGuess(project, script, use) &&
    (script.runner
      ? isSureInRunner(project, script, use, verdict.paths)
      : isSureWithoutHistory(project, use, verdict.paths));
  // History costs requests, and a change answers neither for what was lost before it nor for a guess.
  const trace =
    isSure || (context.change && !isTakenAway(context.change, verdict.paths))
      ? undefined
      : await traceRemoval(context, verdict.paths);
  if (!isSure && (!trace || (await isPutBeside(project, script, use)))) return void unverifiable(script.path);
  checked(script.path);
  const resolved =
    trace?.was ?? verdict.paths.find((path) => project.tree.isFolder(folderOf(path))) ?? verdict.paths[0] ?? '';
  const verb = use.how === 'source' ? 'sources' : 'runs';
  return {
    path: script.path,
    line: use.line,
    column: use.column,
    target: use.written,
    message: `The ${script.runner?.noun ?? 'script'} ${verb} ${describeUse(use, resolved)}, which does not exist.`,
    ...mendUse(context, script, use),
  };
}

/** An image may bring together a script and a file that lie apart here. */
async function isPutBeside({ tree, snapshot }: Project, { path }: Script, { written }: ScriptUse): Promise<boolean> {
  if (!tree.hasName(nameOf(written))) return false;
  const dockerfiles = tree.entries.filter((entry) => /^(Docker|Container)file/.test(nameOf(entry.path)));
  const texts = await Promise.all(dockerfiles.slice(0, MAX_DOCKERFILES).map((entry) => snapshot.text(entry.path)));
  return texts.some((text) => [path, written].every((one) => text?.includes(nameOf(one))));
}

function isTakenAway(change: NonNullable<RuleContext['change']>, paths: readonly string[]): boolean {
  return paths.some((path) => change.baseTree.has(path));
}

/** A script that serves two layouts tries one name in several places. */
function hasFallback(project: Project, script: Script, use: ScriptUse): boolean {
  const isAlternative = (other: ScriptUse): boolean =>
    other.written !== use.written &&
    other.isConditional &&
    nameOf(other.written) === nameOf(use.written) &&
    locateUse(project, script, other).status === 'found';
  return use.isConditional && script.uses.some(isAlternative);
}

/** What a variable that is set elsewhere stands for is a guess, until it leads to another file in the same folder. */
function isUnprovenGuess(project: Project, script: Script, use: ScriptUse): boolean {
  const bearsOut = (other: ScriptUse): boolean =>
    folderOf(other.written) === folderOf(use.written) && locateUse(project, script, other).status === 'found';
  return use.place?.isGuess === true && !script.uses.some(bearsOut);
}

/** A path from an unknown folder, or of a file that may be a setting or a program, needs history to show that it was here. */
function isSureWithoutHistory(
  { tree }: Project,
  { place, how, written, followsDownload }: ScriptUse,
  paths: readonly string[],
): boolean {
  if (!place) return false;
  const isReadByShell = how === 'source' || how === 'shell';
  if (place.base !== 'start')
    return hasScriptExtension(place.text) || (isReadByShell && isNamedLikeLibrary(nameOf(place.text)));
  if (followsDownload || !isReadByShell || !hasScriptExtension(place.text)) return false;
  const tail = place.text.replace(/^(\/\.{1,2}(?=\/))*/, '');
  const isFoundFromElsewhere = tree.named(nameOf(tail)).some(({ path }) => `/${path}`.endsWith(tail));
  return written.includes('/') && !isFoundFromElsewhere && paths.some((path) => tree.isFolder(folderOf(path)));
}

/** A runner's folder is known. What is left in doubt is whether a build, a download or a copy makes the file. */
function isSureInRunner(
  { tree }: Project,
  { path }: Script,
  use: ScriptUse,
  [likeliest = '']: readonly string[],
): boolean {
  if (isTemplate(path) || isAmongTests(path) || use.followsDownload || !hasScriptExtension(likeliest)) return false;
  if (/\.(mk|just)$/.test(path) || (use.how === 'source' && !use.written.includes('/'))) return false;
  const folder = folderOf(likeliest);
  if (!/\.[cm]?js$/.test(likeliest)) return tree.isFolder(folder) || tree.isFolder(folderOf(folder));
  const stem = withoutExtension(nameOf(likeliest));
  const isCompiled = ['ts', 'mts', 'cts', 'tsx', 'coffee', 'res'].some((ending) => tree.hasName(`${stem}.${ending}`));
  return !isCompiled && (tree.isFolder(folder) || /^(scripts?|tools)$/.test(nameOf(folder)));
}

/** `common` or `functions`, and not a file of settings that a person or an earlier step writes. */
function isNamedLikeLibrary(name: string): boolean {
  return /^[a-z][\w-]*$/.test(name) && !/env|conf|vars|setting|cred|token|version|activate|profile|rc$/.test(name);
}
