import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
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
    (await rule.check(context)).map((problem) =>
      isWorkNote(problem.path) ? { ...problem, severity: 'notice', repair: undefined } : problem,
    );
  return { ...rule, check, checkChange: check };
}

function isWorkNote(path: string): boolean {
  return WORK_NOTE.test(path) && agentFileKind(path) === undefined;
}
