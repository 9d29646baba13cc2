import { lossIn, type Revision } from '../../code/revisions.js';
import type { Doc } from '../../engine/doc.js';
import type { Extractor } from '../../engine/fact-store.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { readStatements, type Statements } from '../../facts/claims/statements.js';
import { docsToJudge } from '../../history/latest-change.js';
import { commitEvidence, isOwnLoss, losingCommit } from '../../history/loss.js';
import type { VersionTest } from '../../history/versions.js';
import { groupBy, isDefined } from '../../util/collections.js';
import { severityOfWords } from '../claims/verdict.js';

/** Words of a doc that an earlier version of a file bore out, and that the code now refutes. */
export interface Contradiction {
  readonly doc: Doc;
  readonly excerpt: Excerpt;
  readonly key: string;
  readonly revision: Revision;
  /** Whether a version of that file bears the words out. */
  readonly holds: VersionTest;
  /** `when` is " in this change", or empty. */
  message(when: string): string;
  /** Set where this kind of proof is wrong too often for a warning. */
  readonly isWeak?: boolean;
  /** Where the code says otherwise now. */
  readonly place?: { readonly path: string; readonly line: number };
}

export type Detector = (context: RuleContext) => Promise<Contradiction[]>;
export type InDoc<Claim> = Claim & { readonly doc: Doc };

const STATEMENTS: Extractor<Statements> = { name: 'statements', extract: readStatements };

/** One kind of statement, from each doc that is meant to be true. */
export async function statementsIn<Kind extends keyof Statements>(
  context: RuleContext,
  kind: Kind,
): Promise<InDoc<Statements[Kind][number]>[]> {
  const { workspace } = context.project;
  const docs = docsToJudge(context, ({ files }) =>
    files.some(({ before, path }) => before && !context.project.doc(path)),
  );
  const read = docs.map(async (doc) => {
    const statements = await workspace.facts.extract(STATEMENTS, doc.entry);
    return (statements?.[kind] ?? []).map((claim) => ({ ...claim, doc }));
  });
  return (await Promise.all(read)).flat();
}

/** The problems of those contradictions whose words the doc had while they were true. */
export function proved(...detectors: Detector[]): (context: RuleContext) => Promise<Problem[]> {
  return async (context) => {
    const found = (await Promise.all(detectors.map((detect) => detect(context)))).flat();
    // Several earlier versions may bear out the same words. The newest speaks for them.
    const alike = groupBy(found, ({ doc, excerpt, key }) => `${doc.path}\0${excerpt.line}\0${key}`);
    return (await Promise.all([...alike.values()].map(([first]) => first && prove(context, first)))).filter(isDefined);
  };
}

/** A rule that also reports what some detectors find. */
export function widened(rule: Rule, ...finders: ((context: RuleContext) => Promise<Problem[]>)[]): Rule {
  const adding =
    <Context extends RuleContext>(own: (context: Context) => Problem[] | Promise<Problem[]>) =>
    async (context: Context): Promise<Problem[]> => {
      const [first, ...more] = await Promise.all([own(context), ...finders.map((find) => find(context))]);
      const taken = new Set(first.map(({ path, line }) => `${path}\0${line}`));
      return [...first, ...more.flat().filter(({ path, line }) => !taken.has(`${path}\0${line}`))];
    };
  const checkInAudit = rule.checkInAudit && adding(rule.checkInAudit);
  return { ...rule, check: adding(rule.check), checkChange: adding(rule.checkChange ?? rule.check), checkInAudit };
}

async function prove(context: RuleContext, found: Contradiction): Promise<Problem | undefined> {
  const { doc, excerpt, key, revision, holds, place } = found;
  const { before, after } = revision;
  const loss = await lossIn(context.project, revision, holds);
  const claim = loss && { doc, excerpt, name: excerpt.text, loss, isUnmistakable: false, isCommon: false };
  const severity = claim && (await severityOfWords(context, claim));
  if (!loss || !severity) return undefined;
  context.checked(doc.path);
  return {
    path: doc.path,
    line: excerpt.line,
    column: excerpt.column,
    target: excerpt.text,
    key,
    severity: found.isWeak ? 'notice' : severity,
    message: found.message(isOwnLoss(context, loss) ? ' in this change' : ''),
    sources: context.change && [{ path: (after ?? before).path, sha: after?.sha ?? '' }],
    async explain() {
      const commit = await losingCommit(context, loss, before.path, holds);
      return {
        evidence: [...commitEvidence('Changed', commit), ...(place ? [{ message: 'The code now.', ...place }] : [])],
      };
    },
  };
}
