import { isObject } from '../../util/collections.js';

/** What a `package.json`, Makefile, justfile or Taskfile lets one run. */
export interface Tasks {
  readonly names: readonly string[];
  /** Names that may run although no task has them: a dependency's program, or a target that a variable makes. */
  readonly possible: readonly string[];
  /** The start and end of each name that a pattern takes. */
  readonly patterns: readonly (readonly [start: string, end: string])[];
  /** Other files of tasks, as written, each with what goes before its names. */
  readonly includes: readonly { readonly path: string; readonly prefix: string }[];
  /** A package's own name. */
  readonly packageName?: string;
}

/** A file that cannot be read may offer anything. */
const UNKNOWN: Tasks = { names: [], possible: [], patterns: [['', '']], includes: [] };
const MAX_LINE_LENGTH = 5000;

export function readPackageScripts(text: string): Tasks {
  const manifest = parseJsonObject(text);
  if (!manifest) return UNKNOWN;
  const dependencies = [...keysOf(manifest.dependencies), ...keysOf(manifest.devDependencies)];
  return {
    names: keysOf(manifest.scripts),
    possible: [
      ...dependencies.flatMap((name) => (name === 'typescript' ? ['tsc'] : name.replace(/^@|-cli$/g, '').split('/'))),
      ...(dependencies.includes('@changesets/cli') ? ['changeset'] : []),
      ...keysOf(manifest.bin),
    ],
    patterns: [],
    includes: [],
    packageName: typeof manifest.name === 'string' ? manifest.name : undefined,
  };
}

export function readMakeTargets(text: string): Tasks {
  const lines = shortLines(text.replaceAll('\\\n', ' ')).flatMap((line) =>
    line[0] === '\t' ? [] : line.split('#', 1),
  );
  const isRule = (line: string): boolean => /^[^:=]+:(?!:{0,2}=)/.test(line);
  const targets = lines.filter(isRule).flatMap((line) => wordsOf(line.slice(0, line.indexOf(':'))));
  const isComputed = targets.some((target) => target.includes('$')) || text.includes('$(eval');
  const assignments = lines.filter((line) => !isRule(line));
  const includes = lines.flatMap((line) => wordsOf(/^ *[-s]?include\s(.*)/.exec(line)?.[1] ?? ''));
  return {
    names: targets.filter((target) => !/[$%]/.test(target)),
    possible: isComputed ? [...new Set(assignments.join(' ').match(/[\w./-]+/g))] : [],
    patterns: targets
      .map((target) => (target === '.DEFAULT' ? '%' : target.replace(/\$.*[)}]|\$./, '%$&')))
      .filter((target) => target.includes('%') && !/^%\$(\(\w+\)|\{\w+\})$/.test(target))
      .map((target) => [target.slice(0, target.indexOf('%')), /[^%)}]*$/.exec(target)?.[0] ?? '']),
    includes: includes.map((path) => ({ path, prefix: '' })),
  };
}

export function readJustRecipes(text: string): Tasks {
  const lines = shortLines(text);
  const nameIn = (line: string): string | undefined =>
    /^(?:alias|mod\??) +([\w-]+)/.exec(line)?.[1] ??
    (/^(set|export|import) |^[\w-]+ *:=/.test(line) ? undefined : /^@?([A-Za-z_][\w-]*)(?: [^:]*)?:/.exec(line)?.[1]);
  return {
    names: lines.flatMap((line) => nameIn(line) ?? []),
    possible: [],
    patterns: lines.some((line) => /^set +fallback/.test(line)) ? UNKNOWN.patterns : [],
    includes: lines.flatMap((line) => {
      const path = /^import\?? +["']([^"']+)/.exec(line)?.[1];
      return path === undefined ? [] : [{ path, prefix: '' }];
    }),
  };
}

export async function readTaskfileTasks(text: string): Promise<Tasks> {
  const file = await parseYamlObject(text);
  if (!file) return UNKNOWN;
  const names = entriesOf(file.tasks).flatMap(namesAndAliases);
  return {
    names: names.filter((name) => !name.includes('*')),
    possible: [],
    patterns: names.filter((name) => name.includes('*')).map((name) => [name.slice(0, name.indexOf('*')), '']),
    includes: entriesOf(file.includes).flatMap(([name, include]) => {
      const path = String(isObject(include) ? include.taskfile : include);
      if (isObject(include) && include.flatten === true) return [{ path, prefix: '' }];
      return namesAndAliases([name, include]).map((namespace) => ({ path, prefix: `${namespace}:` }));
    }),
  };
}

export function parseJsonObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

async function parseYamlObject(text: string): Promise<Record<string, unknown> | undefined> {
  const { parse } = await import('yaml');
  try {
    const value: unknown = parse(text, { uniqueKeys: false, logLevel: 'error', merge: true });
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function namesAndAliases([name, definition]: [string, unknown]): string[] {
  return [name, ...(isObject(definition) && Array.isArray(definition.aliases) ? definition.aliases.map(String) : [])];
}

function keysOf(value: unknown): string[] {
  return entriesOf(value).map(([key]) => key);
}

function shortLines(text: string): string[] {
  return text.split('\n').filter((line) => line.length < MAX_LINE_LENGTH);
}

function wordsOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}
