import type { Snapshot } from '../../repo/snapshot.js';
import { ancestorsOf, folderOf, nameOf } from '../../util/paths.js';
import type { SiteRules } from './rules.js';

const SCRIPT = /^(makefile|justfile|package\.json|\.readthedocs\.ya?ml|noxfile\.py|(build|gen)[\w-]*\.(sh|py))$/i;
const WORKFLOW = /doc|pages|site|book/i;
const MAX_SCRIPTS = 20;

/** Whether the scripts that build a site name a missing file, or a missing folder above it, and so may write it. */
export async function readBuildScripts(
  snapshot: Snapshot,
  rules: Pick<SiteRules, 'root' | 'scripts' | 'sources'>,
): Promise<(path: string) => boolean> {
  const { tree } = snapshot;
  const beside = [...new Set([rules.root, ''])]
    .flatMap((folder) => tree.filesIn(folder))
    .filter(({ path }) => SCRIPT.test(nameOf(path)));
  const workflows = tree.filesIn('.github/workflows').filter(({ path }) => WORKFLOW.test(nameOf(path)));
  const own = rules.scripts ?? [];
  const paths = [...own, ...[...beside, ...workflows].map(({ path }) => path)].slice(0, MAX_SCRIPTS);
  const texts = await Promise.all(paths.map(async (path) => (await snapshot.text(path)) ?? ''));
  const wordsIn = (text: string): string[] => text.match(/[\w./-]+/g) ?? [];
  const tails = new Set(texts.flatMap(wordsIn).map(tailOf));
  // A plugin names a page from the docs folder, and `cp FILE docs/` names it apart from its folder.
  const copies = texts.flatMap((text) => text.split('\n').filter((line) => /\b(cp|ln|rsync) /.test(line)));
  const names = new Set([...texts.slice(0, own.length), ...copies].flatMap(wordsIn).map(nameOf));
  const isNamedFile = (name: string): boolean =>
    name.includes('.') && !/^(_?index|readme)\./i.test(name) && names.has(name);
  // It names a folder of pages in quotes, as in `Path("reference", name)`.
  const quoted = new Set(texts.slice(0, own.length).flatMap((text) => text.match(/(?<=["'])[\w-]+(?=["'/])/g) ?? []));
  const isNamedFolder = (folder: string): boolean =>
    rules.sources.some((source) => source.folder === folderOf(folder)) && quoted.has(nameOf(folder));
  return (path) =>
    (!tree.has(path) && isNamedFile(nameOf(path))) ||
    [path, ...ancestorsOf(path)].some((one) => !tree.has(one) && (tails.has(tailOf(one)) || isNamedFolder(one)));
}

function tailOf(path: string): string {
  return path
    .split('/')
    .filter((name) => /\w/.test(name))
    .slice(-2)
    .join('/');
}
