import { nothingEarlier, type ScriptUse } from '../../../facts/shell/script-uses.js';
import type { Value } from '../../../facts/shell/values.js';
import { nameOf } from '../../../util/paths.js';
import { LOGICAL_LINE, outputValue, plainValue, type Recipe, usesInRecipes, WORKING_FOLDER } from './recipes.js';

const ASSIGNMENT = /^(?:export +|override +)?([\w.-]+) *(\+|[:?!]{0,3})=(.*)/;
const VARIABLE = /(?<!\$)\$[({]([\w.-]{1,80})[)}]/g;

export function usesInMakefile(source: string): ScriptUse[] {
  const values = new Map<string, Value | undefined>([
    ['CURDIR', WORKING_FOLDER],
    ['PWD', WORKING_FOLDER],
  ]);
  const targets = new Set<string>();
  const recipes: Recipe[] = [];
  const isOneShell = /^\.ONESHELL:/m.test(source);
  let [earlier, isInRule, isInDefinition, hasMoved] = [nothingEarlier(), false, false, false];
  for (const { 0: line, index } of source.matchAll(LOGICAL_LINE)) {
    if (/^ *(define|endef)\b/.test(line)) isInDefinition = line.includes('define');
    if (isInDefinition || /^ *(#|$|(ifn?(eq|def)|else|endif)\b)/.test(line)) continue;
    const prefix = /^\t[\s@+-]*/.exec(line)?.[0];
    if (prefix !== undefined) {
      const [text, from, to] = [line.slice(prefix.length), index + prefix.length, index + line.length];
      const folder = hasMoved ? undefined : WORKING_FOLDER;
      if (isInRule) recipes.push({ text, from, to, folder, earlier, mayFail: prefix.includes('-') });
      hasMoved ||= isOneShell && /\b(cd|pushd) /.test(text);
      continue;
    }
    const [, name, , value = ''] = ASSIGNMENT.exec(line) ?? [];
    if (name !== undefined) values.set(name, values.has(name) ? undefined : assigned(value.trim(), values));
    isInRule = name === undefined && line.includes(':');
    if (isInRule)
      for (const target of line.slice(0, line.indexOf(':')).split(/\s+/))
        targets.add(target.includes('/') ? `/${nameOf(target)}` : target);
    [earlier, hasMoved] = [nothingEarlier(), false];
  }
  const patterns = [...targets].filter((target) => /^\/?%\./.test(target)).map((target) => target.replace(/^\/?%/, ''));
  const isMade = (path: string): boolean =>
    targets.has(path.replace(/^\.\//, '')) ||
    targets.has(`/${nameOf(path)}`) ||
    patterns.some((end) => path.endsWith(end));
  return usesInRecipes(source, recipes, { pattern: VARIABLE, lookUp: (name) => values.get(name) }).map((use) => ({
    ...use,
    isGuarded: use.isGuarded || isMade(use.written) || isMade(use.place?.text.slice(1) ?? use.written),
  }));
}

function assigned(text: string, values: ReadonlyMap<string, Value | undefined>): Value | undefined {
  const command = /^\$\(shell ([^$]*)\)$/.exec(text)?.[1];
  if (command !== undefined) return outputValue(command);
  const [, name, rest = ''] = /^\$[({](\w+)[)}]([\w./-]*)$/.exec(text) ?? [];
  const start = name === undefined ? undefined : values.get(name);
  return start ? { ...start, text: start.text + rest } : plainValue(text);
}
