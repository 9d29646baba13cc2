import type { Extractor } from '../../engine/fact-store.js';
import { quote } from '../../engine/finding.js';
import type { PersonalFolder } from '../../engine/machine.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { LineIndex } from '../../facts/line-index.js';
import { scriptRunBy } from '../../facts/shell/invocation.js';
import { parseShell } from '../../facts/shell/parse.js';
import { folderOf } from '../../util/paths.js';
import { surroundingsOf } from '../claims/surroundings.js';
import { saysItIsAbsent, speaksOfAnExample } from '../claims/wording.js';
import { isRunDirectly, subjectOf } from './hooks.js';
import { isMadeUpPath } from './missing-file.js';
import type { SettingsFile } from './settings-files.js';
import type { AgentFile } from './setup.js';

const START = String.raw`(?:~|\$HOME|\$\{HOME\}|(?=/[\w.-]+/))/`;
/** Between quotes a path may hold spaces. One that goes on with a variable or a wildcard is left out. */
const PATH = new RegExp(
  String.raw`(?<=[\x60"'])${START}[\p{L}\p{N}_.@+/-][\p{L}\p{N}_.@+/ -]{0,300}(?=[\x60"'])|(?<![^\s\x60"'(=@*])${START}[\p{L}\p{N}_.@+/-]{0,300}[\p{L}\p{N}_/](?![\p{L}\p{N}_@+/<{[$\\-]|\.\w|\*[^*])`,
  'gu',
);
const MADE_OR_TESTED = /(>|\b(mkdir|touch|tee|rm|mv|cp|ln|clone|test|ssh|docker)\b|\[ -\w|\s-o\s|--out)/;

/** What a program writes as it runs. */
const RUNTIME = /\/\.?(cache|state|logs?)\/|\.(log|lock|pid|sock)$/;

const PATHS: Extractor<Excerpt[]> = {
  name: 'machine-paths',
  extract(text) {
    const lines = new LineIndex(text);
    return [...text.matchAll(PATH)].map(({ 0: path, index }) => ({ ...lines.positionAt(index), text: path }));
  },
};

/** In a personal agent folder: the paths on this machine that it names, and that are gone. */
export async function goneFromMachine(
  context: RuleContext,
  files: readonly AgentFile[],
  settings: readonly SettingsFile[],
): Promise<Problem[]> {
  const { workspace, snapshot } = context.project;
  const personal = workspace.machine?.personal;
  if (!personal) return [];
  const inDocs = await Promise.all(files.map((file) => goneInDoc(context, personal, file)));
  // The folder is read through its symlinks, so any that is left leads nowhere.
  const links = [...snapshot.symlinks]
    .filter(([path]) => context.includes(path) && snapshot.locate(path).kind === 'outside')
    .map(([path, target]) => {
      return {
        path,
        line: 1,
        column: 1,
        target,
        message: `The symlink leads to ${quote(target)}, which does not exist.`,
      };
    });
  const unread = 'fault' in personal.servers ? [personal.servers.fault] : [];
  return [
    ...inDocs.flat(),
    ...links,
    ...settings.flatMap((file) => goneInSettings(personal, file)),
    ...unread.map((message) => ({ path: '.claude.json', line: 1, column: 1, target: 'JSON', message })),
  ];
}

async function goneInDoc(context: RuleContext, personal: PersonalFolder, { doc }: AgentFile): Promise<Problem[]> {
  const { project } = context;
  const made = new Set<string>();
  const problems: Problem[] = [];
  for (const excerpt of (await project.workspace.facts.extract(PATHS, doc.entry)) ?? []) {
    // After a space, the rest may be a command's arguments.
    const [text = ''] = excerpt.text.split(' ');
    const found = [excerpt.text, text].map((path) => personal.look(path));
    if (
      found.includes(undefined) ||
      isMadeUpPath(text) ||
      RUNTIME.test(text) ||
      /\.\.\.|YYYY|NAME|\/user(name)?\//.test(text)
    )
      continue;
    context.checked(doc.path);
    if (found.some((one) => one !== 'missing')) continue;
    const words = await surroundingsOf(project, doc, excerpt);
    const bare = text.replace(/\/$/, '');
    if (saysItIsAbsent(words) || (words.isInCodeBlock && MADE_OR_TESTED.test(words.before))) made.add(bare);
    if (made.has(bare) || made.has(folderOf(bare)) || speaksOfAnExample(words)) continue;
    const message = `${quote(excerpt.text)} does not exist on this machine.`;
    problems.push({
      path: doc.path,
      line: excerpt.line,
      column: excerpt.column,
      target: excerpt.text,
      message,
      severity: 'warning',
    });
  }
  return problems;
}

function goneInSettings(personal: PersonalFolder, { path, commands }: SettingsFile): Problem[] {
  return commands.flatMap((command) =>
    parseShell(command.text).flatMap(({ words }) => {
      const run = scriptRunBy(words);
      if (!run || /\[ -\w|\btest -\w/.test(command.text)) return [];
      const written = run.word.text;
      const found = personal.look(written);
      const isStuck = found === 'file' && isRunDirectly(command, { how: run.how, written });
      if (found !== 'missing' && !isStuck) return [];
      const message = `${subjectOf(command)} runs ${quote(written)}, which ${isStuck ? 'is not executable' : 'does not exist'}.`;
      return { path, line: command.line, column: command.column, target: written, message };
    }),
  );
}
