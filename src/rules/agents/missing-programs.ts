import { quote } from '../../engine/finding.js';
import type { Problem, RuleContext } from '../../engine/rule.js';
import { readDocCommands } from '../../facts/claims/doc-commands.js';
import type { Excerpt } from '../../facts/claims/excerpt.js';
import { findField } from '../../facts/front-matter/fields.js';
import { parseShell } from '../../facts/shell/parse.js';
import type { SettingsFile } from './settings-files.js';
import type { AgentFile } from './setup.js';

const OF_THE_SHELL = new Set(
  `alias bg break builtin case cd command continue declare dirs disown echo eval exec exit export false fg for function
  getopts hash history jobs kill let local mapfile popd printf pushd pwd read readarray readonly return select set shift
  shopt source test time trap true type typeset ulimit umask unalias unset wait`.split(/\s+/),
);
const PROGRAM = /^[a-z][\w+-]*(\.\d+)?$/;

/** The programs that agent files and settings call, and that are not on the PATH. Each counts once in a file. */
export function missingPrograms(
  { project, checked }: RuleContext,
  files: readonly AgentFile[],
  settings: readonly SettingsFile[],
): Problem[] {
  const machine = project.workspace.machine;
  if (!machine?.isOnPath) return [];
  const callers = [
    ...files.map((file) => ({ path: file.path, calls: callsIn(file) })),
    ...settings.map(({ path, commands }) => ({
      path,
      calls: commands.flatMap((command) =>
        parseShell(command.text).map(({ words }) => ({ ...command, text: words[0]?.text ?? '' })),
      ),
    })),
  ];
  return callers.flatMap(({ path, calls }) => {
    const programs = calls.filter(({ text }) => PROGRAM.test(text) && !OF_THE_SHELL.has(text));
    const firsts = [...new Map(programs.reverse().map((call) => [call.text, call])).values()];
    checked(path, firsts.length);
    return firsts
      .filter(({ text }) => !machine.isOnPath?.(text))
      .map(({ line, column, text }): Problem => {
        return {
          path,
          line,
          column,
          target: text,
          message: `The program ${quote(text)} is not on the PATH.`,
          severity: 'warning',
        };
      });
  });
}

function callsIn({ doc: { facts } }: AgentFile): Excerpt[] {
  const allowed = ['allowed-tools', 'tools']
    .flatMap((key) => findField(facts, key)?.items ?? [])
    .flatMap((item) =>
      [...item.text.matchAll(/\bBash\(([^\s:*)]+)(?=[ :)])/g)].map(([, text = '']) => ({ ...item, text })),
    );
  const isDefinedHere = ({ text }: Excerpt): boolean =>
    facts.codeBlocks.some((block) => block.text.includes(`${text}()`) || block.text.includes(`function ${text}`));
  const called = readDocCommands(facts).flatMap(({ words: [first], excerpt }) => (first ? [excerpt(first)] : []));
  // Inline code is a command when it has a flag.
  const inline = facts.codeSpans.flatMap((span) =>
    /^[a-z][\w-]*( [a-z][\w-]*){0,2} --?[a-z]/.test(span.text)
      ? [{ ...span, text: span.text.split(' ')[0] ?? '' }]
      : [],
  );
  return [...allowed, ...called, ...inline]
    .filter((call) => !isDefinedHere(call))
    .sort((left, right) => left.line - right.line);
}
