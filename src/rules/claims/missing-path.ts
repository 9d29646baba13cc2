import type { Problem, Rule, RuleContext } from '../../engine/rule.js';
import { pathMentions } from './paths/mentions.js';
import { pathProblems } from './paths/path-problems.js';

const check = (context: RuleContext): Promise<Problem[]> => pathProblems(context, pathMentions);

export const missingPath: Rule = {
  id: 'missing-path',
  severity: 'warning',
  description:
    'A doc names a file or folder that the repository had and has no longer. It is an error in the change that removes it.',
  advice: 'Write its new path, or reword the text that names it.',
  example: '`src/session.js` in a doc, after that file became `src/auth/session.js`.',
  whenToDisable: 'For a doc that tells of the past. Listing it under `records` does that for every such rule.',
  runsIn: 'change',
  check,
  checkChange: check,
};
