import type { Tree } from '../../../repo/tree.js';
import { extensionOf, folderOf, joinPath, nameOf, relativePath } from '../../../util/paths.js';
import type { LostMention } from './suspects.js';

/** A mention's text with the new path in it, written as its author wrote the old one. */
export function respell(tree: Tree, lost: LostMention): string | undefined {
  const { mention, renamedTo } = lost;
  const path = renamedTo === undefined ? undefined : newPath(tree, lost, renamedTo);
  if (path === undefined) return undefined;
  const isCommand = mention.form === 'script' || mention.form === 'argument';
  if ((isCommand && /[^\w./@+-]/.test(path)) || /[`|"']/.test(path)) return undefined;
  // Another language needs another interpreter.
  if (mention.form === 'script' && !isSameKind(path, mention.spelled)) return undefined;
  const needsDot = mention.spelled.startsWith('./') || (mention.form === 'script' && !path.includes('/'));
  const start = needsDot && mention.spelled.includes('/') && !path.startsWith('../') ? './' : '';
  return start + path + (mention.spelled.endsWith('/') ? '/' : '') + mention.text.slice(mention.spelled.length);
}

function newPath(tree: Tree, { mention, path, isExact, doc }: LostMention, renamedTo: string): string | undefined {
  const { form, spelled, lead } = mention;
  if (spelled.startsWith('/')) return `/${renamedTo}`;
  const tail = joinPath('', spelled.replace(/^@\//, ''));
  const start = tail === undefined ? climbingStart(doc.path, spelled, path) : folderAbove(path, tail);
  if (start === undefined) return undefined;
  const relative = relativePath(start, renamedTo);
  // A name cannot be drawn in another folder by changing its text.
  if (form === 'tree' && lead !== '') return folderOf(renamedTo) === folderOf(path) ? relative : undefined;
  if (lead !== '') return relative;
  if (!isExact && !spelled.includes('/') && tree.named(nameOf(renamedTo)).length === 1) return nameOf(renamedTo);
  if (!relative.startsWith('../')) return spelled.startsWith('@/') ? `@/${relative}` : relative;
  return isExact && /^\.\.?\//.test(spelled) ? relative : renamedTo;
}

function folderAbove(path: string, tail: string): string {
  return path.split('/').slice(0, -tail.split('/').length).join('/');
}

function climbingStart(docPath: string, spelled: string, path: string): string | undefined {
  return joinPath(folderOf(docPath), spelled) === path ? folderOf(docPath) : undefined;
}

function isSameKind(one: string, other: string): boolean {
  const kindOf = (path: string): string =>
    extensionOf(path)
      .replace(/^\.[cm]js$/, '.js')
      .replace(/^\.(ba)?sh$/, '');
  return kindOf(one) === kindOf(other);
}
