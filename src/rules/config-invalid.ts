import type { Severity } from '../config/rule-ids.js';
import { findConfigFile, loadSettings, type Settings } from '../config/settings.js';
import type { ChangeContext, Problem, Rule } from '../engine/rule.js';
import { idleComments } from './idle-comments.js';

export const configInvalid: Rule = {
  id: 'config-invalid',
  severity: 'error',
  description: 'The config does not parse, or has an unknown key or a wrong value; or a disable comment names no rule.',
  advice: 'Mend the line. Until then it is left out, and the rest of the config applies.',
  example: '`rules: { broken-links: warning }`, where the rule is `broken-link`.',
  whenToDisable: 'When one config serves several releases, and the older ones do not know all its keys.',
  runsIn: 'change',
  check: ({ project, docs }) => [...problemsOf(project.workspace.settings, 'error'), ...docs.flatMap(idleComments)],
  checkChange: async (context) => [
    ...(await configProblems(context)),
    ...context.docs.filter(({ path }) => context.change.file(path)).flatMap(idleComments),
  ],
};

/** An older fault is shown too, as a warning: it changes what this very check does. */
async function configProblems({ project: { tree, workspace }, change }: ChangeContext): Promise<Problem[]> {
  const entry = findConfigFile(tree);
  if (entry && change.file(entry.path)) return problemsOf(await loadSettings(workspace.repository, tree), 'error');
  return findConfigFile(change.baseTree) && !entry ? [] : problemsOf(workspace.settings, 'warning');
}

function problemsOf({ path, faults }: Settings, severity: Severity): Problem[] {
  return path === undefined ? [] : faults.map((fault) => ({ ...fault, path, severity }));
}
