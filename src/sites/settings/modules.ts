import { parse } from '@babel/parser';
import type { Snapshot } from '../../repo/snapshot.js';
import { extensionOf, folderOf, joinPath, withoutExtension } from '../../util/paths.js';
import { MAX_CONFIG_LENGTH, type Setting } from './setting.js';

export type Statement = ReturnType<typeof parse>['program']['body'][number];

/** A script's statements, or a data file's value. */
export type Module =
  | { readonly path: string; readonly statements: readonly Statement[] }
  | { readonly path: string; readonly data: Setting };

const SCRIPT_EXTENSIONS = ['.ts', '.js', '.mts', '.mjs', '.cts', '.cjs'];
const LOCAL_IMPORT = /(?:\bfrom|\brequire\()\s{0,9}["'](\.[^"'\n]{1,200})["']/g;
const MAX_MODULES = 60;
const MAX_IMPORT_DEPTH = 3;

/** A script and the files of the repository that it imports, parsed. */
export async function loadModules(snapshot: Snapshot, entry: string): Promise<ReadonlyMap<string, Module>> {
  const modules = new Map<string, Module>();
  const seen = new Set<string>();
  let wanted = [entry];
  for (let depth = 0; depth <= MAX_IMPORT_DEPTH && wanted.length > 0; depth++) {
    const fresh = [...new Set(wanted)].filter((path) => !seen.has(path)).slice(0, MAX_MODULES - seen.size);
    for (const path of fresh) seen.add(path);
    const imports = fresh.map(async (path): Promise<string[]> => {
      const text = (await snapshot.text(path)) ?? '';
      if (text.length > MAX_CONFIG_LENGTH) return [];
      if (extensionOf(path) === '.json') {
        modules.set(path, { path, data: (await import('./yaml.js')).readYaml(path, text) });
        return [];
      }
      const statements = parseScript(path, text);
      if (statements) modules.set(path, { path, statements });
      return [...text.matchAll(LOCAL_IMPORT)].flatMap(([, name = '']) => findModule(snapshot, path, name) ?? []);
    });
    wanted = (await Promise.all(imports)).flat();
  }
  return modules;
}

export function findModule({ tree }: Snapshot, importer: string, name: string): string | undefined {
  const path = name.startsWith('.') ? joinPath(folderOf(importer), name) : undefined;
  if (path === undefined) return undefined;
  const isCode = [...SCRIPT_EXTENSIONS, '.json'].includes(extensionOf(path));
  const stems = [isCode ? withoutExtension(path) : path, `${path}/index`];
  const guesses = stems.flatMap((stem) => [...SCRIPT_EXTENSIONS, '.json'].map((extension) => stem + extension));
  return [...(isCode ? [path] : []), ...guesses].find((guess) => tree.get(guess));
}

function parseScript(path: string, text: string): Statement[] | undefined {
  const plugins: ('typescript' | 'jsx')[] = path.endsWith('ts') ? ['typescript'] : ['jsx'];
  try {
    return parse(text, { sourceType: 'module', errorRecovery: true, attachComment: false, plugins }).program.body;
  } catch {
    return undefined;
  }
}
