import { findDefiner } from '../../code/find-definitions.js';
import { findAbsent, holdsName } from '../../code/search.js';
import { quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { docsToJudge, latestChange } from '../../history/latest-change.js';
import { commitEvidence, isOwnLoss, losingCommit } from '../../history/loss.js';
import type { TreeEntry } from '../../repo/tree.js';
import { isDefined } from '../../util/collections.js';
import { surroundingsOf } from './surroundings.js';
import { droppedBy, type LostName, lostInHistory, rewrittenSources } from './symbols/lost-names.js';
import { type Mention, mentionsIn } from './symbols/mentions.js';
import { verdictOn } from './verdict.js';
import { saysItIsAbsent } from './wording.js';

export const missingSymbol: Rule = {
  id: 'missing-symbol',
  severity: 'warning',
  description: 'A doc quotes a function, class, variable or flag that the code had and has nowhere now.',
  advice: 'Write the name that it has now, or remove what the doc says about it.',
  example: '`openSession()` in a doc, after that function became `startSession`.',
  whenToDisable: 'When the docs describe code that lives in another repository or is generated.',
  runsIn: 'change',
  check,
  checkChange: check,
};

async function check(context: RuleContext): Promise<Problem[]> {
  const { project } = context;
  const mentions = docsToJudge(context, (change) => rewrittenSources(project, change).length > 0).flatMap(mentionsIn);
  const lost = new Map((await findLost(context, mentions)).map((one) => [one.name, one]));
  const problems = mentions.map(async (mention) => {
    const found = lost.get(mention.name);
    if (!found || (await isStillAWord(context, found))) return undefined;
    const claim = { ...mention, loss: found.loss, isUnmistakable: false, isCommon: false };
    return (await verdictOn(project, claim)) ? toProblem(context, mention, found) : undefined;
  });
  return (await Promise.all(problems)).filter(isDefined);
}

async function findLost(context: RuleContext, mentions: readonly Mention[]): Promise<LostName[]> {
  const { project, change } = context;
  const names = new Set(mentions.map(({ name }) => name));
  const latest = names.size > 0 ? await latestChange(context) : undefined;
  const dropped = latest ? await droppedBy(project, latest, names) : new Map<string, TreeEntry[]>();
  const defined = [...dropped].map(async ([name, holders]) => {
    const definer = await findDefiner(project, holders, name);
    return latest && definer && { name, path: definer.path, loss: { change: latest } };
  });
  const recent = (await Promise.all(defined)).filter(isDefined);
  const searched = change ? new Set(recent.map(({ name }) => name)) : names;
  const { absent, unknown } = await findAbsent(project, searched, latest?.files.map(({ path }) => path) ?? []);
  for (const { doc, name } of mentions) {
    if (unknown.has(name)) context.unverifiable(doc.path);
    else if (searched.has(name) && !absent.has(name)) context.checked(doc.path);
  }
  const older = new Set([...absent].filter((name) => !recent.some((one) => one.name === name)));
  const docs = new Set(mentions.filter(({ name }) => older.has(name)).map(({ doc }) => doc));
  const isWorthTracing = async (name: string): Promise<boolean> => {
    const words = mentions
      .filter((one) => one.name === name)
      .map(({ doc, excerpt }) => surroundingsOf(project, doc, excerpt));
    return !(await Promise.all(words)).every(saysItIsAbsent);
  };
  return [
    ...recent.filter(({ name }) => absent.has(name)),
    ...(await lostInHistory(project, older, [...docs], isWorthTracing)),
  ];
}

/** A parser may make `--force` from the word `force`, and plain words are not searched for. */
async function isStillAWord({ project }: RuleContext, { name, path }: LostName): Promise<boolean> {
  const word = /^--(?:no-)?([a-z]+)$/.exec(name)?.[1];
  if (word === undefined) return false;
  return new RegExp(`["']${word}["']|^\\s*(pub )?${word}\\??:`, 'm').test((await project.snapshot.text(path)) ?? '');
}

function toProblem(context: RuleContext, { doc, excerpt }: Mention, { name, path, loss }: LostName): Problem {
  context.checked(doc.path);
  const when = isOwnLoss(context, loss) ? ' in this change' : '';
  return {
    path: doc.path,
    line: excerpt.line,
    column: excerpt.column,
    target: excerpt.text,
    key: name,
    message: `${quote(name)} was removed from ${quote(path)}${when}, and is nowhere else in the code.`,
    explain: async () => ({
      evidence: commitEvidence(
        'Removed',
        await losingCommit(context, loss, path, holdsName(context.project, name)),
        path,
      ),
    }),
  };
}
