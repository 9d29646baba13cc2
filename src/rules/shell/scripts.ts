import type { Extractor } from '../../engine/fact-store.js';
import type { RuleContext } from '../../engine/rule.js';
import { findScriptUses, type ScriptUse } from '../../facts/shell/script-uses.js';
import { EXECUTABLE_MODE, isFile, type TreeEntry } from '../../repo/tree.js';
import { isArchived } from '../../standing/names.js';
import { extensionOf, nameOf } from '../../util/paths.js';
import type { Caller } from './locate-use.js';
import { runnerOf } from './runners/index.js';

export interface Script extends Caller {
  readonly uses: readonly ScriptUse[];
}

const SHELL_NAME =
  /\.(sh|bash|zsh|ksh)$|(^|\/)(\.(bashrc|bash_profile|profile|zshrc|zshenv|zprofile|envrc)|\.husky\/[\w-]+)$/i;
const SCRIPT_PLACE = /^[^/]+$|(^|\/)(s?bin|scripts?|tools|hack|\.?(git)?hooks)\//;
const SHELL_SHEBANG = /^#![^\n]{0,100}\b(ba|z|k|da)?sh\b/;
/** Anything larger with no extension is a program or data. */
const MAX_UNNAMED_BYTES = 200_000;

const NAMED: Extractor<ScriptUse[]> = { name: 'shell', extract: (text) => findScriptUses(text) };
const UNNAMED: Extractor<ScriptUse[]> = {
  name: 'shebang',
  extract: (text) => (SHELL_SHEBANG.test(text) ? findScriptUses(text) : []),
};

/** The scripts and files of tasks to check. A change that takes no file away can break only those that it touches. */
export async function readScripts({ project, includes, change }: RuleContext): Promise<Script[]> {
  const takesAway = change?.files.some(
    ({ status, after }) => status === 'removed' || status === 'renamed' || (after && !isFile(after)),
  );
  const entries = !change || takesAway ? project.tree.entries : change.files.flatMap(({ after }) => after ?? []);
  const scripts = entries
    .filter((entry) => SHELL_NAME.test(entry.path) || mayHaveShebang(entry) || runnerOf(entry.path))
    .filter((entry) => isFile(entry) && includes(entry.path) && !isArchived(entry.path))
    .map(async (entry) => {
      const runner = runnerOf(entry.path);
      const extractor = runner?.extractor ?? (SHELL_NAME.test(entry.path) ? NAMED : UNNAMED);
      return { path: entry.path, runner, uses: (await project.workspace.facts.extract(extractor, entry)) ?? [] };
    });
  return Promise.all(scripts);
}

function mayHaveShebang({ path, mode, size = 0 }: TreeEntry): boolean {
  if (extensionOf(path) !== '' || size > MAX_UNNAMED_BYTES) return false;
  return mode === EXECUTABLE_MODE || (SCRIPT_PLACE.test(path) && /^[a-z]/.test(nameOf(path)));
}
