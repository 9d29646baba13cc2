import { type Doc, isPlan } from '../../engine/doc.js';
import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { fieldText } from '../../facts/front-matter/fields.js';
import { agentFileKind } from '../agents/agent-files.js';

/** Written once, about one piece of work, and then left as it is. */
const WORK_NOTE = new RegExp(
  [
    '(^|/)(research|investigations?|spikes?|[a-z]+[-_]notes)/',
    '[a-z\\d][-_](summary|report|notes|investigation|findings|spike|retrospective)\\.\\w+$',
    '(^|[/_-])(issue|pr|gh)[-_]?\\d+[^/]*$',
    '(?<!\\d)20\\d\\d[01]\\d[0-3]\\d(?!\\d)',
  ].join('|'),
  'i',
);

/** A note on past work may be a record that nobody marked, so a rule only remarks on it, and never rewrites it. */
export function gentleOnWorkNotes(rule: Rule): Rule {
  const check = async (context: RuleContext): Promise<Problem[]> =>
    (await rule.check(context)).map((problem) => {
      const doc = context.project.doc(problem.path);
      if (!doc || agentFileKind(doc.path) !== undefined) return problem;
      if (WORK_NOTE.test(doc.path)) return { ...problem, severity: 'notice', repair: undefined };
      return mayBeFinishedPlan(doc) ? { ...problem, severity: 'warning' } : problem;
    });
  return { ...rule, check, checkChange: check };
}

/** Such a plan never fails a check. */
function mayBeFinishedPlan({ path, facts }: Doc): boolean {
  return isPlan(path, facts) && fieldText(facts, 'status') === undefined;
}
