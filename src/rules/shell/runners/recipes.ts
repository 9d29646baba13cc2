import { LineIndex } from '../../../facts/line-index.js';
import { parseShell } from '../../../facts/shell/parse.js';
import { type Earlier, findScriptUses, type ScriptUse } from '../../../facts/shell/script-uses.js';
import { evaluate, type Value } from '../../../facts/shell/values.js';

/** Shell text that a task runner starts in a shell of its own. */
export interface Recipe {
  readonly text: string;
  /** Where it stands in its file, which may spell it with escapes. */
  readonly from: number;
  readonly to: number;
  /** `start` is the runner's own working folder. */
  readonly folder: Value | undefined;
  /** Shared by the recipes that run one after another. */
  readonly earlier: Earlier;
  readonly mayFail?: boolean;
}

/** How a runner writes its own variables into shell text. */
export interface Templating {
  readonly pattern: RegExp;
  lookUp(expression: string): Value | undefined;
}

export const WORKING_FOLDER: Value = { base: 'start', text: '' };
export const OWN_FOLDER: Value = { base: 'script', text: '/..' };
/** A line with those that continue it. */
export const LOGICAL_LINE: RegExp = /^(?:.*\\\n){0,200}.*$/gm;
const MAX_RECIPES = 5000;

/** Where a setting such as `working-directory` leads. Unknown unless it is a plain relative path. */
export function below(folder: Value | undefined, setting: unknown = '.'): Value | undefined {
  const isPlain = typeof setting === 'string' && /^[\w.][\w./@ -]*$/.test(setting);
  return folder && isPlain ? { ...folder, text: `${folder.text}/${setting}` } : undefined;
}

/** A value for a variable that is set to plain text. */
export function plainValue(text: unknown): Value | undefined {
  return typeof text === 'string' && /^[\w./@-]+$/.test(text) ? { text } : undefined;
}

/** What a command prints, where it is one that finds a folder. */
export function outputValue(command: string): Value | undefined {
  const word = parseShell(`: "$(${command})"`).at(-1)?.words[1];
  return word && evaluate(word, { variables: new Map(), folder: WORKING_FOLDER });
}

/** The files that recipes run, each at its place in the runner's file. */
export function usesInRecipes(source: string, recipes: readonly Recipe[], templating?: Templating): ScriptUse[] {
  const lines = new LineIndex(source);
  const variables = new Map<string, Value | undefined>();
  // Each expression becomes a shell variable of the same length, so that offsets hold.
  const asShell = (text: string): string =>
    templating
      ? text.replace(templating.pattern, (whole, expression: string) => {
          const name = expression
            .trim()
            .replace(/\W/g, '_')
            .padEnd(whole.length - 3, '_');
          variables.set(name, templating.lookUp(expression.trim()));
          return `\${${name}}`;
        })
      : text;
  return recipes.slice(0, MAX_RECIPES).flatMap(({ text, from, to, folder, earlier, mayFail }) => {
    variables.clear();
    const spelled = asShell(source.slice(from, to));
    let next = 0;
    return findScriptUses(asShell(text), { variables, folder }, earlier).map(({ climb: _, ...use }): ScriptUse => {
      const at = spelled.indexOf(use.written, next);
      if (at >= 0) next = at + use.written.length;
      const written = at < 0 ? use.written : source.slice(from + at, from + next);
      return { ...use, ...lines.positionAt(from + (at < 0 ? next : at)), written, mayFail: use.mayFail || !!mayFail };
    });
  });
}
