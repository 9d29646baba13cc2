import { figure, quote } from '../../engine/finding.js';
import type { Rule } from '../../engine/rule.js';
import { measureContext } from './context-load.js';

const MAX_EVIDENCE = 5;

export const contextBudget: Rule = {
  id: 'context-budget',
  severity: 'warning',
  description: 'The files that a coding agent loads in every session, with their imports, pass 10,000 tokens.',
  advice: 'Move what only some tasks need into skills, path-scoped rules or linked docs.',
  example: 'A `CLAUDE.md` that imports the whole API reference with `@docs/api.md`.',
  whenToDisable: 'When the size is a choice. To allow more, set `audit.tokens`.',
  runsIn: 'audit',
  async check({ project }) {
    const { heaviest, budget } = await measureContext(project);
    const path = heaviest?.files[0]?.path;
    if (!heaviest || path === undefined || heaviest.tokens <= budget) return [];
    const { files, tokens } = heaviest;
    const message = `An agent loads about ${figure(tokens)} tokens in every session, against a budget of ${figure(budget)}.`;
    const evidence = files
      .slice(0, files.length > 1 ? MAX_EVIDENCE : 0)
      .map((file) => ({ message: `${quote(file.path)} is about ${figure(file.tokens)} tokens`, path: file.path }));
    return [{ path, line: 1, column: 1, target: path, message, evidence, weight: (10 * (tokens - budget)) / budget }];
  },
};
