import { bareFlagsIn } from './names.js';

const KEYWORD =
  'function\\*?|def|defp|defn|fn|func|fun|sub|class|interface|struct|enum|trait|type|module|object|record|protocol|' +
  'const|let|var|val|static|final|readonly|local|export|alias|model|message|define|macro_rules!';
const COMMENT = /^\s*(\/\/|\/?\*|#(?!define|\[)|-- |;|<!--|%)/;
const NOT_A_DEFINITION =
  /^\s*(import|from|use|using|return|await|throw|raise|yield|new|if|else|while|assert)\b|require\(/;
const STARTS_A_PROGRAM = /\b(spawn|exec|execa|run|Command|push|append|args?)(Sync|File|Context)?\(/;
const MAX_LINE_LENGTH = 500;

/**
 * The line on which source code defines a name, reads it as a variable of the environment or takes it as a flag.
 * A name that the code only calls or imports is another project's.
 */
export function definitionLine(text: string, name: string): number | undefined {
  const isDefinition = definitionTest(name);
  const word = name.replace(/^--/, '');
  const index = text
    .split('\n')
    .findIndex(
      (line) => line.includes(word) && line.length < MAX_LINE_LENGTH && !COMMENT.test(line) && isDefinition(line),
    );
  return index < 0 ? undefined : index + 1;
}

function definitionTest(name: string): (line: string) => boolean {
  if (name.startsWith('--')) {
    // After other arguments, or in a call that starts a program, it is that program's flag.
    const quoted = `(^\\s*|[([] ?(["']--[\\w-]+["'], )*|(=|case|when|if|elif|:|\\|) |["']-\\w["'], )["'\`](-\\w,? )?`;
    const flag = new RegExp(`(${quoted}|^\\s*(-\\w ?[|,] ?)?|== |\\|)${name}(?![\\w-])(?!.*\\\\$)`);
    return (line) => bareFlagsIn(line).includes(name) || (flag.test(line) && !STARTS_A_PROGRAM.test(line));
  }
  if (!/[a-z]/.test(name)) {
    const constant = new RegExp(`(?<!\\w)${name}(?!\\w)`);
    return (line) => constant.test(line) && !/^\s*(import|from|use)\b/.test(line);
  }
  const forms = [
    `\\b(${KEYWORD}) +(\\([^()]*\\) *|self\\.|\\w+[.:])?${name}(?!\\w)`,
    // A method, or a function after its type.
    `^\\s*([\\w<>\\[\\]*&:,?]+ +){0,5}[*&]?(\\w+::)?${name} ?(<[^()]*>)?\\(.*(\\{|\\{ ?\\})\\s*$`,
    `^\\s*([\\w<>\\[\\]*&:,?]+ +){1,5}[*&]?(\\w+::)?${name}\\(`,
    // A field or a variable.
    `^\\s*((pub|public|private|protected) +)*(self\\.|this\\.|(module\\.)?exports\\.|[\\w.]+\\.prototype\\.)${name}\\s*=[^=]`,
    `^\\s*((pub|public|private|protected) +)*["']?${name}["']?(\\??: | = | +[\\w*.\\[\\]]+ *(\`|$))`,
  ];
  const definition = new RegExp(forms.join('|'));
  return (line) => !NOT_A_DEFINITION.test(line) && definition.test(line);
}
