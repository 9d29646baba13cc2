import { parse as parseToml } from 'smol-toml';
import { isTest } from '../code/source-files.js';
import type { Project } from '../engine/project.js';
import { EXECUTABLE_MODE } from '../repo/tree.js';
import { isObject } from '../util/collections.js';
import { folderOf, nameOf } from '../util/paths.js';
import { wholeWord } from '../util/text.js';
import { type Judgement, lineWhere } from './statement.js';

type Place = NonNullable<Judgement['at']>;

const MANIFEST = /(^|\/)(package\.json|pyproject\.toml|Cargo\.toml)$/;
const GO_PROGRAM = /(^|\/)cmd\/[^/]+\/main\.go$/;

/** The programs that the repository itself provides, by the name that one types. */
export async function ownPrograms({ tree, roles, snapshot }: Project): Promise<Map<string, Place>> {
  const found = tree.entries.map(async ({ path, mode }): Promise<[string, Place][]> => {
    if (roles.isIgnored(path) || isTest(path)) return [];
    if (GO_PROGRAM.test(path)) return [[nameOf(folderOf(path)), { path, line: 1 }]];
    if (!MANIFEST.test(path)) return mode === EXECUTABLE_MODE ? [[nameOf(path), { path, line: 1 }]] : [];
    const text = (await snapshot.text(path)) ?? '';
    const names = declaredIn(path, text, tree.has(path.replace(/Cargo\.toml$/, 'src/main.rs')));
    return names
      .filter((name) => typeof name === 'string')
      .map((name) => [nameOf(name), { path, line: lineWhere(text, (line) => wholeWord(name).test(line)) }]);
  });
  return new Map((await Promise.all(found)).flat());
}

function declaredIn(path: string, text: string, hasMain: boolean): unknown[] {
  const field = (value: unknown, key: string): unknown => (isObject(value) ? value[key] : undefined);
  const keysOf = (value: unknown): string[] => (isObject(value) ? Object.keys(value) : []);
  try {
    const manifest: unknown = path.endsWith('.json') ? JSON.parse(text) : parseToml(text);
    const bin = field(manifest, 'bin');
    if (typeof bin === 'string') return [field(manifest, 'name')];
    if (Array.isArray(bin)) return bin.map((one) => field(one, 'name'));
    const scripts = [field(manifest, 'project'), field(field(manifest, 'tool'), 'poetry')].map((one) =>
      field(one, 'scripts'),
    );
    return [...[bin, ...scripts].flatMap(keysOf), hasMain && field(field(manifest, 'package'), 'name')];
  } catch {
    return [];
  }
}
