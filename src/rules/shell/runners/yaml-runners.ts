import { isMap, isScalar, isSeq, parseDocument } from 'yaml';
import { nothingEarlier, type ScriptUse } from '../../../facts/shell/script-uses.js';
import type { Value } from '../../../facts/shell/values.js';
import { isWithin, joinPath } from '../../../util/paths.js';
import { below, OWN_FOLDER, outputValue, plainValue, type Recipe, usesInRecipes, WORKING_FOLDER } from './recipes.js';

const TASK_FOLDER = /^\{\{ ?\.(ROOT_DIR|TASKFILE_DIR) ?\}\}(\/|$)/;
const WORKSPACE = /^\$\{\{ ?github\.workspace ?\}\}(\/|$)/;
const MAX_VARIABLE_DEPTH = 5;
const BRINGS_FILES = /download|artifact|cache|checkout|clone|^\.\//i;

export function usesInTaskfile(source: string): ScriptUse[] {
  const root = parse(source);
  const tasks = valuesOf(at(root, 'tasks'));
  const recipes = tasks.flatMap((task) => {
    const dir = textAt(task, 'dir');
    const start = dir?.includes('TASKFILE_DIR') ? OWN_FOLDER : WORKING_FOLDER;
    const shared = { folder: below(start, dir?.replace(TASK_FOLDER, './')), earlier: nothingEarlier() };
    // A status or a precondition often tests for the file.
    const isTested = at(task, 'preconditions') !== undefined || at(task, 'if') !== undefined;
    const commands = isMap(task) ? [at(task, 'cmd'), ...valuesOf(at(task, 'cmds'))] : [task, ...valuesOf(task)];
    return commands.flatMap((command) => {
      const mayFail = isTested || [task, command].some((node) => textAt(node, 'ignore_error') === 'true');
      return recipeOf(at(command, 'cmd') ?? at(command, 'defer') ?? command, { ...shared, mayFail });
    });
  });
  const local = new Set(tasks.flatMap((task) => keysOf(at(task, 'vars'))));
  const lookUp = (expression: string, depth: number = 0): Value | undefined => {
    const name = expression.slice(1);
    if (name === 'ROOT_DIR' || name === 'TASKFILE_DIR') return name === 'ROOT_DIR' ? WORKING_FOLDER : OWN_FOLDER;
    if (local.has(name) || depth > MAX_VARIABLE_DEPTH) return undefined;
    const [text = '', command] = [textAt(root, 'vars', name), textAt(root, 'vars', name, 'sh')];
    if (command !== undefined) return outputValue(command);
    const [, inner, rest] = /^\{\{ ?(\.\w+) ?\}\}([\w./-]*)$/.exec(text) ?? [];
    const start = inner && lookUp(inner, depth + 1);
    return start ? { ...start, text: start.text + rest } : plainValue(text);
  };
  return usesInRecipes(source, recipes, { pattern: /\{\{([^{}\n]{1,200})\}\}/g, lookUp });
}

export function usesInWorkflow(source: string): ScriptUse[] {
  const root = parse(source);
  const on = at(root, 'on');
  // A called workflow checks out its caller's repository.
  const isCalled = [...keysOf(on), textAt(root, 'on')].includes('workflow_call');
  return valuesOf(at(root, 'jobs')).flatMap((job) => {
    const steps = valuesOf(at(job, 'steps'));
    const earlier = nothingEarlier();
    const recipes = steps.flatMap((step) => {
      const setting = (key: string): string | undefined =>
        textAt(step, key) ?? textAt(job, 'defaults', 'run', key) ?? textAt(root, 'defaults', 'run', key);
      if (!/^(ba|z)?sh\b|^(pwsh|powershell)\b/.test(setting('shell') ?? 'bash')) return [];
      const folder = below(WORKING_FOLDER, setting('working-directory')?.replace(WORKSPACE, './'));
      return recipeOf(at(step, 'run'), { folder, earlier });
    });
    const checkouts = steps.filter((step) => textAt(step, 'uses')?.startsWith('actions/checkout'));
    const bringsFiles = steps.some(
      (step) => !checkouts.includes(step) && BRINGS_FILES.test(textAt(step, 'uses') ?? ''),
    );
    const lookUp = (expression: string): Value | undefined =>
      expression === 'github.workspace' ? WORKING_FOLDER : undefined;
    return usesInRecipes(source, recipes, { pattern: /\$\{\{([^{}\n]{1,200})\}\}/g, lookUp }).map(
      ({ place, ...use }) => {
        const text = place && place.base !== 'script' ? inOwnCheckout(place.text, checkouts) : undefined;
        const isGuess = isCalled || place?.isGuess || undefined;
        const followsDownload = use.followsDownload || bringsFiles;
        return text === undefined ? use : { ...use, followsDownload, place: { base: 'start', text, isGuess } };
      },
    );
  });
}

/** A path in a job's workspace, from the root of this repository. `undefined` when it lies in another, or in none. */
function inOwnCheckout(text: string, checkouts: readonly unknown[]): string | undefined {
  const path = joinPath('', text);
  const [nearest] = checkouts
    .map((step) => ({ step, folder: joinPath('', textAt(step, 'with', 'path') ?? '') ?? '' }))
    .filter(({ folder }) => path !== undefined && isWithin(path, folder))
    .reverse()
    .sort((left, right) => right.folder.length - left.folder.length);
  if (!nearest || checkouts.some((step) => textAt(step, 'with', 'path')?.includes('$'))) return undefined;
  const [repository, ref] = ['repository', 'ref'].map((key) => textAt(nearest.step, 'with', key));
  const isOwn = (repository ?? 'github.repository').match(/github\.(repository|event)/) && (ref ?? '$').includes('$');
  return isOwn ? `/${path?.slice(nearest.folder.length).replace(/^\//, '')}` : undefined;
}

function recipeOf(node: unknown, rest: Omit<Recipe, 'text' | 'from' | 'to'>): Recipe[] {
  if (!isScalar(node) || typeof node.value !== 'string' || !node.range) return [];
  return [{ ...rest, text: node.value, from: node.range[0], to: node.range[1] }];
}

function parse(source: string): unknown {
  try {
    const document = parseDocument(source, { uniqueKeys: false });
    return document.errors.length === 0 ? document.contents : undefined;
  } catch {
    return undefined;
  }
}

function at(node: unknown, ...keys: string[]): unknown {
  return keys.reduce((parent, key) => (isMap(parent) ? parent.get(key, true) : undefined), node);
}

/** A value that is there and is no scalar, such as an alias, is given as unknown text. */
function textAt(node: unknown, ...keys: string[]): string | undefined {
  const found = at(node, ...keys);
  return found === undefined ? undefined : isScalar(found) ? String(found.value) : '$';
}

function keysOf(node: unknown): string[] {
  return isMap(node) ? node.items.map(({ key }) => String(key)) : [];
}

function valuesOf(node: unknown): unknown[] {
  return isMap(node) ? node.items.map(({ value }) => value) : isSeq(node) ? node.items : [];
}
