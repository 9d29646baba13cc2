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
/** What makes inline code a command. After `!`, the agent runs it as it loads the file. */
const CALLS = /(!|\b(run|use|call|execute|with|via):? )`$/i;
const PROGRAM = /^[a-z][\w+-]*(\.\d+)?$/;

/** The programs that agent files and settings call, and that are not on the PATH. Each counts once in a file. */
export async function missingPrograms(
  { project, checked }: RuleContext,
  files: readonly AgentFile[],
  settings: readonly SettingsFile[],
): Promise<Problem[]> {
  const machine = project.workspace.machine;
  if (!machine?.isOnPath) return [];
  const callers = [
    ...(await Promise.all(
      files.map(async (file) => ({
        path: file.path,
        calls: callsIn(file, (await project.snapshot.text(file.path)) ?? ''),
      })),
    )),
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

function callsIn({ doc: { facts } }: AgentFile, source: string): Excerpt[] {
  const lines = source.split('\n');
  const before = ({ line, column }: Excerpt): string =>
    lines[line - 1]?.slice(Math.max(column - 20, 0), column - 1) ?? '';
  const allowed = ['allowed-tools', 'tools']
    .flatMap((key) => findField(facts, key)?.items ?? [])
    .flatMap((item) =>
      [...item.text.matchAll(/\bBash\(([^\s:*)]+)(?=[ :)])/g)].map(([, text = '']) => ({ ...item, text })),
    );
  const isDefinedHere = ({ text }: Excerpt): boolean =>
    facts.codeBlocks.some((block) => block.text.includes(`${text}()`) || block.text.includes(`function ${text}`));
  const called = readDocCommands(facts).flatMap(({ words: [first], excerpt }) => (first ? [excerpt(first)] : []));
  const inline = facts.codeSpans.flatMap((span) =>
    span.text.includes(' ') && CALLS.test(before(span)) ? [{ ...span, text: span.text.split(' ')[0] ?? '' }] : [],
  );
  // `high|low` is a choice, and no pipe.
  const isChoice = (call: Excerpt): boolean => /\S\|$/.test(before(call));
  return [...allowed, ...called, ...inline]
    .filter((call) => !isDefinedHere(call) && !isChoice(call))
    .sort((left, right) => left.line - right.line);
}
