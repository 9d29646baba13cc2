import { quote } from '../../engine/finding.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import type { ScriptUse } from '../../facts/shell/script-uses.js';
import type { Scope, Value } from '../../facts/shell/values.js';
import { FILE_MODE } from '../../repo/tree.js';
import { folderOf } from '../../util/paths.js';
import { describeUse, locateUse } from '../shell/locate-use.js';
import { mendUse } from '../shell/mend-use.js';
import { below } from '../shell/runners/recipes.js';
import { isMadeUpPath, missingFile } from './missing-file.js';
import { nearMissAmong } from './near-miss.js';
import { type AgentCommand, usesOf } from './read-settings.js';
import type { SettingsFile } from './settings-files.js';

/** Claude Code's. It adds more, so only a near miss of one of these is wrong. */
const EVENTS = `PreToolUse PostToolUse PostToolUseFailure PostToolBatch PermissionRequest PermissionDenied Notification
  UserPromptSubmit UserPromptExpansion Stop StopFailure SubagentStart SubagentStop PreCompact PostCompact Elicitation
  ElicitationResult TeammateIdle TaskCreated TaskCompleted Setup InstructionsLoaded CwdChanged FileChanged ConfigChange
  WorktreeCreate WorktreeRemove SessionStart SessionEnd PreModelSwitch PostModelSwitch MessageDisplay
  DirectoryAdded`.split(/\s+/);

/** What keeps a hook from running, or a server from starting. */
export async function brokenSettings(context: RuleContext, file: SettingsFile): Promise<Problem[]> {
  const { path, kind, fault, commands, events } = file;
  context.checked(path);
  if (fault) {
    const loss = path.endsWith('mcp.json') ? 'none of its servers start' : 'none of its settings and hooks apply';
    const message = `The file is not valid JSON (${fault.reason}), so ${loss}.`;
    return kind === 'editor' ? [] : [{ path, line: fault.line, column: fault.column, target: 'JSON', message }];
  }
  const misspelt = events.flatMap(({ line, column, name }): Problem[] => {
    const suggestion = EVENTS.includes(name) ? undefined : nearMissAmong(EVENTS)(name, 2);
    const message = `No event is named ${quote(name)}, so its hooks never run.`;
    return suggestion ? [{ path, line, column, target: name, message, suggestion, severity: 'warning' }] : [];
  });
  const judged = commands.flatMap((command) =>
    usesOf(command, startOf(file, command)).map((use) => judge(context, file, command, use)),
  );
  return [...misspelt, ...(await Promise.all(judged)).flat()];
}

export function subjectOf({ server }: AgentCommand): string {
  return server === undefined ? 'The hook' : `The server ${quote(server)}`;
}

/** Whether a file is run by its own path, for which it must be executable. */
export function isRunDirectly({ text }: AgentCommand, { how, written }: Pick<ScriptUse, 'how' | 'written'>): boolean {
  return how === 'direct' && !/\b(chmod|npx|bunx)\b/.test(text) && !/\.(cmd|bat|ps1|exe)$/i.test(written);
}

/** A plugin's commands, and a person's own, run in whichever project is open. */
function startOf({ path, kind, home }: SettingsFile, { cwd }: AgentCommand): Scope {
  const own: Value = { base: 'script', text: '/..'.repeat(path.slice(home.length).split('/').length) };
  const inProject = kind === 'project' || kind === 'editor';
  const variables = new Map<string, Value | undefined>([
    ['CLAUDE_PLUGIN_ROOT', kind === 'plugin' || path === '.mcp.json' ? own : undefined],
    ['CLAUDE_PROJECT_DIR', inProject ? own : undefined],
    ['workspaceFolder', inProject ? own : undefined],
  ]);
  const [, name, rest = cwd] = /^\$\{(\w+)\}(.*)/.exec(String(cwd)) ?? [];
  const start = name === undefined ? (inProject ? own : undefined) : variables.get(name);
  return { variables, folder: below(start, name === undefined ? rest : `.${rest}`) };
}

async function judge(
  context: RuleContext,
  file: SettingsFile,
  command: AgentCommand,
  use: ScriptUse,
): Promise<Problem[]> {
  const { project } = context;
  const { path } = file;
  const problem = { path, line: use.line, column: use.column, target: use.written };
  const verdict = locateUse(project, file, use);
  if (verdict.status === 'found') {
    context.checked(path);
    const destination = project.snapshot.locate(verdict.path);
    const isPlain = 'path' in destination && project.tree.get(destination.path)?.mode === FILE_MODE;
    if (!isPlain || !isRunDirectly(command, use)) return [];
    const message = `${subjectOf(command)} runs ${quote(verdict.path)}, which is not executable.`;
    const evidence = [{ message: `${quote(`git add --chmod=+x ${verdict.path}`)} makes it so.` }];
    return [{ ...problem, key: `mode ${use.written}`, message, evidence, severity: 'warning' }];
  }
  if (verdict.status !== 'missing' || use.isGuarded) {
    context.unverifiable(path);
    return [];
  }
  const [resolved = ''] = verdict.paths;
  const message = `${subjectOf(command)} runs ${describeUse(use, resolved)}, which does not exist.`;
  // Below the root, a `.claude` folder is often a template for other projects, or a person's own home folder.
  const isNested = file.kind !== 'plugin' && file.home !== '';
  const needsFolder = isNested || command.server !== undefined;
  const mayBeAbsent = use.mayFail || verdict.mayBeMadeLater || use.place?.isGuess;
  const isSure =
    !mayBeAbsent && (!needsFolder || (project.tree.isFolder(folderOf(resolved)) && !isMadeUpPath(resolved)));
  const found = await missingFile(context, { ...problem, message, severity: 'error' }, verdict.paths, isSure);
  return found.map((one) => ({ ...one, ...mendUse(context, file, use) }));
}
