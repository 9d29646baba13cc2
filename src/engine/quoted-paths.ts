import type { Tree } from '../repo/tree.js';
import { isDefined } from '../util/collections.js';
import { ancestorsOf, folderOf, joinPath, nameOf } from '../util/paths.js';

const PACKAGE_MANIFESTS = ['package.json', 'pyproject.toml', 'Cargo.toml', 'go.mod', 'pom.xml', 'SKILL.md'];

/** Where a doc's author may have been standing: the doc's folder, its package, the root. */
export function startingFolders(tree: Tree, docPath: string): string[] {
  const packageFolder = ancestorsOf(docPath).find((folder) =>
    PACKAGE_MANIFESTS.some((name) => tree.get(folder === '' ? name : `${folder}/${name}`)),
  );
  return [...new Set([folderOf(docPath), packageFolder ?? '', ''])];
}

/** The paths that a written one stands for, from each of the folders. */
export function placesFrom(folders: readonly string[], written: string): string[] {
  return (written.startsWith('/') ? [''] : folders).map((folder) => joinPath(folder, written)).filter(isDefined);
}

export function placesFor(tree: Tree, docPath: string, written: string): string[] {
  return placesFrom(startingFolders(tree, docPath), written);
}

/** The file or folder that a doc means by a path, failing which the only file that ends with it. */
export function resolveQuotedPath(tree: Tree, docPath: string, written: string): string | undefined {
  for (const place of placesFor(tree, docPath, written)) {
    const found = tree.find(place);
    if (found) return found;
  }
  const matches = tree.named(nameOf(written)).filter(({ path }) => path.endsWith(`/${written}`));
  return matches.length === 1 ? matches[0]?.path : undefined;
}
