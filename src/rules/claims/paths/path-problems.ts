import type { Change } from '../../../engine/change.js';
import type { Doc } from '../../../engine/doc.js';
import { quote } from '../../../engine/finding.js';
import type { Project } from '../../../engine/project.js';
import { startingFolders } from '../../../engine/quoted-paths.js';
import type { Repair } from '../../../engine/repair.js';
import type { Problem, RuleContext } from '../../../engine/rule.js';
import { careOf } from '../../../history/care.js';
import { uncommittedChange, wasWrittenBefore } from '../../../history/latest-change.js';
import { commitEvidence, isOwnLoss } from '../../../history/loss.js';
import type { Commit } from '../../../repo/repository.js';
import { agentFileKind } from '../../../standing/agent-files.js';
import { isForContributors, isPrompt, tellsOfThePast } from '../../../standing/audience.js';
import { isDefined } from '../../../util/collections.js';
import { folderOf, isWithin } from '../../../util/paths.js';
import { unlessLeftBehind } from '../rename-doubts.js';
import { surroundingsOf } from '../surroundings.js';
import { isLikelyTheReaders, type LostClaim, namesBoth, verdictOn } from '../verdict.js';
import { hasFolder, isTelling } from './common-names.js';
import { findLostMentions } from './find-lost.js';
import { isMadeOrTestedFor } from './made-paths.js';
import { keepOwn } from './own-paths.js';
import { respell } from './respell.js';
import { type LostMention, type MentionReader, needsExactPath } from './suspects.js';

/** The problems among the paths that `read` finds in docs. */
export async function pathProblems(context: RuleContext, read: MentionReader): Promise<Problem[]> {
  const own = await keepOwn(context, await findLostMentions(context, read));
  return (await Promise.all(own.map((lost) => judge(context, lost)))).filter(isDefined);
}

async function judge(context: RuleContext, lost: LostMention): Promise<Problem | undefined> {
  const { project } = context;
  const suggestion = respell(project.tree, lost);
  const [claim, isDeclared] = [claimOf(lost, suggestion), lost.mention.form === 'declared'];
  if (!isDeclared && (await isLikelyTheReaders(project, claim))) return undefined;
  const verdict = isDeclared ? 'outlived' : await verdictOn(project, claim);
  if (!verdict || (await isMadeOrTestedFor(project, lost.doc, lost.mention.path))) return undefined;
  if (lost.lookalikes.length === 0) context.checked(lost.doc.path);
  // A rename proves nothing about words that were written after it, or that only resemble a path far away.
  const isProved = (verdict === 'outlived' || verdict === 'reworded') && (lost.isExact || isNearby(context, lost));
  const problem = toProblem(context, lost, suggestion, isProved);
  if (verdict === 'planned' || (await isNotWorthAStop(context, lost))) return { ...problem, severity: 'notice' };
  return { ...problem, isDoubtful: verdict !== 'outlived' || tellsOfThePast(lost.doc) };
}

async function isNotWorthAStop(context: RuleContext, { doc, mention, loss }: LostMention): Promise<boolean> {
  if (!context.change || needsExactPath(mention)) return false;
  // Of a file that was already gone, a skill may say how to make it, and a translation only repeats its original.
  const mayKnow =
    !isOwnLoss(context, loss) &&
    (isPrompt(context.project.tree, doc) ||
      (await isOlderElsewhere(context.project, context.change, doc, mention.spelled)));
  return mayKnow || (await careOf(context, doc)) === 'left';
}

async function isOlderElsewhere({ docs }: Project, change: Change, doc: Doc, words: string): Promise<boolean> {
  const quoting = docs.filter(
    (other) =>
      other !== doc &&
      other.standing === 'living' &&
      [...other.facts.codeSpans, ...other.facts.codeBlocks].some(({ text }) => text.includes(words)),
  );
  return (await Promise.all(quoting.map((other) => wasWrittenBefore(change, other, words)))).includes(true);
}

function isCertain({ doc, path, isExact }: LostMention): boolean {
  // A tool's docs name the workflows and settings that it writes for its users, and its own repository may have them too.
  const mayBeReaders = path.startsWith('.') && folderOf(doc.path) !== '' && !isForContributors(doc);
  return isExact && !mayBeReaders && !tellsOfThePast(doc);
}

function isNearby({ project }: RuleContext, { doc, path }: LostMention): boolean {
  return (
    isForContributors(doc) ||
    folderOf(doc.path) === '' ||
    startingFolders(project.tree, doc.path).some((folder) => folder !== '' && isWithin(path, folder))
  );
}

/** The new path close by, or a file that went into the doc's own skill. */
async function isInDoubt(
  { project }: RuleContext,
  { doc, mention, renamedTo = '' }: LostMention,
  suggestion: string,
): Promise<boolean> {
  if (
    agentFileKind(doc.path) === 'skill' &&
    isWithin(renamedTo, folderOf(doc.path)) &&
    !isWithin(mention.path, folderOf(doc.path)) &&
    hasFolder(mention.path)
  )
    return true;
  const { nearby } = await surroundingsOf(project, doc, mention);
  return [suggestion, renamedTo].some((successor) => namesBoth(nearby, mention.spelled, successor));
}

function claimOf({ doc, mention, loss, isExact, lookalikes }: LostMention, successor: string | undefined): LostClaim {
  const isCommon = !isTelling(mention.path);
  const isUnmistakable = isExact && !isCommon && lookalikes.length === 0 && hasFolder(mention.path);
  return { doc, excerpt: mention, name: mention.spelled, loss, successor, isUnmistakable, isCommon };
}

function toProblem(
  context: RuleContext,
  lost: LostMention,
  suggestion: string | undefined,
  isProved: boolean,
): Problem {
  const { doc, mention, path, renamedTo, loss } = lost;
  const isOwn = isOwnLoss(context, loss);
  const fate = renamedTo === undefined ? 'removed' : `renamed to ${quote(renamedTo)}`;
  const repair = async (): Promise<Repair | undefined> => {
    if (suggestion === undefined || renamedTo === undefined) return undefined;
    const commit = await removingCommit(context, lost);
    const { line, column, text } = mention;
    const isSafe = isProved && !(await isInDoubt(context, lost, suggestion));
    const trace = { was: path, target: { path: renamedTo }, commit: loss.commit };
    return unlessLeftBehind(context, doc, mention, trace, {
      ...(isSafe ? {} : { needsApproval: true }),
      summary: `Write ${quote(suggestion)} for ${quote(text)}`,
      proof: `${quote(path)} was ${fate}${commit ? ` in ${commit.sha.slice(0, 7)}` : ''}.`,
      edits: [{ path: doc.path, line, column, oldText: text, newText: suggestion }],
    });
  };
  return {
    path: doc.path,
    line: mention.line,
    column: mention.column,
    target: mention.text,
    key: mention.path,
    severity: isOwn && isCertain(lost) ? 'error' : 'warning',
    message: `${quote(path)} was ${fate}${isOwn ? ' in this change' : ''}.`,
    suggestion,
    explain: async () => ({
      evidence: commitEvidence(renamedTo === undefined ? 'Removed' : 'Renamed', await removingCommit(context, lost)),
    }),
    repair,
  };
}

async function removingCommit({ project }: RuleContext, { path, loss }: LostMention): Promise<Commit | undefined> {
  if (loss.commit) return loss.commit;
  if ((await project.derive(uncommittedChange))?.baseTree.has(path)) return undefined;
  return (await project.history.commits(path, { limit: 1 }))?.[0];
}
