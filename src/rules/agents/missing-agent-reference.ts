import type { Rule } from '../../engine/rule.js';
import { deadGlobs } from './dead-globs.js';
import { brokenSettings } from './hooks.js';
import { lostReferences } from './lost-references.js';
import { goneFromMachine } from './machine-paths.js';
import { missingImports } from './missing-imports.js';
import { missingPrograms } from './missing-programs.js';
import { readSettingsFiles } from './settings-files.js';
import { readAgentSetup } from './setup.js';
import { missingSkillFiles } from './skill-files.js';

export const missingAgentReference: Rule = {
  id: 'missing-agent-reference',
  severity: 'error',
  description: "A coding agent's set-up names a file, event, skill, agent, command or MCP server that is not there.",
  advice: 'Use the current name, or take the reference out. An agent follows it without asking.',
  example: '`CLAUDE.md` says to run `/daily-log` after `.claude/skills/daily-log/` was removed.',
  whenToDisable: 'When the agent files are templates for other repositories.',
  runsIn: 'change',
  async check(context) {
    const { project } = context;
    const [setup, all] = await Promise.all([readAgentSetup(project), project.derive(readSettingsFiles)]);
    const settings = all.filter(({ path }) => context.includes(path));
    const files = setup.files.filter(({ path, doc }) => context.includes(path) && doc.standing === 'living');
    const problems = await Promise.all([
      lostReferences(context, files, settings),
      goneFromMachine(context, files, settings),
      missingPrograms(context, files, settings),
      ...settings.map((file) => brokenSettings(context, file)),
      ...files.map((file) => missingImports(context, file)),
      ...files.filter(({ kind }) => kind === 'skill').map((file) => missingSkillFiles(context, file)),
      deadGlobs(
        context,
        setup.files.filter(({ kind, doc }) => kind === 'rule' && doc.standing === 'living').map(({ doc }) => doc),
      ),
    ]);
    return problems.flat();
  },
};
