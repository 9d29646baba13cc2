import { hasDocName } from '../../../config/file-roles.js';
import { quote } from '../../../engine/finding.js';
import type { Repair } from '../../../engine/repair.js';
import type { Problem, RuleContext } from '../../../engine/rule.js';
import { isDefined } from '../../../repo/collections.js';
import { extensionOf, folderOf, isWithin } from '../../../repo/paths.js';
import type { Commit } from '../../../repo/repository.js';
import { isSkillOwnPath } from '../../agents/skill-files.js';
import { isForContributors, isManual, isReadme, tellsOfThePast } from '../audience.js';
import { uncommittedChange } from '../past/latest-change.js';
import { commitEvidence, isOwnLoss } from '../past/loss.js';
import { isSource } from '../source-files.js';
import { surroundingsOf } from '../surroundings.js';
import { type LostClaim, verdictOn } from '../verdict.js';
import { speaksOfAnExample } from '../wording.js';
import { hasFolder, isTelling, isToolFile } from './common-names.js';
import { findLostMentions, type LostMention, type MentionReader } from './find-lost.js';
import { respell } from './respell.js';

/** The problems among the paths that `read` finds in docs. */
export async function pathProblems(context: RuleContext, read: MentionReader): Promise<Problem[]> {
  const found = (await findLostMentions(context, read)).filter((lost) => isAboutThisRepository(context, lost));
  const examples = await exampleFiles(context, found);
  const problems = found.map(async (lost) => {
    if (examples.has(keyOf(lost))) return undefined;
    const suggestion = respell(context.project.tree, lost);
    const verdict =
      lost.mention.form === 'declared' ? 'outlived' : await verdictOn(context.project, claimOf(lost, suggestion));
    if (!verdict) return undefined;
    if (lost.lookalikes.length === 0) context.checked(lost.doc.path);
    const problem = toProblem(context, lost, suggestion);
    // A rename proves nothing about words that were written after it.
    return verdict === 'outlived' ? problem : { ...problem, repair: undefined };
  });
  return (await Promise.all(problems)).filter(isDefined);
}

/** What can be told from the path and the kind of doc alone. */
function isAboutThisRepository({ project }: RuleContext, lost: LostMention): boolean {
  const { doc, mention, path, places, isExact } = lost;
  const isIgnored = (place: string): boolean => [place, `${place}/`].some(project.snapshot.isGitIgnored);
  if ([path, ...places].some(isIgnored) || (!isExact && project.roles.isIgnored(path))) return false;
  if (mention.form === 'declared') return true;
  // `missing-agent-reference` answers for these.
  if (isSkillOwnPath(doc.path, mention.text) && extensionOf(path) !== '') return false;
  if (!isTelling(mention.path) && !lost.isAtHome()) return false;
  const isBesideDoc = folderOf(doc.path) !== '' && isWithin(path, folderOf(doc.path));
  // A bare name of a data file is more often a kind of file than one file.
  if (!isExact && !hasFolder(mention.path) && isData(path) && !isBesideDoc) return false;
  if (isForContributors(doc)) return true;
  if (isToolFile(mention.path)) return isReadme(doc) && (isBesideDoc || mention.form === 'tree');
  if (isManual(doc)) return isTelling(mention.path) && (hasFolder(mention.path) || (isExact && isSource(path)));
  return isExact || hasFolder(mention.path) || isSource(path) || isBesideDoc;
}

/** The data files that a doc somewhere calls an example, or its reader's. That holds wherever it names them. */
async function exampleFiles({ project }: RuleContext, found: readonly LostMention[]): Promise<Set<string>> {
  const data = found.filter(
    ({ doc, mention, path }) => mention.form === 'quote' && isData(path) && !isForContributors(doc),
  );
  const words = await Promise.all(data.map(({ doc, mention }) => surroundingsOf(project, doc, mention)));
  return new Set(data.filter((_, index) => words[index] && speaksOfAnExample(words[index])).map(keyOf));
}

function isData(path: string): boolean {
  return extensionOf(path) !== '' && !isSource(path) && !hasDocName(path);
}

function keyOf({ doc, path }: LostMention): string {
  return `${doc.path}\0${path}`;
}

function claimOf({ doc, mention, loss, isExact, lookalikes }: LostMention, successor: string | undefined): LostClaim {
  const isCommon = !isTelling(mention.path);
  const isUnmistakable = isExact && !isCommon && lookalikes.length === 0 && hasFolder(mention.path);
  return { doc, excerpt: mention, name: mention.spelled, loss, successor, isUnmistakable, isCommon };
}

function toProblem(context: RuleContext, lost: LostMention, suggestion: string | undefined): Problem {
  const { doc, mention, path, renamedTo, loss, isExact } = lost;
  const isOwn = isOwnLoss(context, loss);
  const fate = renamedTo === undefined ? 'removed' : `renamed to ${quote(renamedTo)}`;
  const repair = async (): Promise<Repair | undefined> => {
    if (suggestion === undefined) return undefined;
    const commit = await removingCommit(context, lost);
    const { line, column, text } = mention;
    return {
      summary: `Write ${quote(suggestion)} for ${quote(text)}`,
      proof: `${quote(path)} was ${fate}${commit ? ` in ${commit.sha.slice(0, 7)}` : ''}.`,
      edits: [{ path: doc.path, line, column, oldText: text, newText: suggestion }],
    };
  };
  return {
    path: doc.path,
    line: mention.line,
    column: mention.column,
    target: mention.text,
    key: mention.path,
    severity: isOwn && isExact && !tellsOfThePast(doc) ? 'error' : 'warning',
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
