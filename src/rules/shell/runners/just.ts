import { nothingEarlier, type ScriptUse } from '../../../facts/shell/script-uses.js';
import type { Value } from '../../../facts/shell/values.js';
import { below, LOGICAL_LINE, OWN_FOLDER, plainValue, type Recipe, usesInRecipes, WORKING_FOLDER } from './recipes.js';

/** Its attributes, its heading and its body. */
const RECIPE = /^((?:\[.*\n){0,10})@?[A-Za-z_][^:\n]*:(?!=).*\n((?:[ \t].*(?:\n|$)|\n){1,1000})/gm;

/** Recipes run in the justfile's folder, a line at a time, unless an attribute or a shebang says otherwise. */
export function usesInJustfile(source: string): ScriptUse[] {
  const values = new Map<string, Value | undefined>([
    ['justfile_directory()', WORKING_FOLDER],
    ['justfile_dir()', WORKING_FOLDER],
    ['source_directory()', OWN_FOLDER],
  ]);
  for (const [, name = '', text] of source.matchAll(/^(?:export +)?([\w-]+) *:= *["'](.*)["'] *$/gm))
    values.set(name, plainValue(text));
  const usual = below(WORKING_FOLDER, /^set +working-directory *:= *["']?([^"'\n]*)/m.exec(source)?.[1] ?? '.');
  const recipes: Recipe[] = [];
  for (const { 0: whole, 1: attributes = '', 2: body = '', index } of source.matchAll(RECIPE)) {
    const own = /working-directory *[(:] *["']?([^"'\n]*)/.exec(attributes)?.[1] ?? '.';
    const shared = {
      folder: /no-cd|script/.test(attributes) ? undefined : below(usual, own),
      earlier: nothingEarlier(),
    };
    const start = index + whole.length - body.length;
    if (body.trimStart().startsWith('#!')) {
      if (/^\s*#!.*\b(ba|z)?sh\b/.test(body))
        recipes.push({ ...shared, text: body, from: start, to: start + body.length });
      continue;
    }
    for (const { 0: line, index: at } of body.matchAll(LOGICAL_LINE)) {
      const [prefix = ''] = /^[\s@-]*/.exec(line) ?? [];
      const [from, to] = [start + at + prefix.length, start + at + line.length];
      recipes.push({ ...shared, text: source.slice(from, to), from, to, mayFail: prefix.includes('-') });
    }
  }
  return usesInRecipes(source, recipes, { pattern: /\{\{([^{}\n]{1,200})\}\}/g, lookUp: (name) => values.get(name) });
}
