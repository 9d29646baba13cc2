import { type Doc, isPlan } from '../../engine/doc.js';
import type { Project } from '../../engine/project.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { entriesOf, parseJsonObject } from '../../facts/claims/task-files.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { agentFileKind } from '../../standing/agent-files.js';

/** Written once, about one piece of work, and then left as it is. */
const WORK_NOTE = new RegExp(
  [
    '(^|/)(research|investigations?|spikes?|audits|handoffs?|sprints|[a-z]+[-_]notes)/',
    // Where spec-driven tools keep the papers of each feature.
    '(^|/)(specs/\\d{3}-[^/]*|(\\.kiro|superpowers)/specs|openspec/changes)/',
    '[a-z\\d][-_](summary|report|notes|investigation|findings|research|spike|retrospective|audit|completed?|created)\\.\\w+$',
    // One of a numbered series of tickets, such as `fix-146-double-charge`.
    '(^|/)[a-z]+(-[a-z]+)?-\\d{3,5}-[a-z]',
    '(review|audit|report|analysis)[-_]20\\d\\d[^/]*$',
    '(^|[/_-])(issue|pr|gh)[-_]?\\d+[^/]*$',
    '(?<!\\d)20\\d\\d[01]\\d[0-3]\\d(?!\\d)',
  ].join('|'),
  'i',
);

const DATE = /\b20\d\d-\d\d-\d\d\b|\b(\d\d? \p{L}{3,10}\.?|\p{L}{3,10}\.? \d\d?,) 20\d\d\b/u;
const REPORT_TITLE = /\b(audit|report|review|assessment|analysis|snapshot|hand-?off)\b/i;
const OPENING_LINES = 5;
const MIN_LOG_ENTRIES = 3;

/**
 * Nobody keeps a note on past work true, and an installed skill was written for any project. So a rule only remarks on
 * them, and never rewrites them.
 */
export function gentleOnWorkNotes(rule: Rule): Rule {
  const check = async (context: RuleContext): Promise<Problem[]> => {
    const problems = (await rule.check(context)).map(async (problem): Promise<Problem> => {
      const doc = context.project.doc(problem.path);
      const remark: Problem = { ...problem, severity: 'notice', repair: undefined };
      if (await isInInstalledSkill(context.project, problem.path)) return remark;
      if (!doc || agentFileKind(doc.path) !== undefined) return problem;
      const isNote =
        WORK_NOTE.test(doc.path) || mayBeFinishedPlan(doc) || isLog(doc) || (await isSnapshot(context.project, doc));
      return isNote ? remark : problem;
    });
    return Promise.all(problems);
  };
  return { ...rule, check, checkChange: check };
}

/** A doc with a date in its title, or a report with one just below, tells how things stood on that day. */
async function isSnapshot({ snapshot }: Project, { path, facts }: Doc): Promise<boolean> {
  const [title] = facts.headings;
  if (title?.depth !== 1) return false;
  if (!REPORT_TITLE.test(title.text)) return DATE.test(title.text);
  const opening = ((await snapshot.text(path)) ?? '').split('\n', title.line + OPENING_LINES);
  return opening.some((line) => DATE.test(line) && !/updated|reviewed/i.test(line));
}

async function isInInstalledSkill({ snapshot }: Project, path: string): Promise<boolean> {
  const name = /^\.\w+\/skills\/([^/]+)\//.exec(path)?.[1];
  const lock = name === undefined ? undefined : await snapshot.text('skills-lock.json');
  return entriesOf(parseJsonObject(lock ?? '')?.skills).some(([installed]) => installed === name);
}

/** Dated headings mark a log in any language. */
function isLog({ facts }: Doc): boolean {
  return facts.headings.filter(({ text }) => DATE.test(text)).length >= MIN_LOG_ENTRIES;
}

function mayBeFinishedPlan({ path, facts }: Doc): boolean {
  return isPlan(path, facts) && fieldText(facts, 'status') === undefined;
}
