import type { ShellWord } from '../shell/types.js';
import { type DocCommand, isLiteral } from './doc-commands.js';

export type TaskKind = 'script' | 'make' | 'just' | 'task';

/** A command's use of a package script, a make target, a just recipe or a Task task. */
export interface TaskCall {
  readonly kind: TaskKind;
  readonly name: string;
  readonly word: ShellWord;
  /** What a flag such as `--prefix` or `-C` names. */
  readonly folder?: string;
  /** What a flag such as `make -f` names. */
  readonly file?: string;
  /** A workspace's name or folder. `*` for any. */
  readonly workspace?: string;
  /** Set where a dependency's program would do as well, as in `yarn jest`. */
  readonly mayBeProgram?: boolean;
}

type Meaning = 'folder' | 'file' | 'workspace' | 'other';

interface Parsed {
  readonly operands: readonly ShellWord[];
  readonly switches: ReadonlySet<string>;
  readonly scope: Pick<TaskCall, 'folder' | 'file' | 'workspace'>;
}

const set = (words: string): ReadonlySet<string> => new Set(words.split(' '));
const flags = (byMeaning: Partial<Record<Meaning, string>>): ReadonlyMap<string, string> =>
  new Map(Object.entries(byMeaning).flatMap(([meaning, names]) => names.split(' ').map((name) => [name, meaning])));

/** The flags that take a value. */
const VALUE_FLAGS: ReadonlyMap<string, ReadonlyMap<string, string>> = new Map([
  ['npm', flags({ folder: '--prefix -C', workspace: '-w --workspace', other: '--loglevel --registry' })],
  ['pnpm', flags({ folder: '--dir -C --prefix', workspace: '--filter -F', other: '--reporter --loglevel' })],
  ['yarn', flags({ folder: '--cwd' })],
  ['bun', flags({ folder: '--cwd', workspace: '--filter -F', other: '--env-file' })],
  ['make', flags({ folder: '-C --directory', file: '-f --file --makefile', other: '-I -o -W' })],
  ['just', flags({ file: '-f --justfile', other: '-d --working-directory --dotenv-path --shell --completions' })],
  ['task', flags({ folder: '-d --dir', file: '-t --taskfile', other: '-o --output -C --concurrency --completion' })],
]);
const SHARED_BUILT_INS =
  'add audit bin cache config create dlx exec help i info init install licenses link list login logout outdated pack ' +
  'patch patch-commit publish rebuild remove unlink up update upgrade version why';
const BUILT_INS: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  [
    'pnpm',
    set(`${SHARED_BUILT_INS} dedupe deploy doctor env fetch import ls prune rm root server setup store uninstall`),
  ],
  [
    'yarn',
    set(`${SHARED_BUILT_INS} check constraints dedupe explain global import node npm plugin set tag workspaces`),
  ],
  ['bun', set(`${SHARED_BUILT_INS} build pm repl rm test x`)],
]);
const NPM_SHORTHANDS = set('test start stop');
const ANY_WORKSPACE = ['-r', '--recursive', '-ws', '--workspaces'];
/** With these, a missing task is no mistake, or is not this repository's. */
const UNCHECKED_SWITCHES = ['--if-present', '-g', '--global', '--global-justfile', '--evaluate', '--set'];
const TASK_NAME = /^\w[\w:./-]*$/;

export function readTaskCalls({ words: [program, ...rest] }: DocCommand): TaskCall[] {
  const runner = program?.text ?? '';
  const valueFlags = VALUE_FLAGS.get(runner);
  const parsed = valueFlags && parseArguments(rest, valueFlags);
  if (!parsed || UNCHECKED_SWITCHES.some((flag) => parsed.switches.has(flag))) return [];
  const calls =
    runner === 'make' || runner === 'just' || runner === 'task'
      ? targetCalls(runner, parsed)
      : scriptCalls(runner, parsed);
  return calls.filter(({ word, name }) => isLiteral(word) && TASK_NAME.test(name));
}

function targetCalls(kind: TaskKind, { operands, scope }: Parsed): TaskCall[] {
  const targets = operands.filter(({ text }) => !text.includes('=') && !/^\d+$/.test(text));
  // What follows a recipe is its arguments, and `just module::recipe` needs the module.
  if (kind === 'just')
    return targets.slice(0, 1).map((word) => ({ ...scope, kind, word, name: word.text.split('::')[0] ?? '' }));
  return targets.map((word) => ({ ...scope, kind, word, name: word.text }));
}

function scriptCalls(runner: string, { operands, switches, scope }: Parsed): TaskCall[] {
  const isInWorkspace = runner === 'yarn' && operands[0]?.text === 'workspace';
  const [first, second] = operands.slice(isInWorkspace ? 2 : 0);
  const isRun = first?.text === 'run' || first?.text === 'run-script';
  const word = isRun ? second : first;
  if (!word) return [];
  const name = !isRun && word.text === 't' ? 'test' : word.text;
  if (!isRun && (runner === 'npm' ? !NPM_SHORTHANDS.has(name) : BUILT_INS.get(runner)?.has(name))) return [];
  const named = isInWorkspace ? operands[1]?.text : scope.workspace;
  const workspace = named ?? (ANY_WORKSPACE.some((flag) => switches.has(flag)) ? '*' : undefined);
  const folder = runner === 'pnpm' && (switches.has('-w') || switches.has('--workspace-root')) ? '/' : scope.folder;
  const mayBeProgram = runner !== 'npm' && !(runner === 'pnpm' && isRun);
  return [{ kind: 'script', name, word, folder, workspace, mayBeProgram }];
}

/** `undefined` when a flag that says where to run has a value that only a shell knows. */
function parseArguments(words: readonly ShellWord[], valueFlags: ReadonlyMap<string, string>): Parsed | undefined {
  const operands: ShellWord[] = [];
  const switches = new Set<string>();
  const scope: Record<string, string> = {};
  for (let at = 0, word = words[0]; word && word.text !== '--'; word = words[++at]) {
    const [flag = '', inline] = word.text.split('=');
    const meaning = valueFlags.get(flag);
    if (!word.text.startsWith('-')) operands.push(word);
    else if (!meaning) switches.add(flag);
    else {
      const value = inline ?? words[++at]?.text ?? '';
      if (meaning !== 'other' && value.includes('$')) return undefined;
      if (meaning !== 'other') scope[meaning] = value;
    }
  }
  return { operands, switches, scope };
}
