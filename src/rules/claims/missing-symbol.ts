import { findDefiner } from '../../code/find-definitions.js';
import { mayBeInherited } from '../../code/inheritance.js';
import { findAbsent, holdsName } from '../../code/search.js';
import { quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { latestChange } from '../../history/latest-change.js';
import { commitEvidence, isOwnLoss, losingCommit } from '../../history/loss.js';
import { groupBy, isDefined } from '../../util/collections.js';
import { surroundingsOf } from './surroundings.js';
import { isAnotherTools, isDocsOwnVariable, isStillAWord, mayLiveElsewhere } from './symbols/doubts.js';
import { droppedBy, type Holders, heldInHistory, type LostName } from './symbols/lost-names.js';
import { definesName, findMentions, type Mention } from './symbols/mentions.js';
import { severityOfWords } from './verdict.js';
import { saysItIsAbsent } from './wording.js';

export const missingSymbol: Rule = {
  id: 'missing-symbol',
  severity: 'warning',
  description:
    'A doc names a function, class, variable, flag, key, module or route that the code had, and has lost or moved.',
  advice: 'Write the name that it has now, or remove what the doc says about it.',
  example: '`openSession()` in a doc, after that function became `startSession`.',
  whenToDisable: 'When the docs describe code that lives in another repository or is generated.',
  runsIn: 'change',
  check,
  checkChange: check,
};

async function check(context: RuleContext): Promise<Problem[]> {
  const { project, change } = context;
  const latest = await latestChange(context);
  const dropped: Holders = latest ? await droppedBy(project, latest) : new Map();
  if (change && dropped.size === 0) return [];
  const mentions = await findMentions(context, (name) => !change || wordIn(dropped, name) !== undefined);
  const definerAmong = (holders: Holders, { name, form }: Mention) =>
    findDefiner(project, holders.get(wordIn(holders, name) ?? '') ?? [], name, (one) => definesName(one, name, form));
  const groups = [...groupBy(mentions, ({ name, form }) => `${form} ${name}`).values()] as [Mention, ...Mention[]][];
  const recent = await Promise.all(groups.map(([first]) => definerAmong(dropped, first)));
  const searched = new Set(groups.filter((_, index) => !change || recent[index]).map(([{ name }]) => name));
  const { absent, unknown } = await findAbsent(project, searched, latest?.files.map(({ path }) => path) ?? []);
  for (const { doc, name } of mentions.filter(({ form }) => form === 'quoted')) {
    if (unknown.has(name)) context.unverifiable(doc.path);
    else if (searched.has(name) && !absent.has(name)) context.checked(doc.path);
  }
  const past = await heldInHistory(project, new Set(change ? [] : [...absent].flatMap(wordsFor)));
  const problems = groups.map(async (same, index) => {
    const [first] = same;
    const word = wordIn(dropped, first.name) ?? wordIn(past.holders, first.name);
    if (word === undefined || !absent.has(first.name)) return [];
    const around = await Promise.all(same.map(({ doc, excerpt }) => surroundingsOf(project, doc, excerpt)));
    const isOwn = await Promise.all(same.map((mention) => isDocsOwnVariable(project, mention)));
    const open = same.filter(
      ({ name }, at) => around[at] && !isOwn[at] && !saysItIsAbsent(around[at]) && !isAnotherTools(name, around[at]),
    );
    const definer = recent[index] ?? (open.length > 0 ? await definerAmong(past.holders, first) : undefined);
    const lost =
      definer &&
      (latest && recent[index] ? { path: definer.path, loss: { change: latest } } : await past.trace(word, definer));
    if (!lost || (await isStillAWord(project, first, lost)) || (await mayBeInherited(project, definer, first.name)))
      return [];
    const judged = open.map(async (mention) => {
      const claim = { ...mention, loss: lost.loss, isUnmistakable: false, isCommon: false };
      const verdict = await severityOfWords(context, claim);
      const severity =
        verdict === 'warning' && (await mayLiveElsewhere(project, mention, definer)) ? 'notice' : verdict;
      return severity && { ...toProblem(context, mention, lost, word), severity };
    });
    return Promise.all(judged);
  });
  return (await Promise.all(problems)).flat().filter(isDefined);
}

/** The key `max-size` may come from the field `max_size`. */
function wordsFor(name: string): string[] {
  return name.includes('-') ? [name, name.replace(/^--/, '').replaceAll('-', '_')] : [name];
}

function wordIn(holders: Holders, name: string): string | undefined {
  return wordsFor(name).find((word) => holders.has(word));
}

function toProblem(
  context: RuleContext,
  { doc, excerpt, name }: Mention,
  { path, loss }: LostName,
  word: string,
): Problem {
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
        await losingCommit(context, loss, path, holdsName(context.project, word)),
        path,
      ),
    }),
  };
}
