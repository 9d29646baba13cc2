import type { Change } from '../../engine/change.js';
import { sectionAt } from '../../engine/doc.js';
import { counted, type Evidence, quote } from '../../engine/finding.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { isDistinctive } from '../../facts/claims/names.js';
import { docsToJudge } from '../../history/latest-change.js';
import { commitEvidence } from '../../history/loss.js';
import { findLosingCommit, readText, SHORT_LOG } from '../../history/versions.js';
import type { TreeEntry } from '../../repo/tree.js';
import { isDefined } from '../../util/collections.js';
import { wholeWord } from '../../util/text.js';
import { countLines, type Fate, followRange } from './lines/follow-range.js';
import { type LineLink, type LineRange, lineLinksIn, withRange } from './lines/line-links.js';
import { findOrigin, type LinkOrigin, originInHistory, versionAtLastEdit } from './lines/link-origin.js';

/** A comment or a decorator may stand between a linked line and its name. */
const REACH = 3;
/** A doc with more line links would stop nearly every change to its code. */
const MAX_KEPT_BY_HAND = 10;

export const shiftedLines: Rule = {
  id: 'shifted-lines',
  severity: 'warning',
  description: 'A link leads to lines that have moved, have changed or no longer exist.',
  advice: 'Point it at where the lines are now, or pin it to a commit.',
  example: '`[Timeout](src/session.js#L2)` after two lines were added at the top of that file.',
  whenToDisable: 'When line links are only rough pointers.',
  runsIn: 'change',
  judgesLinks: true,
  check,
  checkChange: check,
};

async function check(context: RuleContext): Promise<Problem[]> {
  const { project, change } = context;
  const problems = docsToJudge(context, () => true).flatMap((doc) => {
    const links = lineLinksIn(project, doc);
    const atRisk = links.filter(({ target }) => !change || change.file(doc.path) || change.file(target.path));
    return atRisk.map(async (link): Promise<Problem | undefined> => {
      const problem = await judge(context, link);
      return problem && change && links.length > MAX_KEPT_BY_HAND ? { ...problem, severity: 'notice' } : problem;
    });
  });
  return (await Promise.all(problems)).filter(isDefined);
}

async function judge(context: RuleContext, link: LineLink): Promise<Problem | undefined> {
  const { project, change } = context;
  const { doc, target, range } = link;
  const [text, origin] = await Promise.all([project.snapshot.text(target.path), findOrigin(context, link)]);
  if (text === undefined) return void context.unverifiable(doc.path);
  const fateSince = async (entry: TreeEntry): Promise<Fate> =>
    entry.sha === target.sha ? { kind: 'same' } : followRange((await readText(project, entry)) ?? '', text, range);
  const fate = origin ? await fateSince(origin.entry) : undefined;
  const length = countLines(text);
  // In a change, a link that was already past the end is an older finding.
  if (range.start > length && fate?.kind !== 'moved' && !(change && fate?.kind === 'same')) {
    context.checked(doc.path);
    return { ...placeOf(link), message: `${quote(target.path)} has only ${counted(length, 'line')}.` };
  }
  (origin === undefined ? context.unverifiable : context.checked)(doc.path);
  if (!origin || !fate || fate.kind === 'same') return undefined;
  if (change && (await wasAlreadyOff(project, change, link, origin))) return undefined;
  // A doc links to a setting so as not to state its number.
  const blurred = (whole: string): string => whole.replace(/\d+/g, '0');
  const former =
    fate.kind === 'changed' && range.start === range.end ? await readText(project, origin.entry) : undefined;
  if (former && (await followRange(blurred(former), blurred(text), range)).kind === 'same') return undefined;
  // Lines that changed where they stand can still be the right ones. An edit to the doc since then says that they are.
  const seen = fate.kind === 'changed' && !change ? await versionAtLastEdit(project, link) : undefined;
  if (seen && (await fateSince(seen)).kind === 'same' && (await isInPlace(context, link, origin, text)))
    return undefined;
  return toProblem(context, link, origin, fate);
}

/** A link whose lines had left it before a change is an older finding, and following it would lead astray. */
async function wasAlreadyOff(project: Project, change: Change, link: LineLink, base: LinkOrigin): Promise<boolean> {
  const atBase = (await readText(project, base.entry)) ?? '';
  const fits = await fitsItsWords(project, link, link.range, atBase);
  // History costs requests, so it is asked only where the words say nothing.
  if (fits !== undefined) return !fits;
  const first = await originInHistory(project, link, change);
  if (!first || first.entry.sha === base.entry.sha) return false;
  const { kind } = await followRange((await readText(project, first.entry)) ?? '', atBase, link.range);
  return kind === 'moved' || kind === 'removed';
}

/** Whether the lines just before or after a range are still where they were. */
async function isInPlace(
  { project }: RuleContext,
  { range }: LineLink,
  origin: LinkOrigin,
  text: string,
): Promise<boolean> {
  const before = (await readText(project, origin.entry)) ?? '';
  const fates = [Math.max(range.start - 1, 1), range.end + 1].map((line) =>
    followRange(before, text, { start: line, end: line }),
  );
  return (await Promise.all(fates)).some(({ kind }) => kind === 'same');
}

function toProblem(
  context: RuleContext,
  link: LineLink,
  origin: LinkOrigin,
  fate: Exclude<Fate, { kind: 'same' }>,
): Problem {
  const {
    link: { written, writtenAt },
    doc,
    target,
    range,
  } = link;
  const subject = `${linesIn(range).replace('l', 'L')} of ${quote(target.path)}`;
  const when = context.change ? 'in this change' : 'after this link was written';
  const explain = async (): Promise<{ evidence: Evidence[] }> => ({
    evidence: await evidenceFor(context, link, origin, fate),
  });
  if (fate.kind !== 'moved') {
    const verb = fate.kind === 'changed' ? 'changed' : `${range.end > range.start ? 'were' : 'was'} removed`;
    return { ...placeOf(link), message: `${subject} ${verb} ${when}.`, explain };
  }
  const suggestion = withRange(written, fate.range);
  const message = `${subject} moved to ${linesIn(fate.range)} ${when}.`;
  const edits = [{ path: doc.path, ...writtenAt, oldText: written, newText: suggestion }];
  const repair = { summary: `Move ${quote(written)} with its lines`, proof: message, edits };
  return {
    ...placeOf(link),
    message,
    suggestion,
    explain,
    repair: async () => ((await fitsItsWords(context.project, link, fate.range)) === false ? undefined : repair),
  };
}

/** Whether the names beside a link stand on some lines. `undefined` when it has none. */
async function fitsItsWords(
  { snapshot }: Project,
  { doc, link, target }: LineLink,
  range: LineRange,
  version?: string,
): Promise<boolean | undefined> {
  const [prose = '', code = ''] = await Promise.all([snapshot.text(doc.path), version ?? snapshot.text(target.path)]);
  const lines = code.split('\n');
  if (!/\w/.test(lines.slice(range.start - 1, range.end).join(''))) return false;
  const own = (prose.split('\n')[link.line - 1]?.match(/`[^`]+`|\[[^[\]]*\]/g) ?? []).join(' ');
  const namesIn = (text: string): string[] =>
    (text.match(/\w+(?![\w/]|\.\w{1,4}\b(?!\.))/g) ?? []).filter((word) => isDistinctive(word) && code.includes(word));
  // After its subject, a heading names the types of its parameters, which stand all over the file.
  const subject = namesIn(sectionAt(doc, link.line).heading?.text ?? '').slice(0, 1);
  const names = [namesIn(own), subject].find((some) => some.length > 0);
  const near = lines.slice(Math.max(range.start - 1 - REACH, 0), range.end + REACH).join('\n');
  return names?.some((name) => wholeWord(name).test(near));
}

async function evidenceFor(
  { project }: RuleContext,
  { target, range }: LineLink,
  origin: LinkOrigin,
  fate: Fate,
): Promise<Evidence[]> {
  const linesOf = async (entry: TreeEntry): Promise<string | undefined> =>
    (await readText(project, entry))
      ?.split('\n')
      .slice(range.start - 1, range.end)
      .join('')
      .replace(/\s+/g, '');
  const linked = await linesOf(origin.entry);
  const loss = await findLosingCommit(
    project,
    target.path,
    async (entry) => (await linesOf(entry)) === linked,
    SHORT_LOG,
  );
  const { start, end } = fate.kind === 'moved' ? fate.range : range;
  return [
    ...commitEvidence(fate.kind === 'moved' ? 'Moved' : 'Changed', loss?.isSure ? loss.commit : undefined),
    {
      message: fate.kind === 'moved' ? 'Where they are now.' : 'What stands there now.',
      path: target.path,
      line: start,
      endLine: end,
    },
  ];
}

function placeOf({ doc, link }: LineLink): Pick<Problem, 'path' | 'line' | 'column' | 'target'> {
  return { path: doc.path, line: link.line, column: link.column, target: link.written };
}

function linesIn({ start, end }: LineRange): string {
  return end > start ? `lines ${start}-${end}` : `line ${start}`;
}
