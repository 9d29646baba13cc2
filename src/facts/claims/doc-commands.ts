import { parseShell } from '../shell/parse.js';
import type { ShellWord } from '../shell/types.js';
import type { CodeBlock, DocFacts } from '../types.js';
import { type Excerpt, positionsIn } from './excerpt.js';

/** A command that a doc tells its reader to run. */
export interface DocCommand {
  /** From the program on: prompts, variables and wrappers such as `sudo` are left out. */
  readonly words: readonly ShellWord[];
  /** Where `cd` has led since the start of the block, as written. `undefined` when that cannot be told. */
  readonly folder: string | undefined;
  /** The name of the repository that the block cloned and entered. `folder` then starts at its root. */
  readonly clone?: string;
  /** The block or the inline code that it stands in. */
  readonly source: Excerpt;
  /** The doc's own text from one word to another. */
  excerpt(first: ShellWord, last?: ShellWord): Excerpt;
}

const SHELL_LANGUAGE = /^((ba|z|fi)?sh|shell(-?(session|script))?|sh-session|console|terminal|powershell|pwsh|cmd)$/;
const UNNAMED_LANGUAGE = /^(|te?xt|plain(text)?)$/;
const PROMPT = /^[ \t]*(?:\([\w.-]+\) )?(?:[\w.-]+@[\w.-]+[: ][^\s$]{0,100} ?\$|PS[^>\n]{0,100}>|[$%❯➜>]) /;
/** Where nothing says that text is shell, only a line that starts like this is. */
const COMMAND_START = new RegExp(
  `^\\s*([A-Z_]+=\\S* )*((${[
    'npm|pnpm|yarn|bun|npx|make|just|task|cd|git|sudo|cat|cp|ls|source',
    'bash|sh|zsh|node|tsx|deno|python3?|pytest|uv|poetry|ruby|go|cargo|bats',
  ].join('|')}) |\\.{1,2}/[\\w.]|[\\w.-]+/[\\w./-]+ -)`,
);
/** File trees are often drawn in shell blocks. */
const DRAWN_LINE = /^\s*([│├└┣┗┃╰]|[|`+]-- )/;
const WRAPPER = /^(sudo|env|time|exec|command|nohup|corepack|cross-env)$|^[A-Za-z_]\w*=/;
const PLACEHOLDER = /<[\w][\w ./|-]{0,60}>/g;

/** The commands in a doc's shell blocks and inline code, in order. Prose is never read. */
export function readDocCommands({ codeSpans, codeBlocks }: DocFacts): DocCommand[] {
  const inline = codeSpans.flatMap((span) => {
    const script = span.text.includes(' ') ? span.text.replace(/^\$ /, '  ') : '';
    return COMMAND_START.test(script) ? [{ source: span, script }] : [];
  });
  const blocks = codeBlocks.map((block) => ({ source: block, script: scriptOf(block) }));
  return [...inline, ...blocks]
    .sort((left, right) => left.source.line - right.source.line)
    .flatMap(({ source, script }) => (script.trim() === '' ? [] : readCommands(source, script)));
}

export function isLiteral({ parts }: ShellWord): boolean {
  return parts.every(({ kind }) => kind === 'text');
}

/** The block with its prompts and output turned into spaces, so that offsets hold. */
function scriptOf({ language, text }: CodeBlock): string {
  const isShell = SHELL_LANGUAGE.test(language);
  if (!isShell && !UNNAMED_LANGUAGE.test(language)) return '';
  const lines = text.split('\n');
  const hasPrompts = lines.some((line) => PROMPT.test(line) && !/^\s+>/.test(line));
  // Beside a real prompt, `>` starts npm's echo of a script.
  const hasOtherPrompts = lines.some((line) => PROMPT.test(line) && !/^\s*>/.test(line));
  let isContinued = false;
  return lines
    .map((line) => {
      const prompt = PROMPT.exec(line)?.[0] ?? '';
      const isPrompted = prompt !== '' && !(hasOtherPrompts && prompt.trim() === '>');
      const isCommand =
        isContinued || (hasPrompts ? isPrompted : (isShell && !DRAWN_LINE.test(line)) || COMMAND_START.test(line));
      isContinued = isCommand && line.endsWith('\\');
      return isCommand ? line.slice(prompt.length).padStart(line.length) : ' '.repeat(line.length);
    })
    .join('\n');
}

function readCommands(source: Excerpt, script: string): DocCommand[] {
  const positionOf = positionsIn(source);
  const excerpt: DocCommand['excerpt'] = (first, last = first) => ({
    ...positionOf(first.offset),
    text: source.text.slice(first.offset, last.end),
  });
  const commands: DocCommand[] = [];
  const folders = new Map<number | undefined, string | undefined>([[undefined, '']]);
  let [cloned, clone]: (string | undefined)[] = [];
  // A shell would take `<name>` for redirections. As a variable it is unknown, which is what it means.
  for (const command of parseShell(script.replace(PLACEHOLDER, ({ length }) => '$'.padEnd(length, '_')))) {
    const start = command.words.findIndex(({ text }) => !WRAPPER.test(text));
    if (start < 0) continue;
    const words = command.words.slice(start);
    const [program, argument] = words;
    const folder = folders.get(command.subshells.findLast((subshell) => folders.has(subshell)));
    const isMove = /^(cd|pushd|popd)$/.test(program?.text ?? '');
    if (program?.text === 'git' && argument?.text === 'clone') cloned = cloneName(words);
    if (isMove && cloned !== undefined && argument && lastName(argument.text.split('/')[0]) === cloned) {
      clone = cloned;
      folders.set(command.subshells.at(-1), argument.text.split('/').slice(1).join('/'));
      continue;
    }
    commands.push({ words, folder, clone, source, excerpt });
    if (isMove) folders.set(command.subshells.at(-1), moved(folder, argument));
  }
  return commands;
}

function moved(folder: string | undefined, to: ShellWord | undefined): string | undefined {
  if (folder === undefined || !to || !isLiteral(to) || /^[/~-]/.test(to.text)) return undefined;
  return folder === '' ? to.text : `${folder}/${to.text}`;
}

function cloneName(words: readonly ShellWord[]): string | undefined {
  return lastName(words.find(({ text }) => /:\/\/|@.*:/.test(text))?.text);
}

function lastName(path: string | undefined): string | undefined {
  return path
    ?.split('/')
    .findLast(Boolean)
    ?.replace(/\.git$/, '');
}
