import { isFile, SYMLINK_MODE, type Tree } from '../repo/tree.js';
import { ancestorsOf, isWithin } from '../util/paths.js';

/** An existing file that is no symlink. */
export function canChange(tree: Tree, path: string): boolean {
  const entry = tree.get(path);
  return entry !== undefined && isFile(entry) && isAllowed(path);
}

/** A symlink's text is its target, which only its own rule may change. */
export function canRetarget(tree: Tree, path: string): boolean {
  return tree.get(path)?.mode === SYMLINK_MODE && isAllowed(path);
}

/** A free name, also on a disk that ignores letter case, with nothing but real folders above it. */
export function canCreate(tree: Tree, path: string): boolean {
  const isRealFolder = (folder: string): boolean => tree.isFolder(folder) || tree.findIgnoringCase(folder).length === 0;
  return isAllowed(path) && tree.findIgnoringCase(path).length === 0 && ancestorsOf(path).every(isRealFolder);
}

function isAllowed(path: string): boolean {
  const isPlainName = (name: string): boolean => !/^(\.{0,2}|\.git)$|[\\\0]/i.test(name);
  return path.split('/').every(isPlainName) && !isWithin(path.toLowerCase(), '.github/workflows');
}
