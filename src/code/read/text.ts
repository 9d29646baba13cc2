import { bareFlagsIn } from '../../facts/claims/names.js';
import { asValue, type Definition, type DefinitionKind } from '../definition.js';

const COMMENT = /^\s*(\/\/|\/?\*(?!\))|#(?!define|\[)|-- |;|<!--|%)/;
const NOT_A_DEFINITION =
  /^\s*(import|from|use|using|return|await|throw|raise|yield|new|if|else|while|assert)\b|require\(/;
const STARTS_A_PROGRAM = /\b(spawn|exec|execa|run|Command|push|append|args?)(Sync|File|Context)?\(/;
const MODIFIERS = '(?:(?:pub|public|private|protected|export|local|readonly) +)*';
const TYPES = '(?:[\\w<>\\[\\]*&:,?]+ +)';
const FORMS: readonly (readonly [DefinitionKind, RegExp])[] = [
  [
    'function',
    /\b(?:function\*?|def|defp|defn|fn|func|fun|sub|macro_rules!) +(?:\([^()]*\) *|self\.|\w+[.:])?([A-Za-z_]\w*)/,
  ],
  [
    'type',
    /\b(?:class|interface|struct|enum|trait|type|module|object|record|protocol|model|message) +(?!class )([A-Za-z_]\w*)/,
  ],
  // A method, or a function after its type.
  ['function', new RegExp(`^\\s*${TYPES}{0,5}[*&]?(?:\\w+::)?([A-Za-z_]\\w*) ?(?:<[^()]*>)?\\(.*\\{ ?\\}?\\s*$`)],
  ['function', new RegExp(`^\\s*${TYPES}{1,5}[*&]?(?:\\w+::)?([A-Za-z_]\\w*)\\(`)],
  ['value', /#define +([A-Za-z_]\w*)(.*)/],
  ['value', new RegExp(`^\\s*${TYPES}{0,5}?(?:self\\.|this\\.)?([A-Za-z_]\\w*)(?:: [\\w<>?.]+)? ?[:?]?=(?!=)(.*)`)],
  ['value', /\b(?:const|let|var|val|static|final|readonly|local|export|alias) +([A-Za-z_]\w*)/],
  ['value', new RegExp(`^\\s*${MODIFIERS}["']?([A-Za-z_]\\w*)["']?(?:\\??: (.*)| +[\\w*.\\[\\]]+ *$)`)],
];
/** After other arguments it is another program's flag. */
const FLAG =
  /(?:(?:^\s*|[([] ?(?:["']--[\w-]+["'], )*|(?:=|case|when|if|elif|:|\|) |["']-\w["'], )["'`](?:-\w,? )?|^\s*(?:-\w ?[|,] ?)?|== |\|)(--[a-zA-Z][\w-]*)(?![\w-])(?!.*\\$)/g;
const CAPITALS = /(?<!\w)[A-Z][A-Z\d]*(?:_[A-Z\d]+)+(?!\w)|(?<=\$\{?)[A-Z][A-Z\d]{4,}(?!\w)/g;
const ENVIRONMENT = /\b(?:process\.env|env(?=\.[A-Z]))\.([A-Za-z_]\w*)/g;
/** `settings.round ?? true`, `get("round").unwrap_or(true)`, `${ROUND:-1}`. */
const FALLBACK =
  /(?<![\w-])([A-Za-z_][\w-]*)["'\])]{0,2}(?: ?(?:\?\?=?|\|\|=?|\?:) ?| or |\.(?:unwrap_or|orElse|getOrElse|GetValueOrDefault)\(|:-)("[^"]*"|'[^']*'|-?\d[\w.]*(?: ?\* ?[\w.]+)*|[Tt]rue\b|[Ff]alse\b)/g;
const MAX_LINE_LENGTH = 500;

/** What a file seems to define, line by line, in a language that has no grammar here. */
export function readLines(text: string): Definition[] {
  const seen = new Set<string>();
  return eachLine(text, (row, line) => {
    const flags = STARTS_A_PROGRAM.test(row) ? [] : [...row.matchAll(FLAG)].map(([, name = '']) => name);
    const capitals = /^\s*(import|from|use)\b/.test(row)
      ? []
      : (row.match(CAPITALS) ?? []).filter((name) => !seen.has(name));
    for (const name of capitals) seen.add(name);
    return [
      ...declaredOn(row, line),
      ...[...bareFlagsIn(row), ...flags].map((name): Definition => ({ name, kind: 'flag', line })),
      ...capitals.map((name): Definition => ({ name, kind: 'variable', line })),
    ];
  });
}

/** The variables that code reads as properties, and the values that it falls back on. These look alike everywhere. */
export function readSettings(text: string): Definition[] {
  return eachLine(text, (row, line) => [
    ...(row.includes('env.') ? [...row.matchAll(ENVIRONMENT)] : []).map(
      ([, name = '']): Definition => ({ name, kind: 'variable', line }),
    ),
    ...(/\?[?:]|\|\||or|Or|:-/.test(row) ? [...row.matchAll(FALLBACK)] : []).map(
      ([, name = '', value]): Definition => ({ name, kind: 'default', line, value }),
    ),
  ]);
}

export function declaredOn(row: string, line: number): Definition[] {
  if (NOT_A_DEFINITION.test(row)) return [];
  for (const [kind, form] of FORMS) {
    const [, name, value] = form.exec(row) ?? [];
    if (name) return [{ name, kind, line, value: asValue(value?.replace(/\s(\/\/|#|\/\*|--) .*|[;,]\s*$/g, '')) }];
  }
  return [];
}

function eachLine(text: string, read: (row: string, line: number) => Definition[]): Definition[] {
  return text
    .split('\n')
    .flatMap((row, index) => (row.length < MAX_LINE_LENGTH && !COMMENT.test(row) ? read(row, index + 1) : []));
}
