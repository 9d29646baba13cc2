import { declaredOn } from './text.js';

/** What the lines that a file lost hint at. It errs towards too much, and only decides what is worth parsing. */
export interface Hints {
  /** Names that a lost line declared or began with, each with that line. */
  readonly declared: readonly (readonly [name: string, line: string])[];
  /** Those of them that no new line declares. */
  readonly undeclared: readonly string[];
  /** Lost lines that gave something a value, each with the words that may name it. */
  readonly values: readonly (readonly [words: string, line: string])[];
  /** What may be the paths of routes. */
  readonly paths: readonly string[];
  /** New lines that speak of deprecation. */
  readonly deprecations: readonly string[];
}

const MAX_LINE_LENGTH = 240;
const LITERAL = /\b(\d|[tT]rue\b|[fF]alse\b)|["'][^\s"']+["']/;
const GIVES_A_VALUE =
  /[^=!<>]=(?![=>])|=> ?["'\dtf]|\w["']?: |\?\?|\|\||_or\(|\bor\b|:-|default|env|option|flag|argument|define|get\w*\(|fetch\(|^(ARG|ENV|go) /i;
const ROUTES =
  /(get|post|put|patch|delete|head|options|all|route|handle|path|mapping|socket)\w*[( ]r?["'`]([A-Z]+ )?\//i;
const IS_NO_SETTING = /^(\/\/|\/?\*|# |assert|expect\(|require\.)/;
/** A value that stands on a line of its own, or in an attribute, has its name this near. */
const [LINES_ABOVE, LINES_BELOW] = [6, 2];
const FIRST_WORD =
  /^(?:(?:pub|public|readonly|async|mut|final|exports\.|module\.exports\.|self\.|this\.) ?)*["'$]?([A-Za-z_]\w*)["']?(?:\??:|,|$| ?=[^=]| [\w*[]|\(.*[{,]$|\($)/;

export function hintsFrom(before: string, after: string): Hints {
  const [old, now] = [before, after].map((text) =>
    text.split('\n').map((line) => line.trim().slice(0, MAX_LINE_LENGTH)),
  ) as [string[], string[]];
  const [lost, gained] = [surplus(old, now), surplus(now, old)];
  const declared = lost.flatMap(({ line }) => namesOn(line).map((name) => [name, line] as const));
  const redeclared = new Set(
    gained.flatMap(({ line }) =>
      declaredOn(line, 0)
        .filter(({ kind }) => kind !== 'value')
        .map(({ name }) => name),
    ),
  );
  const values = lost.flatMap(({ line, index }) => {
    if (!LITERAL.test(line) || IS_NO_SETTING.test(line)) return [];
    const isAlone =
      /^["'\d]\S*$|^(true|false),?$/i.test(line) ||
      /\bdefault\w*["']? ?[=:(]/i.test(line) ||
      /=$/.test(old[index - 1] ?? '');
    if (!isAlone && !GIVES_A_VALUE.test(line)) return [];
    const near = isAlone ? old.slice(Math.max(index - LINES_ABOVE, 0), index + LINES_BELOW + 1) : [line];
    const code = near
      .filter((one) => !IS_NO_SETTING.test(one))
      .join(' ')
      .replace(/"[^"]*"/g, (text) => (/^"\w+ /.test(text) ? '' : text));
    return [[[...new Set(code.match(/[A-Za-z_][\w-]{2,}/g))].join(' '), line] as const];
  });
  return {
    declared,
    undeclared: [...new Set(declared.map(([name]) => name))].filter((name) => !redeclared.has(name)),
    values,
    paths: lost.flatMap(({ line, index }) =>
      ROUTES.test(`${old[index - 1]}${line}`) ? (line.match(/(?<=["'`](?:[A-Z]+ )?)\/[^\s"'`]+/g) ?? []) : [],
    ),
    deprecations: gained.flatMap(({ line }) => (/deprecat|Obsolete/i.test(line) ? [line] : [])),
  };
}

/** The lines that one side has more often than the other. */
function surplus(lines: readonly string[], others: readonly string[]): { line: string; index: number }[] {
  const counts = new Map<string, number>();
  for (const line of lines) if (line.length > 1) counts.set(line, (counts.get(line) ?? 0) + 1);
  for (const line of others) if (counts.has(line)) counts.set(line, (counts.get(line) ?? 0) - 1);
  return lines.map((line, index) => ({ line, index })).filter(({ line }) => (counts.get(line) ?? 0) > 0);
}

function namesOn(line: string): string[] {
  if (IS_NO_SETTING.test(line) || /^let |:= /.test(line)) return [];
  const listed = /^(export|module\.exports|(pub |export )?(interface|enum|struct|class|type)\b).*\{.*\}/.test(line)
    ? line.match(/\w{3,}/g)
    : [];
  return [
    ...new Set([
      ...declaredOn(line, 0).map(({ name }) => name),
      ...(FIRST_WORD.exec(line)?.slice(1) ?? []),
      ...(listed ?? []),
    ]),
  ];
}
