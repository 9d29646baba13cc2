import { type Doc, sectionAt } from '../../engine/doc.js';
import { quote } from '../../engine/finding.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { isDistinctive, quotedName } from '../../facts/claims/names.js';
import { isDefined } from '../../repo/collections.js';
import type { TreeEntry } from '../../repo/tree.js';
import { docsToJudge, latestChange } from './past/latest-change.js';
import { commitEvidence, isOwnLoss, losingCommit } from './past/loss.js';
import { surroundingsOf } from './surroundings.js';
import { findAbsent, findDefiner, holdsName } from './symbols/code-search.js';
import { droppedBy, type LostName, lostInHistory, rewrittenSources } from './symbols/lost-names.js';
import { verdictOn } from './verdict.js';
import { saysItIsAbsent } from './wording.js';

interface Mention {
  readonly doc: Doc;
  readonly excerpt: Excerpt;
  readonly name: string;
}

/** Names that systems and common tools give a meaning, whatever the code does with them. */
const EVERYONES = new RegExp(
  `^(${[
    '(XDG|LC|GITHUB|GH|GIT|AWS|NODE|NPM|npm|CARGO|RUST|SSH|SSL|DOCKER|HOMEBREW|PIP|LD|DYLD)_\\w+',
    '(HTTPS?|NO|ALL)_PROXY|(NO|FORCE)_COLOR|VIRTUAL_ENV|(GO|PYTHON)[A-Z]+|[A-Z]+_HOME',
    '--(help|version|global|save(-\\w+)?|no-verify|no-ff|ff-only|force-with-lease|allow-unrelated-histories|amend|rebase)',
  ].join('|')})$`,
);
const SLASH_COMMAND = /(^|[\s(（])\/[a-z][\w:-]*(?![\w/:-])/;
const MIN_NAME_LENGTH = 5;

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

function mentionsIn(doc: Doc): Mention[] {
  return doc.facts.codeSpans.flatMap((excerpt) => {
    const name = excerpt.inLink ? undefined : quotedName(excerpt.text);
    const isName = name !== undefined && name.length >= MIN_NAME_LENGTH && isDistinctive(name) && !EVERYONES.test(name);
    // The flags of an agent's slash command are in its prompt, not in code.
    if (name?.startsWith('--') && SLASH_COMMAND.test(sectionAt(doc, excerpt.line).heading?.text ?? '')) return [];
    // A word in capitals may be a placeholder or an abbreviation, unless it is written as a variable.
    return isName && (!/^[A-Z\d]+$/.test(name) || /^\$|=/.test(excerpt.text)) ? [{ doc, excerpt, name }] : [];
  });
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
