import type { Doc } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { commitEvidence, isOwnLoss, losingCommit } from '../../history/loss.js';
import { agentFileKind } from '../../standing/agent-files.js';
import { isForContributors } from '../../standing/audience.js';
import { isDefined } from '../../util/collections.js';
import { type Surroundings, surroundingsOf } from './surroundings.js';
import { verdictOn } from './verdict.js';
import { findMismatches, type Mismatch } from './versions/mismatches.js';
import { saysItIsAbsent, speaksOfAnExample, speaksOfThePast } from './wording.js';

const STACK = /\b(stack|technolog\w+|built (with|on|using)|powered by|frameworks?|prerequisites|requirements)\b/i;
const IN_USE = /\b(uses?|using|runs? on|written in|requires?|needs?)\b[^.]{0,40}$/i;
const WE_USE =
  /\b(we|(this|the|our) (app|project|repo\w*|service|site|(front|back)-?end)) (uses?|runs? on)\b[^.]{0,40}$/i;
/** A version that is compared, planned or blamed is not the one in use. */
const NOT_IN_USE =
  /\b(upgrad|migrat|bump|drop|support|compatib|introduc|added|will|plan|roadmap|bug|unlike|not|never|avoid|don't|if|when|differ|alternative|since\b)/i;

export const versionMismatch: Rule = {
  id: 'version-mismatch',
  severity: 'warning',
  description: 'A doc states a major version that the nearest manifest does not accept.',
  advice: 'Write the version that the manifest has, or leave the number out.',
  example: '"React 18" in a doc, after `package.json` moved to `^19.0.0`.',
  whenToDisable: 'For a doc that compares versions.',
  runsIn: 'change',
  check,
  checkChange: check,
};

async function check(context: RuleContext): Promise<Problem[]> {
  const problems = (await findMismatches(context)).map(async (mismatch) =>
    (await isStatedAsInUse(context, mismatch)) ? toProblem(context, mismatch) : undefined,
  );
  return (await Promise.all(problems)).filter(isDefined);
}

async function isStatedAsInUse({ project }: RuleContext, { doc, stated, demand, loss }: Mismatch): Promise<boolean> {
  const words = await surroundingsOf(project, doc, stated);
  // A sentence that gives the manifest's version too says the other of something else.
  if (new RegExp(`\\bv${/\d+/.exec(demand.range)?.[0]}\\b`).test(words.passage)) return false;
  if (
    words.isInCodeBlock ||
    NOT_IN_USE.test(`${words.before} ${words.after.slice(0, 40)}\n${words.headings.at(-1) ?? ''}`)
  )
    return false;
  if (/\b(sample|example|tutorial|guide)\b/i.test(words.lead)) return false;
  if (describesThisProject(doc, words))
    return !saysItIsAbsent(words) && !speaksOfThePast(words) && !speaksOfAnExample(words);
  // Elsewhere it takes history to show that the words were about this manifest.
  if (!loss) return false;
  const claim = { doc, excerpt: stated, name: stated.text, loss, isUnmistakable: false, isCommon: true };
  const verdict = await verdictOn(project, claim);
  return verdict !== undefined && verdict !== 'planned';
}

/** A list of the stack, the opening of a README or of an agent's instructions, or a sentence on what is in use. */
function describesThisProject(doc: Doc, { before, lead, headings }: Surroundings): boolean {
  if (STACK.test([before, lead, ...headings.slice(-2)].join('\n')) || WE_USE.test(before)) return true;
  const isFrontPage = /^readme\.\w+$/i.test(doc.path) || agentFileKind(doc.path) === 'instructions';
  const isOpening = headings.length <= 1 || /\b(overview|about)\b/i.test(headings.at(-1) ?? '');
  return (isFrontPage && isOpening) || (IN_USE.test(before) && (isFrontPage || isForContributors(doc)));
}

function toProblem(context: RuleContext, { doc, stated, demand, loss, accepts }: Mismatch): Problem {
  const when = loss && isOwnLoss(context, loss) ? ' since this change' : '';
  return {
    path: doc.path,
    line: stated.line,
    column: stated.column,
    target: stated.text,
    key: `${demand.name} ${stated.major}`,
    message: `The doc says ${quote(`${stated.name} ${stated.major}`)}, but ${quote(demand.path)} has ${quote(`${demand.name} ${demand.range}`)}${when}.`,
    async explain() {
      const commit = loss && (await losingCommit(context, loss, demand.path, accepts));
      return { evidence: commitEvidence(commit ? 'Changed' : 'The manifest', commit, demand.path) };
    },
  };
}
