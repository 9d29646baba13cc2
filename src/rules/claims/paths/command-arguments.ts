import type { DocCommand } from '../../../facts/claims/doc-commands.js';
import { scriptRunBy } from '../../../facts/shell/invocation.js';
import type { ShellWord } from '../../../facts/shell/types.js';

/** Programs whose arguments need not exist, or are not local files. */
const NOT_READING = /^(echo|printf|touch|mkdir|mv|rm|rmdir|tee|curl|wget|ssh|scp|gh|brew|apt|apt-get|export|test|\[+)$/;
/** Their other arguments are images, volumes and paths in a container. */
const CONTAINERS = /^(docker|docker-compose|podman|kubectl)$/;
const COPYING = /^(cp|ln|rsync|install)$/;
const OUTPUT_FLAG = /^(-o|-O|--out[\w-]*|--dest[\w-]*|--target[\w-]*|--exclude|--ignore[\w-]*)$/;
const MAKING_FOLDER = /^(mkdir|clone|new|init|create(-.*)?|unzip|tar)$/;
const SCAFFOLDING = /^(new|init|create|clone|checkout|switch|branch|push|pull|mv|rm|log|show|worktree)$/;

/** The arguments of a doc's commands that must exist if they are paths. */
export function inputsOf(commands: readonly DocCommand[], repositoryName: string = ''): [DocCommand, ShellWord][] {
  // `cd shop` after a clone or a generator leads into what that made, whatever folders the repository had.
  const making = commands.filter(({ words }) => words.some(({ text }) => MAKING_FOLDER.test(text)));
  const made = new Set([
    repositoryName,
    ...making.flatMap(({ words }) => words.flatMap(({ text }) => text.split(/[/.]/))),
  ]);
  return commands
    .filter(({ words: [program, folder] }) => program?.text !== 'cd' || !made.has(folder?.text ?? ''))
    .flatMap((command) => readArguments(command).map((word): [DocCommand, ShellWord] => [command, word]));
}

function readArguments({ words }: DocCommand): ShellWord[] {
  const [program = '', action = ''] = words.map(({ text }) => text);
  if (NOT_READING.test(program) || SCAFFOLDING.test(action)) return [];
  if (CONTAINERS.test(program)) {
    const isInside = words.some(({ text }) => text === 'exec' || text === 'run');
    return isInside ? [] : words.filter((_, index) => /^(-f|--file(name)?)$/.test(words[index - 1]?.text ?? ''));
  }
  const script = scriptRunBy(words)?.word;
  return words.filter((word, index) => {
    if (index === 0 || word === script || (COPYING.test(program) && index === words.length - 1)) return false;
    return !OUTPUT_FLAG.test(words[index - 1]?.text ?? '') && !OUTPUT_FLAG.test(word.text.split('=')[0] ?? '');
  });
}
