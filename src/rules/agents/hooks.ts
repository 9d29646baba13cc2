import type { Problem, RuleContext } from '../../engine/rule.js';
import { findScriptUses } from '../../facts/shell/script-uses.js';
import type { Value } from '../../facts/shell/values.js';
import { isFile } from '../../repo/tree.js';
import { folderOf } from '../../util/paths.js';
import { describeUse, locateUse } from '../shell/locate-use.js';
import { missingFile } from './missing-file.js';
import { type AgentSettings, SETTINGS } from './read-settings.js';

export interface SettingsFile extends AgentSettings {
  readonly path: string;
}

const SETTINGS_PATH = /(^|\/)\.claude\/settings(\.local)?\.json$/;
const PLUGIN_HOOKS = /^(|.*\/)hooks\/hooks\.json$/;
/** Both kinds of file stand one folder below the place that their commands start from. */
const HOME: Value = { base: 'script', text: '/../..' };

export async function readSettingsFiles({
  project: { tree, workspace },
  includes,
}: RuleContext): Promise<SettingsFile[]> {
  const isOfPlugin = (path: string): boolean =>
    PLUGIN_HOOKS.test(path) && tree.has(path.replace(PLUGIN_HOOKS, '$1.claude-plugin'));
  const entries = tree.entries.filter(
    ({ path }) => path.endsWith('.json') && (SETTINGS_PATH.test(path) || isOfPlugin(path)),
  );
  const files = entries
    .filter((entry) => isFile(entry) && includes(entry.path))
    .map(async (entry) => {
      const settings = await workspace.facts.extract(SETTINGS, entry);
      return settings ? [{ ...settings, path: entry.path }] : [];
    });
  return (await Promise.all(files)).flat();
}

export async function brokenHooks(context: RuleContext, { path, fault, commands }: SettingsFile): Promise<Problem[]> {
  const { project } = context;
  context.checked(path);
  if (fault) {
    const message = `The file is not valid JSON (${fault.reason}), so none of its settings and hooks apply.`;
    return [{ path, line: fault.line, column: fault.column, target: 'JSON', message }];
  }
  // A plugin's hooks run in somebody else's project.
  const start = SETTINGS_PATH.test(path)
    ? { variables: new Map([['CLAUDE_PROJECT_DIR', HOME]]), folder: HOME }
    : { variables: new Map([['CLAUDE_PLUGIN_ROOT', HOME]]), folder: undefined };
  // Below the root, a `.claude` folder is often a template for other projects, or a person's own home folder.
  const isNested = SETTINGS_PATH.test(path) && folderOf(path) !== '.claude';
  const judged = commands.flatMap(({ line, column, text }) =>
    findScriptUses(text, start).map(async (use) => {
      const verdict = locateUse(project, { path }, use);
      if (verdict.status !== 'missing' || use.isGuarded) {
        (verdict.status === 'found' ? context.checked : context.unverifiable)(path);
        return [];
      }
      const [resolved = ''] = verdict.paths;
      const message = `The hook runs ${describeUse(use, resolved)}, which does not exist.`;
      const mayBeAbsent = use.mayFail || verdict.mayBeMadeLater || use.place?.isGuess;
      const isSure = !mayBeAbsent && (!isNested || project.tree.isFolder(folderOf(resolved)));
      return missingFile(
        context,
        { path, line, column, target: use.written, message, severity: 'error' },
        verdict.paths,
        isSure,
      );
    }),
  );
  return (await Promise.all(judged)).flat();
}
