import type { Excerpt } from './excerpt.js';

/** A name, a dotted name or a flag, perhaps as a call, a variable or an assignment. */
const QUOTED_NAME =
  /^(?:\$\{?|@|<|new |\.)?((?:--)?[A-Za-z_][\w-]*(?:(?:\.|::|#)[A-Za-z_]\w*)*)(?:\}| ?\/?>)?(\(.*\);?|\s*[=:].*| [<[A-Z].*)?$/;
/** Shapes that ordinary words lack. */
const DISTINCTIVE = /[a-z\d][A-Z]|[A-Za-z\d]_[A-Za-z\d]|^--|^[A-Z][A-Z\d]{4,}$|[A-Z]{2}[a-z]{2}/;
const FILE_NAME = /\.([cm]?[jt]sx?|json|ya?ml|toml|md|sh|py|go|rs|rb|lua|txt|css|html|conf|env|com|org|io)$/;
const WORD = /-{0,2}[A-Za-z_][\w-]{3,}|--[a-z]{3}/g;
export const SCOPED_NAME: RegExp = /@[a-z][\w-]{0,40}\/[a-z][\w-]{0,60}/g;
const PLAIN_WORD = /[A-Za-z_]\w{2,}/g;
/** A flag that a parser is given without its dashes, as in `Flags().Bool("dry-run")` or `.option('dry-run')`. */
const BARE_FLAG = /(?:[fF]lags?(?:\(\))?\.\w{1,30}|\.option|\.long)\((?:&[\w.]{1,60}, )?["']([a-z][\w-]{1,60})["']/g;
/** Their flags are their own, whatever a repository's code once took. A runner passes on what follows a script. */
const OTHERS_COMMAND = new RegExp(
  `^(${[
    'git|gh|docker|docker-compose|podman|kubectl|helm|terraform|aws|gcloud|az|curl|wget|rsync|grep|rg|brew|apt|sudo|systemctl',
    'npx|bunx|uvx|pip3?|pytest|ruff|tsc|eslint|prettier|jest|vitest|playwright|make|cmake|claude|codex',
    '(npm|pnpm|yarn|bun|cargo|go|uv|poetry|dotnet)(?! run )',
  ].join('|')}) `,
);
const MAX_NAME_LENGTH = 80;
const MAX_QUOTED_LENGTH = 300;

/** The name that inline code gives; the last one of a dotted name. */
export function quotedName(text: string): string | undefined {
  const name = text.length > MAX_QUOTED_LENGTH ? undefined : QUOTED_NAME.exec(text)?.[1];
  return !name || FILE_NAME.test(name) ? undefined : name.split(/\.|::|#/).at(-1);
}

/** The long flags of a quoted command, such as `shop sync --dry-run`. */
export function flagsInCommand({ line, column, text }: Excerpt): Excerpt[] {
  if (!text.includes(' --') || !/^[a-z.][\w./-]* [^|;&\n]*$/.test(text) || OTHERS_COMMAND.test(text)) return [];
  const flags = [...text.matchAll(/(?<=[ [])--[a-z][\w-]*/g)];
  return flags.map(({ 0: flag, index }) => ({ line, column: column + index, text: flag }));
}

export function isDistinctive(name: string): boolean {
  return DISTINCTIVE.test(name);
}

/** The distinctive names, flags and hyphenated words of a file in any language, each once, between spaces. */
export function listNames(text: string): string {
  const names = new Set([...bareFlagsIn(text), ...(text.match(SCOPED_NAME) ?? [])]);
  for (const word of new Set(text.match(WORD))) {
    if (word.length > MAX_NAME_LENGTH) continue;
    if (!word.includes('-')) {
      if (isDistinctive(word)) names.add(word);
    } else for (const name of [word, ...word.split('-').filter(isDistinctive)]) names.add(name);
  }
  return ` ${[...names].join(' ')} `;
}

/** The rest of a file's words, in the same form. */
export function listPlainWords(text: string): string {
  const words = [...new Set(text.match(PLAIN_WORD))].filter(
    (word) => word.length <= MAX_NAME_LENGTH && isPlainWord(word),
  );
  return ` ${words.join(' ')} `;
}

export function isPlainWord(name: string): boolean {
  return !/[-@]/.test(name) && !isDistinctive(name);
}

export function bareFlagsIn(text: string): string[] {
  return [...text.matchAll(BARE_FLAG)].map(([, flag]) => `--${flag}`);
}
