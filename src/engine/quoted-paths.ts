import { isDefined } from '../repo/collections.js';
import { ancestorsOf, folderOf, joinPath, nameOf } from '../repo/paths.js';
import type { Tree } from '../repo/tree.js';

const PATH_SHAPE = /^[\p{L}\p{M}\p{N}_.@+()[\]/ -]{2,300}$/u;
const LOCATION_SUFFIX = /(:\d+([-:]\d+)?|#L\d+(-L?\d+)?|::?[A-Za-z_]\w*(\(\))?)$/;
const BARE_FILE_NAME = /^([A-Z]\w*file|justfile)$/;
const PACKAGE_MANIFESTS = ['package.json', 'pyproject.toml', 'Cargo.toml', 'go.mod', 'pom.xml', 'SKILL.md'];

/** The path that quoted text could be, without a `:42` suffix. `undefined` when it has another shape. */
export function pathIn(text: string): string | undefined {
  if (!text.includes('.') && !text.includes('/') && !BARE_FILE_NAME.test(text)) return undefined;
  const path = text.replace(LOCATION_SUFFIX, '');
  return PATH_SHAPE.test(path) && /[\p{L}\p{N}]/u.test(path) ? path : undefined;
}

/** Where a doc's author may have been standing: the doc's folder, its package, the root. */
export function placesFor(tree: Tree, docPath: string, written: string): string[] {
  if (written.startsWith('/')) return [joinPath('', written)].filter(isDefined);
  const packageFolder = ancestorsOf(docPath).find((folder) =>
    PACKAGE_MANIFESTS.some((name) => tree.get(folder === '' ? name : `${folder}/${name}`)),
  );
  const folders = new Set([folderOf(docPath), packageFolder ?? '', '']);
  return [...folders].map((folder) => joinPath(folder, written)).filter(isDefined);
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
