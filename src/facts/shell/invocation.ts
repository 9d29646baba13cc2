import type { ShellWord } from './types.js';

export interface ScriptRun {
  readonly word: ShellWord;
  /** `shell` is `bash FILE` and its like; `interpreter` is any other language's. */
  readonly how: 'source' | 'shell' | 'interpreter' | 'direct';
}

const WRAPPER = /^(exec|command|builtin|env|cross-env|sudo|nohup|nice|npx|bunx)$/;
const SHELL = /^(ba|z|k|da)?sh$/;
const INTERPRETER = /^(python[\d.]*|node|tsx|ts-node|bun|deno|ruby|perl|php|pwsh|fish|uv|poetry|pipenv)$/;
/** The others also take a module's name, or add an extension. */
const TAKES_EXACT_PATH = /^(python[\d.]*|ruby|perl|php|fish)$/;
const SCRIPT_NAME = /\.(sh|bash|zsh|ksh|fish|py|[cm]?[jt]s|rb|pl|php|ps1)$/;

export function hasScriptExtension(path: string): boolean {
  return SCRIPT_NAME.test(path);
}

/** The word that names the file which a command sources or runs, if it does. */
export function scriptRunBy(words: readonly ShellWord[]): ScriptRun | undefined {
  const start = words.findIndex(({ text }) => !WRAPPER.test(programName(text)) && !/^(\w+=|-[EH]$)/.test(text));
  const [first, ...rest] = start < 0 ? [] : words.slice(start);
  if (!first) return undefined;
  const program = programName(first.text);
  if (first.text === 'source' || first.text === '.') return runOf(rest[rest[0]?.text === '--' ? 1 : 0], 'source');
  if (SHELL.test(program)) {
    const at = rest.findIndex(
      ({ text }, index) => !/^[-+]/.test(text) && !/^[-+]\w*o$/i.test(rest[index - 1]?.text ?? ''),
    );
    const takesNoFile = rest.slice(0, at).some(({ text }) => /^-\w*[cs]|^--(rcfile|init-file)/.test(text));
    return takesNoFile ? undefined : runOf(rest[at], 'shell');
  }
  if (INTERPRETER.test(program)) {
    const at = rest.findIndex(({ text }) => !text.startsWith('-') && text !== 'run' && !INTERPRETER.test(text));
    const looksElsewhere = rest
      .slice(0, at)
      .some(({ text }) => /^-([cmepr]|-(eval|cwd|directory|import|require|loader))(=|$)/.test(text));
    const operand = rest[at]?.text ?? '';
    const isScript = hasScriptExtension(operand) || (TAKES_EXACT_PATH.test(program) && /\/[\w-]+$/.test(operand));
    return !looksElsewhere && isScript ? runOf(rest[at], 'interpreter') : undefined;
  }
  return first.text.includes('/') ? runOf(first, 'direct') : undefined;
}

function programName(text: string): string {
  // A variable that is named after an interpreter holds one.
  const named = /^\$\{?(PYTHON3?|NODE|BASH|SHELL|RUBY|PERL)_*\}?$/.exec(text)?.[1];
  return named?.toLowerCase().replace('shell', 'sh') ?? text.replace(/^(\/usr)?(\/local)?\/bin\//, '');
}

function runOf(word: ShellWord | undefined, how: ScriptRun['how']): ScriptRun | undefined {
  return word && { word, how };
}
