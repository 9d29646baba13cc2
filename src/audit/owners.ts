import ignore from 'ignore';
import type { Snapshot } from '../repo/snapshot.js';
import { isDefined } from '../util/collections.js';
import { isTooComplex } from '../util/glob.js';
import { folderOf } from '../util/paths.js';

/** GitHub reads the first of these that exists. */
const PLACES = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS'];

/** Gives the owners that CODEOWNERS names for a file or folder. */
export async function readOwners(snapshot: Snapshot): Promise<(path: string) => readonly string[]> {
  const place = PLACES.find((path) => snapshot.tree.get(path));
  const entries = ((place && (await snapshot.text(place))) || '').split('\n').map(readEntry).filter(isDefined);
  const known = new Map<string, readonly string[]>();
  return (path) => {
    const name = snapshot.tree.isFolder(path) ? `${path}/` : path;
    if (!ignore.isPathValid(name)) return [];
    if (!known.has(name)) known.set(name, entries.findLast(({ matches }) => matches(name))?.owners ?? []);
    return known.get(name) ?? [];
  };
}

function readEntry(line: string): { matches(path: string): boolean; owners: string[] } | undefined {
  const [pattern, ...rest] = line.match(/(?:\\ |\S)+/g) ?? [];
  if (!pattern || /^[#!]/.test(pattern) || isTooComplex(pattern)) return undefined;
  const comment = rest.findIndex((word) => word.startsWith('#'));
  const owners = (comment < 0 ? rest : rest.slice(0, comment)).filter((word) => word.includes('@'));
  const rules = ignore({ ignorecase: false }).add(pattern);
  // Unlike in .gitignore, `docs/*` does not reach into the folders below.
  const isTooDeep = (path: string): boolean =>
    pattern.endsWith('/*') && folderOf(path) !== '' && rules.ignores(`${folderOf(path)}/`);
  return { owners, matches: (path) => rules.ignores(path) && !isTooDeep(path) };
}
