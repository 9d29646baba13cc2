import { quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { commitEvidence, isOwnLoss, losingCommit } from '../../history/loss.js';
import { isForContributors, isManual, isReadme } from '../../standing/audience.js';
import { isEntryPoint } from '../../standing/names.js';
import { isDefined } from '../../util/collections.js';
import { unreadablePackages } from '../shell/unreadable-tasks.js';
import { RUNNERS } from './commands/catalog.js';
import { findLostTasks, type LostTask } from './commands/lost-tasks.js';
import { scriptMentions } from './paths/mentions.js';
import { pathProblems } from './paths/path-problems.js';
import { tellsOfAnotherProject } from './paths/suspects.js';
import { isLikelyTheReaders, verdictOn } from './verdict.js';

/** Names that most projects have, so that a manual means its reader's. */
const USUAL_TASK = /^(dev|build|start|test|serve|preview|lint|deploy|install|clean|format|watch|all|typecheck)$/;

export const missingCommand: Rule = {
  id: 'missing-command',
  severity: 'warning',
  description:
    'A command runs a script or target that the repository had and has no longer. It is an error in the change that removes it.',
  advice: 'Write the command that does the job now, or bring the old name back.',
  example: '`npm run docs:index` in a doc, after that script left `package.json`.',
  whenToDisable: "For a doc whose commands run in its reader's project.",
  runsIn: 'change',
  check,
  checkChange: check,
};

async function check(context: RuleContext): Promise<Problem[]> {
  const [scripts, tasks] = await Promise.all([
    pathProblems(context, scriptMentions),
    findLostTasks(context).then((lost) => Promise.all(lost.map((one) => taskProblem(context, one)))),
  ]);
  return [...scripts, ...tasks.filter(isDefined), ...(await unreadablePackages(context))];
}

async function taskProblem(context: RuleContext, lost: LostTask): Promise<Problem | undefined> {
  const { doc, call, excerpt, path, loss, hasNamesake } = lost;
  const isCommon = USUAL_TASK.test(call.name);
  const isElsewhere = (): boolean =>
    !lost.isAtHome || (!isEntryPoint(doc.path) && tellsOfAnotherProject(context.project, doc));
  if ((isCommon && (isManual(doc) || isElsewhere())) || definesItself(lost)) return undefined;
  const isUnmistakable = !hasNamesake && (!isCommon || isForContributors(doc) || isReadme(doc));
  const claim = {
    doc,
    excerpt,
    name: excerpt.text,
    loss,
    isUnmistakable,
    isCommon: isCommon && !isForContributors(doc),
  };
  const verdict = await verdictOn(context.project, claim);
  if (!verdict || (await isLikelyTheReaders(context.project, claim))) return undefined;
  const isOwn = isOwnLoss(context, loss);
  return {
    path: doc.path,
    line: excerpt.line,
    column: excerpt.column,
    target: excerpt.text,
    key: `${call.kind} ${call.name}`,
    severity: verdict === 'planned' ? 'notice' : isOwn ? 'error' : 'warning',
    message: `The ${RUNNERS[call.kind].noun} ${quote(call.name)} was removed from ${quote(path)}${isOwn ? ' in this change' : ''}.`,
    explain: async () => ({
      evidence: commitEvidence('Removed', await losingCommit(context, loss, path, lost.holds), path),
    }),
  };
}

/** A doc that shows a task's definition has its reader add it. */
function definesItself({ doc, call: { name, kind } }: LostTask): boolean {
  const definition = kind === 'script' ? `"${name}":` : `${name}:`;
  return doc.facts.codeBlocks.some(({ text }) =>
    text.split('\n').some((line) => (kind === 'script' ? line.includes(definition) : line.trim() === definition)),
  );
}
